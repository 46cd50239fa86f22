// Loads an entry of the package, and prints what that did, and then what a first call did.
//
//   node watch.js import|require SPECIFIER

import { createRequire } from "node:module";

const [how, specifier] = process.argv.slice(2);
const load = how === "import" ? (name) => import(name) : createRequire(import.meta.url);

/** Each tool that was looked up, and each maker of arrays that made one that is not empty. */
const used = new Set();

for (const name of [
  "WebAssembly",
  "atob",
  "TextDecoder",
  "TextEncoder",
  "Response",
  "setTimeout",
]) {
  // Node defines some of these on first use, so leave each as it is until it is asked for.
  const { value, get = () => value } = Object.getOwnPropertyDescriptor(globalThis, name);
  Object.defineProperty(globalThis, name, {
    get() {
      used.add(name);
      return get.call(globalThis);
    },
  });
}

for (const name of Object.getOwnPropertyNames(globalThis)) {
  if (!/\dArray$|^ArrayBuffer$/.test(name)) continue;
  globalThis[name] = new Proxy(globalThis[name], {
    construct(Type, args) {
      const made = new Type(...args);
      if (made.byteLength > 0) used.add(name);
      return made;
    },
  });
}

/** Every global, and every property of each global and of its prototype, by path. */
function snapshot() {
  const found = new Map();
  const record = (path, object, depth) => {
    for (const key of Reflect.ownKeys(object)) {
      const { value, get } = Object.getOwnPropertyDescriptor(object, key);
      const name = `${path}.${String(key)}`;
      found.set(name, get ?? value);
      if (Object(value) === value && (depth === 0 || key === "prototype")) {
        record(name, value, depth + 1);
      }
    }
  };
  record("globalThis", globalThis, 0);
  return found;
}

// A polyfill shows only where there is something to fill.
delete Object.hasOwn;

const before = snapshot();
const huffle = await load(specifier);
const after = snapshot();
const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
  (path) => !Object.is(before.get(path), after.get(path)),
);
const usedByLoading = [...used];

await huffle.init?.();
huffle.createCompress?.().end("BANANAS");
await huffle.createPool?.().compress("BANANAS");
await huffle.open?.(new ArrayBuffer(0)).catch(() => undefined);
const registry = new Map([["bytes", () => undefined]]);
huffle.register?.(registry);
await registry.get("huffle")?.();
console.log(JSON.stringify({ changed, usedByLoading, usedInAll: [...used] }));
