interface Entry {
  init(): Promise<void>;
}

/** Loads a bundle of build/dist, and starts it where there is no WebAssembly. */
export async function startWithoutWasm<T extends Entry>(bundle: string): Promise<T> {
  const entry = (await import(new URL(`../../build/dist/${bundle}`, import.meta.url).href)) as T;
  const { WebAssembly } = globalThis;
  Object.assign(globalThis, { WebAssembly: undefined });
  await entry.init().finally(() => Object.assign(globalThis, { WebAssembly }));
  return entry;
}
