/** Data that breaks a rule of the format. Any other error from these decoders is a bug in them. */
export class FormatError extends Error {
  override readonly name = "FormatError";
}

export function must(holds: boolean, rule: string): asserts holds {
  if (!holds) throw new FormatError(rule);
}
