// What the fuzzer uses of stepped.js.

export function extremes(element: string): bigint[];
export function stepsIn(frame: Uint8Array): string[];
