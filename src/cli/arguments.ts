// From the words of the command line to a request that makes sense, or else a `Misuse`.

import { parseArgs, type ParseArgsConfig } from "node:util";
import { HuffleError } from "../errors.js";
import { formatFor } from "../frame/encoder.js";
import { trainDictionary } from "../messages/train.js";
import type { CompressOptions } from "../options.js";
import { fs } from "./builtins.js";
import { contendersFor } from "./contenders.js";
import { inCommandTerms, Misuse } from "./failure.js";
import { type Action, type Choices, type Flag, FLAG_GROUPS, FLAGS } from "./flags.js";
import { type Request, STANDARD } from "./request.js";

/** The command line, read but not yet checked as a whole. */
interface Words {
  choices: Choices;
  /** Each flag given, as it was spelled. */
  flags: Map<Flag, string>;
  files: string[];
  /** The first word that is no flag, if it is the name of a command and comes before `--`. */
  command?: "bench" | "train";
}

type Token = NonNullable<ReturnType<typeof parseArgs>["tokens"]>[number];

const LEVEL = /^-\d+$/;

function flagNamed(name: string): Flag | undefined {
  const listed = LEVEL.test(name) ? "-1" : name;
  return FLAGS.find(({ names }) => names.includes(listed));
}

/** Read letter by letter, zstd's -12 would pass for -1 -2. This puts the digits together again. */
function joinDigits(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    const followsDigit =
      last?.index === token.index && last.kind === "option" && LEVEL.test(last.rawName);
    if (followsDigit && token.kind === "option" && LEVEL.test(token.rawName))
      last.rawName += token.name;
    else joined.push(token);
  }
  return joined;
}

/** Only the flags that take a value need declaring. Strict mode's complaints run to many lines. */
function tokensOf(args: string[]): Token[] {
  const options: ParseArgsConfig["options"] = {};
  for (const { names } of FLAGS.filter(({ value }) => value)) {
    const short = names.length > 1 && { short: names[0]!.slice(1) };
    options[names.at(-1)!.slice(2)] = { type: "string", ...short };
  }
  return joinDigits(parseArgs({ args, options, strict: false, tokens: true }).tokens);
}

/** Whether a word is nothing but flags, such as `-dc` or `--level=2`, and unlike `-notes.hfl`. */
function isFlags(word: string): boolean {
  if (word.startsWith("--")) return word === "--" || flagNamed(word.split("=")[0]!) !== undefined;
  if (!/^-\w+$/.test(word)) return false;
  // What follows -o in a word is its value, and by that reading -out would be flags too.
  const flags = Array.from(word.slice(1), (letter) => flagNamed(`-${letter}`));
  return flags.every((flag, i) => flag && (!flag.value || i === flags.length - 1));
}

/** A value may begin with a dash, but flags in its place mean that it was forgotten. */
function isForgotten(flag: Flag, value: string | undefined, inline: boolean): boolean {
  if (!value) return true;
  const isNegativeNumber = flag.value === "N" && LEVEL.test(value);
  return !inline && !isNegativeNumber && isFlags(value);
}

function choicesOf(flag: Flag, name: string, value: string | undefined, inline = false): Choices {
  if (!flag.value && !flag.mayTakeValue && value !== undefined)
    throw new Misuse(`${name} takes no value`);
  if (flag.value && isForgotten(flag, value, inline))
    throw new Misuse(`${name} needs a value, as in ${name} ${flag.value}`);
  return typeof flag.sets === "function" ? flag.sets(value ?? "", name) : flag.sets;
}

function read(args: string[]): Words {
  const words: Words = { choices: {}, flags: new Map(), files: [] };
  let mayBeCommand = true;
  for (const token of tokensOf(args)) {
    if (token.kind !== "option") {
      const word = token.kind === "positional" ? token.value : undefined;
      if (mayBeCommand && (word === "bench" || word === "train")) words.command = word;
      else if (word !== undefined) words.files.push(word);
      mayBeCommand = false;
      continue;
    }
    const { rawName: name, value, inlineValue } = token;
    if (/^-0+$/.test(name)) throw new Misuse("there is no level 0; use -1, -2 or -3");
    const flag = flagNamed(name);
    if (!flag) throw new Misuse(`unknown option ${name}; see huffle --help`);
    const chosen = choicesOf(flag, name, value, inlineValue);
    const options = { ...words.choices.options, ...chosen.options };
    words.choices = { ...words.choices, ...chosen, options };
    words.flags.set(flag, name);
  }
  return words;
}

function flaggedAction(choices: Choices): Action | undefined {
  return (["list", "test", "salvage", "decompress"] as const).find((name) => choices[name]);
}

/** `train` is a file wherever the line can work that way, so that no script changes its meaning. */
function isTrainAFile({ choices, files }: Words): boolean {
  if (flaggedAction(choices)) return true;
  if (choices.maxSize !== undefined || choices.whole) return false;
  const hasOneOutput = choices.output !== undefined && choices.output !== STANDARD;
  if (hasOneOutput && (files.length > 0 || choices.recursive)) return false;
  return fs.existsSync("train") && (choices.recursive ?? !fs.statSync("train").isDirectory());
}

function actionOf({ choices, flags, command }: Words): Action {
  const action = command ?? flaggedAction(choices) ?? "compress";
  for (const [{ only }, name] of flags) {
    if (!only || only.includes(action)) continue;
    if (only.length === 1 && only[0] === "train")
      throw new Misuse(`${name} goes only with huffle train`);
    if (action === "compress") throw new Misuse(`${name} does not apply to compression; add -d`);
    throw new Misuse(
      command
        ? `${name} does not go with huffle ${command}; a file of that name is ./${command}`
        : `${name} does not go with --${action}`,
    );
  }
  return action;
}

/** Has the library check its options now, so that a bad one is found before any file is touched. */
function checkOptions(action: Action, options: CompressOptions, choices: Choices): void {
  const usesDictionary =
    choices.dictionaryPath !== undefined && (action === "compress" || action === "bench");
  try {
    if (action === "train") trainDictionary(["a sample"], { maxSize: choices.maxSize });
    else if (action === "bench") contendersFor(options);
    else formatFor(usesDictionary ? { method: "context", ...options } : options);
  } catch (error) {
    throw error instanceof HuffleError ? new Misuse(inCommandTerms(error)) : error;
  }
  if (usesDictionary && (options.method ?? "context") !== "context")
    throw new Misuse(`-D does not go with --method ${options.method}; only context takes one`);
}

function checkTraining({ choices, flags }: Words): void {
  if (!choices.output && !choices.stdout)
    throw new Misuse("huffle train needs -o DICT; a file of that name is ./train");
  for (const [flag, name] of flags) {
    if (FLAG_GROUPS.Compression!.includes(flag))
      throw new Misuse(`${name} does not go with huffle train; a file of that name is ./train`);
  }
}

export function parse(args: string[]): Request | "help" | "version" {
  const words = read(args);
  const { choices, files } = words;
  if (choices.help) return "help";
  if (choices.version) return "version";

  if (words.command === "train" && isTrainAFile(words)) {
    files.unshift(words.command);
    delete words.command;
  }
  const action = actionOf(words);
  if (action === "train") checkTraining(words);
  if (choices.dictionaryPath === STANDARD)
    throw new Misuse("-D takes a file, not standard input; a file of that name is ./-");
  const options = (choices.options ?? {}) as CompressOptions;
  checkOptions(action, options, choices);
  if (action === "bench" && files.length === 0)
    throw new Misuse("huffle bench needs a FILE; a file of that name is ./bench");
  if (choices.stdout && choices.output) throw new Misuse("-c does not go with -o");
  if (choices.range && choices.remove) throw new Misuse("--rm does not go with --range");
  // A part of a file must not pass for the whole under its name.
  const output = choices.output ?? ((choices.stdout ?? choices.range) ? STANDARD : undefined);
  const takesOneInput = action !== "train" && output && output !== STANDARD;
  if (files.length > 1 && takesOneInput)
    throw new Misuse("-o takes one input; to join several, use -c and redirect it");
  if (choices.recursive && takesOneInput)
    throw new Misuse("-r does not go with -o; for one file of a whole folder, use tar");
  return { ...choices, action, files, output, options };
}
