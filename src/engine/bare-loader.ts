// Takes the place of AssemblyScript's loader in the small entries, where every byte counts. The core
// imports nothing and passes only numbers, so the platform's own calls are enough.

type Binary = Uint8Array<ArrayBuffer>;
type Source = WebAssembly.Module | Binary;

interface Loaded {
  module: WebAssembly.Module;
  instance: WebAssembly.Instance;
}

/** Unlike `instanceof`, this is right for a source from another realm. */
function isBinary(source: Source): source is Binary {
  return ArrayBuffer.isView(source);
}

export function instantiateSync(source: Source): Loaded {
  const module = isBinary(source) ? new WebAssembly.Module(source) : source;
  return { module, instance: new WebAssembly.Instance(module) };
}

export async function instantiate(source: Source): Promise<Loaded> {
  const module = isBinary(source) ? await WebAssembly.compile(source) : source;
  return { module, instance: await WebAssembly.instantiate(module) };
}
