// A worker's script. It has an engine of its own, and imports nothing.

import { joinParent } from "#threads";
import { encoding } from "../borrowed.js";
import { Coder } from "./coder.js";
import { buffersOf, READY } from "./protocol.js";

const coder = new Coder();

// If this throws, the worker is never ready, and the caller's thread does its work.
encoding.machine();

const post = joinParent((request) => {
  const steps = coder.answer(request);
  let step = steps.next();
  while (!step.done) step = steps.next();
  if (step.value) post(step.value, buffersOf(step.value));
});
post(READY, []);
