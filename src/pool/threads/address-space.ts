// Under `ulimit -v`, V8 aborts the whole process if it cannot reserve a new thread's memory. So on
// Linux the pool looks at the limit first.

/** What a worker reserves: 10 GiB around its WebAssembly memory, and the rest for its heap and stacks. */
const WORKER_SPACE = 11.5 * 2 ** 30;

/** The workers that have been let through and have yet to reserve theirs. */
let starting = 0;

function numberIn(file: string, pattern: RegExp): number {
  const text = process.getBuiltinModule("node:fs").readFileSync(`/proc/self/${file}`, "latin1");
  return Number(pattern.exec(text)?.[1]);
}

/** The bytes in use and their limit. Each is NaN if there is none, or no way to tell. */
function addressSpace(): [used: number, limit: number] {
  // Deno would ask its user for permission to read the files.
  if ("Deno" in globalThis) return [NaN, NaN];
  try {
    const limit = numberIn("limits", /^Max address space +(\d+)/m);
    return [limit && 1024 * numberIn("status", /^VmSize:\s+(\d+)/m), limit];
  } catch {
    return [NaN, NaN];
  }
}

/** Throws unless another worker fits. Returns what to call once it has started, or failed to. */
export function claimAddressSpace(): () => void {
  const [used, limit] = addressSpace();
  // A process that has less has an engine with a smaller reserve, and so will its workers.
  const needed = Math.min(used, WORKER_SPACE);
  if (used + (starting + 1) * needed > limit)
    throw new Error(
      `ulimit -v leaves no room for its ${Math.ceil(needed / 1e9)} GB of address space`,
    );
  let claims = 1;
  starting++;
  return () => {
    starting -= claims;
    claims = 0;
  };
}
