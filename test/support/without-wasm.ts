import type * as Seek from "huffle/seek";

interface Entry {
  init(): Promise<void>;
}

function bundleUrl(bundle: string): string {
  return new URL(`../../build/dist/${bundle}`, import.meta.url).href;
}

/** Loads a bundle of build/dist, and starts it where there is no WebAssembly. */
export async function startWithoutWasm<T extends Entry>(bundle: string): Promise<T> {
  const entry = (await import(bundleUrl(bundle))) as T;
  const { WebAssembly } = globalThis;
  Object.assign(globalThis, { WebAssembly: undefined });
  await entry.init().finally(() => Object.assign(globalThis, { WebAssembly }));
  return entry;
}

/** `huffle/seek` runs on the engine of the bundle that it is built beside. */
export async function seekWithoutWasm(): Promise<typeof Seek> {
  await startWithoutWasm("browser.js");
  return (await import(bundleUrl("seek-browser.js"))) as typeof Seek;
}
