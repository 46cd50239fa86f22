/** Why a call failed. */
export type HuffleErrorCode =
  | "invalid-argument"
  | "not-huffle"
  | "unsupported-version"
  | "truncated"
  | "corrupt"
  | "limit-exceeded"
  | "engine-unavailable";

const BRAND = /* @__PURE__ */ Symbol.for("huffle.error");

/**
 * Every failure in Huffle. `code` is for programs; the message names the cause and the remedy.
 *
 * @example
 * ```js
 * import { decompress, HuffleError } from "huffle";
 *
 * try {
 *   decompress(new Uint8Array([1, 2, 3, 4]));
 * } catch (error) {
 *   if (error instanceof HuffleError) console.log(error.code); // not-huffle
 * }
 * ```
 */
export class HuffleError extends Error {
  override readonly name = "HuffleError";
  readonly code: HuffleErrorCode;

  constructor(code: HuffleErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** A program may hold several copies of the class: `import`ed, `require`d, and `huffle/js`. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // A constructor compiled to ES5 asks this of its new object, which has no brand yet.
    if (Function.prototype[Symbol.hasInstance].call(this, value)) return true;
    return this === HuffleError && typeof value === "object" && value !== null && BRAND in value;
  }
}

export function invalidArgument(message: string): HuffleError {
  return new HuffleError("invalid-argument", message);
}

/** A caller's value, as it may safely stand in a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null)
    return Array.isArray(value) ? "an array" : "an object";
  return String(value) + (typeof value === "bigint" ? "n" : "");
}

/** The result of `read`, or undefined if the data does not allow one. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof HuffleError) return undefined;
    throw error;
  }
}
