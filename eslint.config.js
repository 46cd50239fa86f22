import { existsSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** AssemblyScript allows decorators on functions, which no TypeScript parser does: blank them. */
const blankDecorators = {
  meta: { name: "blank-decorators" },
  preprocess: (text) => [text.replace(/^\s*@\w+$/gm, (line) => line.replace(/\S/g, " "))],
  postprocess: (messages) => messages.flat(),
};

/** What each part of the host may import from outside itself. Imports point down, never up. */
const FOUNDATIONS = [
  "array-type",
  "bytes",
  "checks",
  "closable",
  "contract",
  "edge",
  "elements",
  "errors",
  "failure",
  "options",
  "signal",
  "utf8",
];
const LAYERS = ["salvage", "messages", "streams", "frame", "editions", "engine"];

function mayImportOnly(files, prefix, allowed) {
  const regex = `^${prefix}(?!(${allowed.join("|")})\\b)`;
  const patterns = [{ regex, message: "Imports point down the layers." }];
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const layering = [
  mayImportOnly(["src/{seek,pool,websocket,zarr}/*.ts"], "\\.\\./", [
    ...LAYERS,
    "contract",
    "[\\w-]+\\.js",
  ]),
  mayImportOnly(["src/*.ts"], "\\./", [...LAYERS, "contract", "[\\w-]+\\.js"]),
  ...LAYERS.map((layer, i) =>
    mayImportOnly([`src/${layer}/*.ts`], "\\.\\./", [...LAYERS.slice(i + 1), ...FOUNDATIONS]),
  ),
  mayImportOnly(
    FOUNDATIONS.map((name) => `src/${name}.ts`),
    "\\./",
    FOUNDATIONS,
  ),
];

/** The same for the kernels. Folders in one row know nothing of each other. */
const KERNEL_LAYERS = [
  ["exports", "standalone"],
  ["trace"],
  ["frame", "messages"],
  ["methods"],
  ["context"],
  ["auto", "blockwise", "sets", "siblings", "static"],
  ["filters", "matching"],
  ["pivot", "steps", "symbols", "trees"],
  ["codes"],
  ["tally"],
  ["pool"],
  ["buffer", "model"],
  ["bits"],
  ["heap"],
  ["memory", "results"],
  ["limits"],
];

const kernelLayering = KERNEL_LAYERS.flatMap((row, i) => {
  const allowed = [
    ...KERNEL_LAYERS.slice(i + 1).flat(),
    "\\.\\./src/contract",
    "\\.\\./build/generated",
  ];
  return row.map((name) =>
    existsSync(new URL(`assembly/${name}`, import.meta.url))
      ? mayImportOnly([`assembly/${name}/*.ts`], "\\.\\./", allowed)
      : mayImportOnly([`assembly/${name}.ts`], "\\./", allowed),
  );
});

/** A kernel's signature tells what it touches. Only the bit reader and writer keep globals. */
const explicitState = {
  files: ["assembly/**/*.ts"],
  ignores: ["assembly/bits/{reader,writer}.ts"],
  rules: {
    "no-restricted-syntax": [
      "error",
      {
        selector:
          ":matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!='const']",
        message: "Pass state in a record.",
      },
      {
        selector:
          "ExportNamedDeclaration > VariableDeclaration > VariableDeclarator[id.name!=/^(PLAIN|PACKED|tally)$/] MemberExpression[object.name='memory'][property.name='data']",
        message: "A scratch buffer has one owner: pass its address instead of exporting it.",
      },
    ],
  },
};

export default defineConfig(
  { ignores: ["build/", "**/node_modules/"] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    // With `noUncheckedIndexedAccess`, `!` marks an index that is known to be in range.
    rules: { "@typescript-eslint/no-non-null-assertion": "off" },
  },
  {
    files: ["src/**/*.ts"],
    extends: [ts.configs.strictTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // The kernels are plain functions, though they are declared as an object's methods.
      "@typescript-eslint/unbound-method": "off",
    },
  },
  { files: ["**/assembly/**/*.ts"], processor: blankDecorators },
  layering,
  kernelLayering,
  explicitState,
);
