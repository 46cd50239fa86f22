// `huffle/worker`: a worker's script. It has an engine of its own, and imports nothing.

import { parentPort } from "#threads";
import { Copies } from "../copies.js";
import { machine } from "../engine/index.js";
import { Coder } from "./coder.js";
import { seal, unseal } from "./envelope.js";
import { listen } from "./link.js";
import type { Request } from "./protocol.js";

const coder = new Coder();
const dictionaries = new Copies();
const port = parentPort();

// If this throws, the worker is never ready, and the caller's thread does its work.
const engine = machine().name;

listen(port, (message) => {
  const request = unseal(message) as Request | undefined;
  if (!request) return;
  const { options } = request;
  if (options?.dictionary) options.dictionary = dictionaries.of(options.dictionary as Uint8Array);
  const steps = coder.answer(request);
  let step = steps.next();
  while (!step.done) step = steps.next();
  if (step.value) port.postMessage(...seal(step.value));
});
port.postMessage(...seal({ engine }));
