// The Python package, through tests/judge.py. HUFFLE_PYTHON is an interpreter that has it.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describeParity } from "../../test/standalone/parity.js";

const JUDGE = fileURLToPath(new URL("../python/tests/judge.py", import.meta.url));

const base64 = (bytes) => bytes && Buffer.from(bytes).toString("base64");

function run(jobs) {
  const lines = jobs.map(({ role, options, inputs }) =>
    JSON.stringify(
      {
        role,
        options: { ...options, dictionary: base64(options.dictionary) },
        inputs: inputs.map(base64),
      },
      (_, value) => (value === Infinity ? Number.MAX_VALUE : value),
    ),
  );
  const output = execFileSync(process.env.HUFFLE_PYTHON, [JUDGE], {
    input: lines.join("\n"),
    maxBuffer: 2 ** 29,
    encoding: "utf8",
  });
  return output
    .trim()
    .split("\n")
    .map((line) =>
      JSON.parse(line).map((outcome) => (outcome.code ? outcome : Buffer.from(outcome, "base64"))),
    );
}

describeParity(run);
