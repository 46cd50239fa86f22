// A caller's options: each is checked as it is set, and `resolve` then fills in the defaults.

import {
  AUTO,
  AUTO_WINDOW,
  BLOCKWISE,
  CHANNELS,
  CHECKSUM,
  CONTEXT,
  DICTIONARY,
  ELEMENT,
  FORMAT,
  INDEX,
  INPUT_ELEMENT,
  INTERVAL,
  LATEST_VERSION,
  LEVEL,
  MAX_CHANNELS,
  MAX_DIMENSIONS,
  MAX_LEVEL,
  METHOD,
  MPLUS,
  RESCALE,
  RESTART,
  SHAPE,
  STATIC,
  WINDOW,
} from "../../src/contract/constants";
import {
  ELEMENT_TOO_WIDE,
  NEEDS_LATER_FORMAT,
  NO_SUCH_FORMAT,
  NO_SUCH_LEVEL,
  OK,
  OPTION_NOT_TAKEN,
  SHAPE_AND_CHANNELS,
  TOO_MANY_DIMENSIONS,
} from "../../src/contract/reasons";
import { Dictionary } from "../context/dictionary";
import { LONGEST_AUTO_RUN, LONGEST_RUN, MAX_SERIES } from "../limits";
import { checkCount, fail } from "../results";
import {
  firstVersionOf,
  Format,
  INDEX_VERSION,
  LAST_ELEMENT,
  MAX_INTERVAL,
  MAX_WINDOW,
  MIN_INTERVAL,
  NO_ELEMENT,
  U32_ELEMENT,
} from "./format";
import { defaultExponent } from "./window";

const DEFAULT_INTERVAL: u32 = 8192;

/** A record of zeros has no option set. */
@unmanaged
export class Settings extends Format {
  /** A bit for each option that has been set. */
  given: u32;
  /** What those were set to, where `resolve` would overwrite it. */
  latestVersion: u32;
  window: u32;
  givenInterval: u32;
  noRescale: bool;
  /** Whether the outermost dimension has gone by. */
  hasOuter: bool;
  /** The dimensions so far, and the last three of them that tell something, the last first. 0 is none. */
  dimensions: u32;
  inner0: u32;
  inner1: u32;
  inner2: u32;

  level: u32;
  /** What `shape` or `channels` says of an array, in elements. Each is 0 if it is not known. */
  channels: u32;
  row: u32;
  slice: u32;
  /** The most bytes between resets of the model. */
  restart: u32;
  /** The size of every block but one that a flush or the end of the input cuts short. */
  blockSize: u32;


  @inline
  has(option: u32): bool {
    return (this.given & (1 << option)) != 0;
  }

  forgetShape(): void {
    this.given &= ~(1 << SHAPE);
    this.dimensions = this.inner0 = this.inner1 = this.inner2 = 0;
    this.hasOuter = false;
  }
}

/** A bit for each option that a method takes. */
export function optionsOf(method: u32): u32 {
  const common: u32 =
    (1 << METHOD) | (1 << ELEMENT) | (1 << CHECKSUM) | (1 << FORMAT) | (1 << INDEX);
  if (method == STATIC) return common;
  let own: u32 = 0;
  if (method == AUTO) own = (1 << LEVEL) | (1 << CHANNELS) | (1 << SHAPE);
  else if (method == BLOCKWISE) own = (1 << INTERVAL) | (1 << RESCALE);
  else if (method == MPLUS) own = 1 << WINDOW;
  else if (method == CONTEXT) own = 1 << DICTIONARY;
  return common | own | (1 << RESTART);
}

function checkValue(option: u32, value: f64): i32 {
  switch (option) {
    case METHOD:
      return checkCount(value, AUTO, CONTEXT);
    case ELEMENT:
    case INPUT_ELEMENT:
      return checkCount(value, NO_ELEMENT, LAST_ELEMENT);
    case FORMAT:
      return checkCount(value, 1, LATEST_VERSION) ? NO_SUCH_FORMAT : OK;
    case LEVEL:
      return checkCount(value, 1, MAX_LEVEL) ? NO_SUCH_LEVEL : OK;
    case CHANNELS:
      return checkCount(value, 1, MAX_CHANNELS);
    case SHAPE:
      return checkCount(value, 0, f64.MAX_SAFE_INTEGER);
    case WINDOW:
      return checkCount(value, 1, MAX_WINDOW);
    case INTERVAL:
      return checkCount(value, MIN_INTERVAL, MAX_INTERVAL);
    case RESTART:
      return checkCount(value, 1, Infinity);
    default:
      return checkCount(value, 0, 1);
  }
}

/** A dimension of 1 tells nothing. Nor does the first of the others, which may be 0 where it is not known. */
function addDimension(settings: Settings, size: u32): i32 {
  if (settings.dimensions++ == MAX_DIMENSIONS) return fail(TOO_MANY_DIMENSIONS, MAX_DIMENSIONS);
  if (settings.hasOuter && size > 1) {
    settings.inner2 = settings.inner1;
    settings.inner1 = settings.inner0;
    settings.inner0 = size;
  }
  if (size != 1) settings.hasOuter = true;
  return OK;
}

/** A flag's value is 0 or 1. A dictionary is not set here, but given to `resolve`. */
export function setOption(settings: Settings, option: u32, given: f64): i32 {
  const status = checkValue(option, given);
  if (status != OK) return status;
  // No option means more by a larger number.
  const value = <u32>min<f64>(given, LONGEST_RUN);
  settings.given |= 1 << (option == AUTO_WINDOW ? WINDOW : option);
  if (option == METHOD) settings.method = value;
  else if (option == CHECKSUM) settings.hasChecksums = value != 0;
  else if (option == FORMAT) settings.latestVersion = value;
  else if (option == INDEX) settings.hasIndex = value != 0;
  else if (option == LEVEL) settings.level = value;
  else if (option == CHANNELS) settings.channels = value > 1 ? value : 0;
  else if (option == SHAPE) return addDimension(settings, value);
  else if (option == WINDOW) settings.window = value;
  else if (option == AUTO_WINDOW) settings.window = 0;
  else if (option == INTERVAL) settings.givenInterval = value;
  else if (option == RESCALE) settings.noRescale = value == 0;
  else if (option == RESTART) settings.restart = value;
  else if (option == ELEMENT || !settings.has(ELEMENT)) settings.element = value;
  return OK;
}

/** The product, or 0 if it reaches past a run, from before which nothing can be predicted. */
function withinRun(elements: u32, times: u32): u32 {
  return <u64>elements * times < LONGEST_AUTO_RUN ? elements * times : 0;
}

function resolveShape(settings: Settings): void {
  const hasChannels = settings.inner0 <= MAX_SERIES;
  settings.channels = hasChannels ? settings.inner0 : 1;
  settings.row = withinRun(settings.channels, hasChannels ? settings.inner1 : settings.inner0);
  settings.slice = withinRun(settings.row, hasChannels ? settings.inner2 : settings.inner1);
}

function parameterFor(settings: Settings, dictionary: Dictionary | null): u64 {
  if (settings.method == MPLUS)
    return settings.has(WINDOW) ? settings.window : (<u32>1) << defaultExponent(settings.width);
  if (settings.method != BLOCKWISE) return dictionary ? <u64>dictionary.id + 1 : 0;
  const interval = settings.has(INTERVAL) ? settings.givenInterval : DEFAULT_INTERVAL;
  return 2 * (interval - MIN_INTERVAL) + <u32>!settings.noRescale;
}

function defaultRestart(method: u32): u32 {
  return method == AUTO
    ? 1 << 20
    : method == BLOCKWISE
      ? 1 << 16
      : method == CONTEXT
        ? 1 << 22
        : LONGEST_RUN;
}

/** What a block of about `share` bytes is a whole number of: elements of any width, or for a prediction rows or records. */
function unitOf(settings: Settings, share: u32): u32 {
  if (settings.version > 2) {
    const most = share / 16 / settings.width;
    if (settings.row - 1 < most) return settings.row * settings.width;
    if (settings.channels - 1 < most) return settings.channels * settings.width;
  }
  return share < 8 ? 1 : 8;
}

/** The method that a caller gets by naming none. */
export function defaultMethod(hasDictionary: bool): u32 {
  return hasDictionary ? CONTEXT : AUTO;
}

/** Returns the size of a block, or a reason. It may be called again after more options have been set. */
export function resolve(settings: Settings, dictionary: Dictionary | null): i32 {
  if (!settings.has(METHOD)) settings.method = defaultMethod(dictionary != null);
  const method = settings.method;
  const given =
    (settings.given & ~(1 << INPUT_ELEMENT)) | ((<u32>(dictionary != null)) << DICTIONARY);
  const foreign = given & ~optionsOf(method);
  if (foreign) return fail(OPTION_NOT_TAKEN, method, ctz(foreign));
  if (settings.has(SHAPE) && settings.has(CHANNELS)) return SHAPE_AND_CHANNELS;
  if (settings.hasTree && settings.width > sizeof<u32>()) {
    if (settings.has(ELEMENT)) return fail(ELEMENT_TOO_WIDE, method, settings.element - 1);
    settings.element = U32_ELEMENT;
  }

  const latest = settings.has(FORMAT) ? settings.latestVersion : LATEST_VERSION;
  const needed = settings.hasIndex ? INDEX_VERSION : firstVersionOf(method);
  if (needed > latest) return fail(NEEDS_LATER_FORMAT, <u32>settings.hasIndex, needed);
  settings.parameter = parameterFor(settings, dictionary);
  if (!settings.has(CHECKSUM)) settings.hasChecksums = true;
  if (!settings.has(LEVEL)) settings.level = 1;
  if (settings.has(SHAPE)) resolveShape(settings);
  const mayPredict = settings.level > 1 && (settings.width > 1 || settings.has(SHAPE));
  settings.version = method == AUTO ? min<u32>(latest, mayPredict ? 3 : 2) : needed;

  // Blocks of equal size fill a run.
  const maxBlock = settings.maxBlock;
  const asked = settings.has(RESTART) ? settings.restart : defaultRestart(method);
  const restart = (settings.restart = min(asked, max(settings.maxRun, maxBlock)));
  const share = restart / ((restart + maxBlock - 1) / maxBlock);
  return (settings.blockSize = share - (share % unitOf(settings, share)));
}

/** What a header says of an option, or -1 if it says nothing. A window of 0 is named by each block. */
export function optionOf(format: Format, option: u32): f64 {
  if (!(optionsOf(format.method) & (1 << option))) return -1;
  if (option == METHOD) return format.method;
  if (option == ELEMENT) return format.element;
  if (option == CHECKSUM) return <u32>format.hasChecksums;
  if (option == FORMAT) return format.version;
  if (option == INDEX) return <u32>format.hasIndex;
  if (option == WINDOW) return <f64>format.parameter;
  if (option == INTERVAL) return format.interval;
  if (option == RESCALE) return <u32>format.rescales;
  return option == DICTIONARY ? <f64>format.parameter - 1 : -1;
}
