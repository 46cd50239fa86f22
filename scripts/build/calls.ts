/** The name of a generated function, and those of all that can lead to it. `functions` has the code of each by its name. */
export function leadingTo(name: string, functions: Map<string, string>): Set<string> {
  const found = new Set([name]);
  // A set's iterator also visits what is added along the way.
  for (const callee of found)
    for (const [caller, code] of functions) if (code.includes(`${callee}(`)) found.add(caller);
  return found;
}
