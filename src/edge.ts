/**
 * Whether promises, timers and signals die with the request that made them, as on Cloudflare and Vercel.
 * There, whatever a program may keep in a global can share only finished work among its calls.
 */
export function diesWithRequest(): boolean {
  return "WebSocketPair" in globalThis || "EdgeRuntime" in globalThis;
}
