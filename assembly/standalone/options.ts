// Which options each role takes. Those of an encoder are the core's own.

import {
  CHECKSUM,
  DICTIONARY,
  FORMAT,
  HISTORY,
  IGNORE_TRAILING,
  INDEPENDENT,
  INPUT_ELEMENT,
  LATEST_VERSION,
  MAX_HISTORY,
  MAX_OUTPUT_SIZE,
  MAX_SIZE,
  MIN_HISTORY,
  SHAPE,
} from "../../src/contract/constants";
import { NO_SUCH_OPTION, NO_SUCH_PACKET_FORMAT, OK } from "../../src/contract/reasons";
import { FIRST_VERSION } from "../messages/end";
import { checkMaxSize } from "../messages/train";
import { setOption, Settings } from "../methods/settings";
import { checkCount, fail, setResult } from "../results";
import { Context, Role } from "./context";
import { acquireDictionary, releaseDictionary, SharedDictionary } from "./dictionaries";

function takes(role: Role, option: u32): bool {
  if (role == Role.Encoder)
    return option <= INPUT_ELEMENT && option != SHAPE && option != DICTIONARY;
  if (role == Role.Decoder) return option == MAX_OUTPUT_SIZE || option == IGNORE_TRAILING;
  if (role == Role.Trainer) return option == MAX_SIZE;
  return (
    option == MAX_OUTPUT_SIZE ||
    option == INDEPENDENT ||
    option == CHECKSUM ||
    option == FORMAT ||
    option == HISTORY
  );
}

/** For any role but an encoder. */
function checkValue(option: u32, value: f64): i32 {
  if (option == MAX_SIZE) return checkMaxSize(value);
  if (option == HISTORY) return checkCount(value, MIN_HISTORY, MAX_HISTORY);
  if (option == FORMAT)
    return value == FIRST_VERSION || value == LATEST_VERSION ? OK : NO_SUCH_PACKET_FORMAT;
  return checkCount(value, 0, option == MAX_OUTPUT_SIZE ? Infinity : 1);
}

/** The sentence of a failure names the option and its value, from these results. */
function blame(option: u32, value: f64): void {
  setResult(2, option);
  setResult(3, value);
}

export function setContextOption(context: Context, option: u32, value: f64): i32 {
  if (!takes(context.role, option)) return fail(NO_SUCH_OPTION, context.role, option);
  blame(option, value);
  if (context.role == Role.Encoder) return setOption(context.options, option, value);
  const status = checkValue(option, value);
  if (status != OK) return status;
  context.given |= 1 << option;
  if (option == MAX_OUTPUT_SIZE) context.limit = value;
  else if (option == MAX_SIZE) context.maxSize = value;
  else if (option == FORMAT) context.format = <u32>value;
  else if (option == HISTORY) context.history = <u32>value;
  else if (option == IGNORE_TRAILING) context.ignoresTrailer = value != 0;
  else if (option == INDEPENDENT) context.isIndependent = value != 0;
  else context.lacksChecks = value == 0;
  return OK;
}

/** From `count` doubles at `at`. With none, or after a failure, there is no shape. */
export function setShape(settings: Settings, at: usize, count: u32): i32 {
  settings.forgetShape();
  for (let i: u32 = 0; i < count; i++) {
    const size = load<f64>(at + i * sizeof<f64>(), 0, 1);
    blame(SHAPE, size);
    const status = setOption(settings, SHAPE, size);
    if (status == OK) continue;
    settings.forgetShape();
    return status;
  }
  return OK;
}

export function setDictionary(context: Context, at: usize, size: u32): i32 {
  const result = acquireDictionary(at, size);
  if (result < 0) return result;
  releaseDictionary(context.dictionary);
  context.dictionary = changetype<SharedDictionary>(result);
  return OK;
}
