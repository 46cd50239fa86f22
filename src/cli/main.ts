import { readFileSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { compress, decompress, type MethodName } from "../index.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    method: { type: "string" },
    decompress: { type: "boolean", short: "d" },
    output: { type: "string", short: "o" },
    stdout: { type: "boolean", short: "c" },
  },
});

for (const path of positionals) {
  const input = readFileSync(path);
  const result = values.decompress
    ? decompress(input)
    : compress(input, { method: values.method as MethodName });
  const target = values.output ?? (values.decompress ? path.replace(/\.hfl$/, "") : `${path}.hfl`);
  if (values.stdout) process.stdout.write(result);
  else writeFileSync(target, result, { flag: "wx" });
}
