// Codes a short input one symbol at a time, and copies out the live tree after each. Its nodes are in
// preorder: each is a `Record`, and a leaf's symbols follow it.

import { HYBRID, M, MPLUS, RESTART, VITTER } from "../src/contract/constants";
import { MODELS_TO_TRACE, NO_TREE_TO_TRACE, OK, TOO_LONG_TO_TRACE } from "../src/contract/reasons";
import { bitsWritten, openWriter } from "./bits/writer";
import { Encoder } from "./frame/encoder";
import { PACKED, PLAIN } from "./memory";
import { Settings } from "./methods/settings";
import { startTreeOnTop } from "./methods/symbols";
import { encodeSymbols } from "./methods/symbols-encode";
import { fail, setResult } from "./results";
import { SetsModel } from "./sets/model";
import { Node as ClassNode } from "./sets/node";
import { countdownBegin } from "./siblings/countdown-encode";
import { SiblingModel } from "./siblings/order";
import { Node } from "./siblings/tree";
import { VitterNode } from "./siblings/vitter";
import { Alphabet, NO_ID, valueOf } from "./symbols/alphabet";


@unmanaged
class Record {
  /** Of no meaning in a root that has children: no tree keeps its sum. */
  weight: u32;
  /** A sibling tree's place for the node, from 0 at the root; or a class's first rank. */
  order: u32;
  /** A class's count. */
  count: u32;
  /** How many symbols follow, or -1 for an internal node. */
  symbols: i32;
}

// Each of these writes at `out`, and returns the address after what it wrote.

function addRecord(out: usize, weight: u32, order: u32, count: u32, symbols: i32): usize {
  const record = changetype<Record>(out);
  record.weight = weight;
  record.order = order;
  record.count = count;
  record.symbols = symbols;
  return out + offsetof<Record>();
}

function addSymbol(out: usize, alphabet: Alphabet, id: u32): usize {
  store<u32>(out, valueOf(alphabet, id, alphabet.width));
  return out + sizeof<u32>();
}

function traceClasses(out: usize, model: SetsModel, node: ClassNode): usize {
  if (!node.isLeaf) {
    out = traceClasses(addRecord(out, node.weight, 0, 0, -1), model, node.child);
    return traceClasses(out, model, node.child.sibling);
  }
  const symbols = node.symbols;
  const size: u32 = symbols.count ? symbols.size : 0;
  out = addRecord(out, node.weight, symbols.start, symbols.count, size);
  for (let i: u32 = 0; i < size; i++)
    out = addSymbol(out, model, model.member(symbols.start + i).idAtRank);
  return out;
}

/** `kindBits` is how many low bits of a place's weight say what kind of node stands there. */
function traceSiblings<T>(out: usize, model: SiblingModel, address: usize, kindBits: u32): usize {
  const node = changetype<T>(address);
  const weight = node.isRoot ? model.total : (<u32>node.weight) >> kindBits;
  const order = <u32>(address - model.root) / node.stride;
  if (!node.isLeaf) {
    out = traceSiblings<T>(addRecord(out, weight, order, 0, -1), model, node.children, kindBits);
    return traceSiblings<T>(out, model, node.children + node.stride, kindBits);
  }
  out = addRecord(out, weight, order, weight, <i32>(node.id != NO_ID));
  return node.id == NO_ID ? out : addSymbol(out, model, node.id);
}

/** Writes the records of a model's tree. */
export function traceTree(out: usize, model: usize, method: u32): usize {
  const sets = changetype<SetsModel>(model);
  const siblings = changetype<SiblingModel>(model);
  if (method == M || method == MPLUS) return traceClasses(out, sets, sets.root);
  if (method == VITTER) return traceSiblings<VitterNode>(out, siblings, siblings.root, 1);
  return traceSiblings<Node>(out, siblings, siblings.root, 0);
}

/** Every step holds a whole tree. */
const MOST_TRACED: u32 = 2048;

/** Far enough into the packed buffer to be clear of the bits. */
const RECORDS_OFFSET: u32 = 1 << 20;

/** How many symbols there are to trace in so many bytes, or a reason. They are to be put in the plain buffer. */
export function tracedSymbols(settings: Settings, byteLength: f64): i32 {
  if (!settings.hasTree) return NO_TREE_TO_TRACE;
  if (settings.namesWindows || settings.has(RESTART)) return MODELS_TO_TRACE;
  const count = floor(byteLength / settings.width);
  return count > MOST_TRACED ? fail(TOO_LONG_TO_TRACE, count, MOST_TRACED) : <i32>count;
}

/**
 * Takes the step after which `coded` of `count` symbols are coded, from 0 up, with no allocation between steps.
 * The results are the address of all the bits so far, their number, and the start and the end of the tree's records.
 */
export function traceStep(encoder: Encoder, coded: u32, count: u32): i32 {
  const format = encoder.settings;
  let status: i32;
  if (coded > 0) {
    status = encodeSymbols(encoder.model, format.method, PLAIN + (coded - 1) * format.width, 1);
  } else {
    openWriter(PACKED, RECORDS_OFFSET);
    status = startTreeOnTop(encoder, format);
    if (status == OK && format.countsDown)
      status = countdownBegin(
        changetype<SiblingModel>(encoder.model),
        PLAIN,
        count,
        format.method == HYBRID,
      );
  }
  if (status != OK) return status;
  const records = PACKED + RECORDS_OFFSET;
  setResult(0, PACKED);
  setResult(1, bitsWritten());
  setResult(2, records);
  setResult(
    3,
    format.countsDown && coded == count
      ? records
      : traceTree(records, encoder.model, format.method),
  );
  return OK;
}
