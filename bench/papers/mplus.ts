import { compress, type CompressOptions } from "../../build/dist/index.js";
import { figure, printTable } from "../report.js";
import { sum } from "../statistics.js";
import { MPLUS_TABLE, MPLUS_WINDOWS } from "./published.js";

export function printMplus(calgary: (name: string) => Uint8Array): void {
  const columns: CompressOptions[] = [
    ...MPLUS_WINDOWS.map((window) => ({ method: "mplus", window }) as const),
    { method: "m" },
  ];
  const files = Object.entries(MPLUS_TABLE).map(([name, row]) => {
    const bytes = calgary(name);
    const ours = columns.map((options) => (8 * compress(bytes, options).length) / bytes.length);
    return { name, ours, paper: [...row.mplus, row.m] };
  });
  const mean = (side: "ours" | "paper"): number[] =>
    columns.map((_, i) => sum(files.map((file) => file[side][i]!)) / files.length);
  const rows = [...files, { name: "Mean", ours: mean("ours"), paper: mean("paper") }].map(
    ({ name, ours, paper }) => [
      name,
      ...ours.map((bits, i) => `${figure(bits, 2)} / ${figure(paper[i]!, 2)}`),
    ],
  );
  printTable(
    "M+ by window, and M: bits a byte, ours / the paper's",
    ["File", ...MPLUS_WINDOWS.map(String), "M"],
    rows,
  );
}
