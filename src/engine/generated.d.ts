// The version of the package, and the compiled kernels in the forms that scripts/build/bundle.ts supplies.

declare module "#release" {
  const version: string;
  export default version;
}

declare module "#kernels/base64" {
  const base64: string;
  export default base64;
}

declare module "#kernels/text" {
  const text: string;
  export default text;
}

declare module "#kernels/module" {
  const compiled: WebAssembly.Module;
  export default compiled;
}

declare module "#kernels/js" {
  export function instantiate(): import("./core.js").Core;
}

// AssemblyScript's types, for the files that the host shares with the core.
type bool = boolean;
type i32 = number;
type u32 = number;
