// The package's own files in a browser, with no bundler between.

import { describe, expect, it } from "vitest";
import { serveFolder } from "./launch/serve.ts";
import { ALL_BROWSERS } from "./launch/visitor.ts";
import { expectCallsAsInNode } from "./support/calls.js";
import { during, pageFor, STRICT, useBrowser, WASM_ONLY } from "./support/pages.js";
import { addFile, PROJECT } from "./support/project.js";
import { expectRescuedByInit, expectSameAsNode } from "./support/survey.js";

const DIST = "/node_modules/huffle/build/dist";

/** A page that imports `entry` of the package and runs `code`. */
function page(name, code, entry = "browser.js") {
  addFile(
    `page-${name}.js`,
    `import * as huffle from "${DIST}/${entry}";
     import { survey, surveyAfterInit } from "./survey.js";
     globalThis.outcome = (async () => { ${code} })();`,
  );
  addFile(`page-${name}.html`, pageFor(`page-${name}.js`));
  return `page-${name}.html`;
}

/** A page whose outcome is that of the script of another, run in a Web Worker. */
function inWorker(name) {
  addFile(
    `worker-${name}.js`,
    `import "./page-${name}.js";
     outcome.then(postMessage, reportError);`,
  );
  return page(
    `${name}-in-worker`,
    `const worker = new Worker("worker-${name}.js", { type: "module" });
     return new Promise((resolve, reject) => {
       worker.onmessage = ({ data }) => resolve(data);
       worker.onerror = ({ message }) => reject(new Error(message));
     });`,
  );
}

/** A page whose outcome is the survey of calls, run by a processor on the audio thread. */
function inAudioWorklet(name, entry) {
  addFile(
    `${name}.js`,
    `import * as huffle from "${DIST}/${entry}";
     import { surveyCalls } from "./calls.js";
     registerProcessor("survey", class extends AudioWorkletProcessor {
       process() {
         try {
           this.port.postMessage({ report: surveyCalls(huffle) });
         } catch (error) {
           this.port.postMessage({ failure: String(error) });
         }
         return false;
       }
     });`,
  );
  return page(
    name,
    `const context = new OfflineAudioContext(1, 128, 48000);
     await context.audioWorklet.addModule("${name}.js");
     const node = new AudioWorkletNode(context, "survey");
     node.connect(context.destination);
     const message = new Promise((resolve) => (node.port.onmessage = resolve));
     await context.startRendering();
     const { report, failure } = (await message).data;
     if (failure) throw new Error(failure);
     return report;`,
  );
}

const plain = page("plain", "return survey(huffle);");
const withInit = page("init", "return surveyAfterInit(huffle);");
const plainWorker = inWorker("plain");
const workerWithInit = inWorker("init");
const jsOnly = page("js", "return survey(huffle);", "js.js");
const worklet = inAudioWorklet("worklet", "browser.js");
const jsWorklet = inAudioWorklet("worklet-js", "js.js");
const givenModule = page(
  "module",
  `const module = await WebAssembly.compileStreaming(fetch("${DIST}/huffle.wasm"));
   // With no compiler left, only the module given can run.
   WebAssembly.compile = undefined;
   await huffle.init({ module });
   return survey(huffle);`,
);
const wrongModule = page(
  "wrong-module",
  `const module = await WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
   return huffle.init({ module }).catch((error) => error.code);`,
);

const packageFiles = (requests) => requests.flatMap((url) => url.split(`${DIST}/`).slice(1));

describe.each(ALL_BROWSERS)("%s", (name) => {
  const visit = useBrowser(name);
  const open = async (path, policy) =>
    visit(`${await during(serveFolder(PROJECT, policy))}/${path}`);

  it("writes the same bytes, from one file and with no init()", async () => {
    const { outcome, requests } = await open(plain);
    expectSameAsNode(outcome, "wasm");
    expect(packageFiles(requests)).toEqual(["browser.js"]);
  });

  it("writes the same bytes in a Web Worker", async () => {
    expectSameAsNode((await open(plainWorker)).outcome, "wasm");
  });

  it("writes the same bytes in an AudioWorklet, on WebAssembly", async () => {
    expectCallsAsInNode((await open(worklet)).outcome, "wasm");
  });

  it("runs huffle/js in an AudioWorklet under a strict policy", async () => {
    expectCallsAsInNode((await open(jsWorklet, STRICT)).outcome, "js");
  });

  it("needs no more of a policy than wasm-unsafe-eval", async () => {
    expectSameAsNode((await open(plain, WASM_ONLY)).outcome, "wasm");
  });

  it("asks for init() under a strict policy, which fetches the JavaScript engine", async () => {
    const { outcome, requests } = await open(withInit, STRICT);
    expectRescuedByInit(outcome);
    expect(packageFiles(requests)).toEqual(["browser.js", "kernels.js"]);
  });

  it("does the same in a Web Worker under a strict policy", async () => {
    expectRescuedByInit((await open(workerWithInit, STRICT)).outcome);
  });

  it("runs huffle/js under a strict policy with no init()", async () => {
    expectSameAsNode((await open(jsOnly, STRICT)).outcome, "js");
  });

  it("runs the module given to init()", async () => {
    expectSameAsNode((await open(givenModule)).outcome, "wasm");
  });

  it("refuses a module that is not Huffle's", async () => {
    expect((await open(wrongModule)).outcome).toBe("engine-unavailable");
  });
});
