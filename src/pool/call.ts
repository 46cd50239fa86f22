import { checkObject } from "../checks.js";
import { ownDictionary } from "../copies.js";
import { describe, invalidArgument } from "../errors.js";
import { copyOptions, type DecompressOptions } from "../options.js";
import { checkSignal } from "../signal.js";

/** Options for any call of a pool. */
export interface CallOptions {
  /** Cancels the call, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Is told how many unpacked bytes are done, and of how many. If it throws, the call rejects. */
  onProgress?: ((done: number, total: number) => void) | undefined;
}

/** Checks a call's own options, and parts them from a copy of the codec's, its dictionary included. */
export function partOptions<T extends CallOptions & Pick<DecompressOptions, "dictionary">>(
  options: T,
): [CallOptions, T] {
  checkObject(options);
  const { signal, onProgress } = options;
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw invalidArgument(`onProgress must be a function, not ${describe(onProgress)}`);
  checkSignal(signal);
  const dictionary = ownDictionary(options);
  return [
    { signal, onProgress },
    copyOptions(options, { signal: undefined, onProgress: undefined, dictionary }),
  ];
}
