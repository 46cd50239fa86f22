// Turns a reason into an error, by the table that every language shares.

import { sentences } from "#sentences";
import { ERROR_CODES } from "./contract/names.js";
import { describe, HuffleError } from "./errors.js";

/** An option as the caller wrote it. */
export interface OptionAtFault {
  readonly name: string;
  readonly value: unknown;
}

export function errorFor(
  reason: number,
  numbers: number[] = [],
  option?: OptionAtFault,
): HuffleError {
  const fill = (_: string, key: string, form: string): string => {
    if (option && key === "name") return option.name;
    if (key === "value") return describe(option?.value);
    const number = numbers[Number(key)]!;
    if (form === "x") return number.toString(16).padStart(8, "0");
    return form ? form.split("|")[number]! : String(number);
  };
  const code = ERROR_CODES[Math.floor(-reason / 100) - 1]!;
  return new HuffleError(code, sentences()[reason]!.replace(/{(\w+):?(.*?)}/g, fill));
}
