// Speeds up the JavaScript that wasm2js writes.
//
// It keeps its views of memory in variables that `memory.grow` assigns, so a JavaScript engine has
// to load and check the view again at every access. But most functions cannot lead to a grow, and
// are never running during one. Those are moved into a scope where the views are constants, which
// is made anew after each grow. That doubles the speed of the tight loops.

import { leadingTo } from "./calls.js";
import { patch } from "./tools.js";

const START = " // EMSCRIPTEN_START_FUNCS\n;\n";
const END = " // EMSCRIPTEN_END_FUNCS";
const GROW = "__wasm_memory_grow";
const VIEWS = "HEAP8, HEAP16, HEAP32, HEAPU8, HEAPU16, HEAPU32, HEAPF32, HEAPF64";

export function bindHeapViews(code: string): string {
  const body = code.slice(code.indexOf(START) + START.length, code.indexOf(END));
  const functions = new Map(
    body.split(/^(?= function )/m).map((text) => [/^ function ([\w$]+)/.exec(text)![1]!, text]),
  );
  const mayGrow = leadingTo(GROW, functions);
  const bound = [...functions.keys()].filter((name) => !mayGrow.has(name));
  const textOf = (names: Iterable<string>): string =>
    [...names].map((name) => functions.get(name) ?? "").join("");

  const list = bound.join(", ");
  const binding = `[${list}] = bind(${VIEWS});\n`;
  const scope = ` function bind(${VIEWS}) {\n${textOf(bound)} return [${list}];\n }\n var ${binding}`;
  code = patch(code, body, textOf(mayGrow) + scope);
  code = patch(code, "   buffer = newBuffer;\n", `   buffer = newBuffer;\n   ${binding}`);
  // An export must reach whichever function is bound at the time of the call.
  return code.replace(
    /^( {2}"\w+": )([\w$]+),/gm,
    (_, key: string, name: string) => `${key}(...args) => ${name}(...args),`,
  );
}
