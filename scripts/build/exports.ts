// The fields of package.json that follow from the editions. A test holds that file to them.

import { type Format, type Runtime, RUNTIMES, sharerName, SMALL_ENTRIES } from "./editions.js";

type Conditions = Record<string, unknown>;

const DIST = "./build/dist";

function fileOf(types: string, code: string, format: Format): Conditions {
  const extension = format === "es" ? "" : "c";
  return { types: `${DIST}/${types}.d.${extension}ts`, default: `${DIST}/${code}.${extension}js` };
}

function inBothFormats(types: string, code: string): Conditions {
  return { import: fileOf(types, code, "es"), require: fileOf(types, code, "cjs") };
}

function onEveryRuntime(types: string, codeFor: (runtime: Runtime) => string): Conditions {
  return RUNTIMES.reduce((conditions, runtime) => {
    const code = codeFor(runtime);
    const files = runtime.formats.includes("cjs")
      ? inBothFormats(types, code)
      : fileOf(types, code, "es");
    return { ...conditions, ...(runtime.condition ? { [runtime.condition]: files } : files) };
  }, {});
}

/** Each entry's name, its file of declarations, and its conditions. */
function entries(): [string, string, Conditions][] {
  const everywhere = (
    name: string,
    types: string,
    codeFor: (runtime: Runtime) => string,
  ): [string, string, Conditions] => [name, types, onEveryRuntime(types, codeFor)];
  const worker = "huffle-worker";
  return [
    everywhere("", "index", (runtime) => sharerName("huffle", runtime)),
    ...SMALL_ENTRIES.map((name) =>
      everywhere(name, `${name}/index`, (runtime) => `${name}/${runtime.name}`),
    ),
    ...["seek", "pool", "zarr", "websocket"].map((name) =>
      everywhere(name, name, (runtime) => sharerName(name, runtime)),
    ),
    ["worker", worker, { node: fileOf(worker, worker, "cjs"), ...fileOf(worker, worker, "es") }],
    ["js", "index", inBothFormats("index", "js")],
    ["node", "node", inBothFormats("node", "node")],
  ];
}

export function manifestFields(): Conditions {
  const all = entries();
  return {
    main: `${DIST}/huffle.cjs`,
    exports: {
      ...Object.fromEntries(
        all.map(([name, , conditions]) => [name ? `./${name}` : ".", conditions]),
      ),
      "./huffle.wasm": `${DIST}/huffle.wasm`,
      "./huffle-standalone.wasm": `${DIST}/huffle-standalone.wasm`,
      "./package.json": "./package.json",
    },
    // For TypeScript's older resolution, which does not read `exports`.
    typesVersions: {
      "*": Object.fromEntries(
        all.slice(1).map(([name, types]) => [name, [`${DIST}/${types}.d.cts`]]),
      ),
    },
  };
}
