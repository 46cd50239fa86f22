// Each entry of the package twice: in the checked build, and on the JavaScript engine.

import * as checked from "huffle";
import * as checkedDecode from "huffle/decode";
import * as js from "huffle/js";
import * as checkedSeek from "huffle/seek";
import { seekWithoutWasm, startWithoutWasm } from "../support/without-wasm.js";
import { buildChecked } from "./checked.js";

export type Huffle = typeof checked;
export type Pair<T> = readonly [checked: T, js: T];

const [module, decodeModule] = await buildChecked();
await checked.init({ module });
await checkedDecode.init({ module: decodeModule });

export const HUFFLE: Pair<Huffle> = [checked, js];

export const DECODE: Pair<typeof checkedDecode> = [
  checkedDecode,
  await startWithoutWasm("decode/browser.js"),
];

export const SEEK: Pair<typeof checkedSeek> = [checkedSeek, await seekWithoutWasm()];
