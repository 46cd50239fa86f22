import type { Block, Series } from "./assemble-steps.js";

interface Fields {
  grid?: boolean;
  shift?: number;
  mixes?: number;
  kept?: boolean;
  row: number;
}

export function weightCount(fields: Fields, n: number): number;
export function linear(fields: Fields, weights: number[], r: Series): Series;
export function turned(turn: number, parts: Series[]): Series;
export function frame(...blocks: Block[]): Uint8Array;
