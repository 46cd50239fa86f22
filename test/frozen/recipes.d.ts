export type Recipe = [name: string, input: Uint8Array | Uint8Array[], options: object];

/** By the version of the format. */
export const RECIPES: Map<number, Recipe[]>;

export function make(version: number, recipe: Recipe): { bytes: Uint8Array; sha256: string };
