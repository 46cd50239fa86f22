import type { HuffleErrorCode } from "huffle";

export type Role = "encoder" | "decoder" | "sender" | "receiver" | "trainer";

export interface Refusal {
  code: HuffleErrorCode;
  message: string;
}

export interface Job {
  role: Role;
  options: object;
  inputs: Uint8Array[];
}

export class Host {
  constructor(module?: WebAssembly.Module);
  call(name: string, ...values: number[]): number;
  callOn(name: string, handle: number, bytes: Uint8Array, ...sizeAndMore: number[]): number;
  output(): Uint8Array;
  open(role: Role, options?: object): number;
  stream(handle: number, chunks: Uint8Array[]): Uint8Array;
  measure(handle: number, frames: Uint8Array, sizes: number[]): number;
  run(job: Job): (Uint8Array | Refusal)[];
}
