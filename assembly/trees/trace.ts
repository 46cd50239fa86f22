// Copies out the live tree, in preorder. Each node is a `Record`, and a leaf's symbols follow it.

import { member, Node as ClassNode, ROOT as CLASS_ROOT, UNSEEN } from "../sets/model";
import { model, NODE_SIZE, ROOT } from "../siblings/order";
import { Node } from "../siblings/tree";
import { VitterNode } from "../siblings/vitter";
import { alphabet, NO_ID, valueOf } from "../symbols/alphabet";

const enum TreeKind {
  Classes,
  Siblings,
  Vitter,
}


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

let out: usize = 0;

function addRecord(weight: u32, order: u32, count: u32, symbols: i32): void {
  const record = changetype<Record>(out);
  record.weight = weight;
  record.order = order;
  record.count = count;
  record.symbols = symbols;
  out += offsetof<Record>();
}

function addSymbol(id: u32): void {
  store<u32>(out, valueOf(id, alphabet.width));
  out += 4;
}

function traceClasses(node: ClassNode): void {
  if (node.isLeaf) {
    const symbols = node.symbols;
    const size: u32 = symbols == UNSEEN ? 0 : symbols.size;
    addRecord(node.weight, symbols.start, symbols.count, size);
    for (let i: u32 = 0; i < size; i++) addSymbol(member(symbols.start + i).idAtRank);
  } else {
    addRecord(node.weight, 0, 0, -1);
    traceClasses(changetype<ClassNode>(node.children));
    traceClasses(changetype<ClassNode>(node.children).sibling);
  }
}

/** `kindBits` is how many low bits of a place's weight say what kind of node stands there. */
function traceSiblings<T>(address: usize, kindBits: u32): void {
  const node = changetype<T>(address);
  const weight = node.isRoot ? model.total : (<u32>node.weight) >> kindBits;
  const order = <u32>(address - ROOT) / NODE_SIZE;
  if (node.isLeaf) {
    addRecord(weight, order, weight, <i32>(node.id != NO_ID));
    if (node.id != NO_ID) addSymbol(node.id);
  } else {
    addRecord(weight, order, 0, -1);
    traceSiblings<T>(node.children, kindBits);
    traceSiblings<T>(node.children + NODE_SIZE, kindBits);
  }
}

/** Returns the address after the last record. */
export function traceTree(kind: TreeKind, at: usize): usize {
  out = at;
  if (kind == TreeKind.Classes) traceClasses(CLASS_ROOT);
  else if (kind == TreeKind.Siblings) traceSiblings<Node>(ROOT, 0);
  else traceSiblings<VitterNode>(ROOT, 1);
  return out;
}
