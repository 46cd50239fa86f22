// The C library, through test/judge.c. HUFFLE_JUDGE is the command that runs it.

import { execFileSync } from "node:child_process";
import { ERROR_CODES } from "../../src/contract/names.ts";
import { numberedOptions, ROLES } from "../../test/standalone/jobs.js";
import { describeParity } from "../../test/standalone/parity.js";

const [command, ...words] = JSON.parse(process.env.HUFFLE_JUDGE);

const numbers = (...values) => new Uint8Array(Float64Array.from(values).buffer);
const sized = (bytes) => [numbers(bytes.length), bytes];

function encode({ role, options, inputs }) {
  const { pairs, shape, dictionary } = numberedOptions(options);
  return [
    numbers(
      ROLES.indexOf(role),
      pairs.length,
      ...pairs.flat(),
      shape.length,
      ...shape,
      dictionary ? 1 : 0,
    ),
    ...(dictionary ? sized(dictionary) : []),
    numbers(inputs.length),
    ...inputs.flatMap(sized),
  ];
}

function run(jobs) {
  const input = Buffer.concat(jobs.flatMap(encode));
  const output = execFileSync(command, words, { input, maxBuffer: 2 ** 31 });
  let at = 0;
  const number = () => output.readDoubleLE((at += 8) - 8);
  return jobs.map(() =>
    Array.from({ length: number() }, () => {
      const [status, size] = [number(), number()];
      const bytes = output.subarray(at, (at += size));
      return status < 0 ? { code: ERROR_CODES[-status - 1], message: bytes.toString() } : bytes;
    }),
  );
}

// Under an emulator or the sanitizers it takes fewer cases.
describeParity(run, process.env.HUFFLE_IS_SLOW ? { withCorpus: false } : { scale: 5 });
