/** The bytes of a series. */
export type Series = number[];

export interface Block {
  size: number;
  packedSize: number;
}

type Integer = number | bigint;

export const ZEROS: Series;
export function planes(W: number, integers: Integer[]): Series;
export function residuals(transform: number, r: Series): Series;
export function above(row: number, r: Series): Series;
export function channels(parts: Series[]): Series;
export function beside(other: number, r: Series): Series;
export function divisor(
  W: number,
  fields: { base?: Integer; odd?: Integer; twos?: number },
  k: Series,
): Series;
export function multiples(
  fields: { step?: number; base?: number; divisor?: number },
  k: Series,
  corrections?: Series,
): Series;
export function table(mode: number, size: number, values: Series, indices: Series): Series;
export function keptTable(indices: Series): Series;
export function sparse(W: number, fill: Integer, m: number, gaps?: Series, values?: Series): Series;
export function block(
  layout: { width: number; n: number; channels?: number; lead?: number[]; fresh?: boolean },
  ...series: Series[]
): Block;
export function frame(...parts: Block[]): Uint8Array;
