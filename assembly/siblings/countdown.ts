// Forward and hybrid coding, from Fruchtman, Klein and Shapira, "Bidirectional Adaptive
// Compression". The tree weighs what is still to come: a symbol's count goes down each time that it
// is coded, and at 0 it leaves the tree. Forward sends every count first. Hybrid sends each with
// the symbol's first occurrence, after an escape that counts down the symbols not yet met.

import { readDelta, writeDelta } from "../bits/integers";
import { overran } from "../bits/reader";
import { bitsWritten, keepInBounds } from "../bits/writer";
import { CORRUPT, OK } from "../status";
import { alphabet, idOf, loadSymbol, NO_ID, storeSymbol, valueOf } from "../symbols/alphabet";
import { readLiteral, writeLiteral } from "../symbols/literal";
import { noteModelBits } from "../tally";
import { readPath, slack, writePath } from "../trees/path";
import { admit, isMet, model, ROOT, symbolRecord } from "./order";
import {
  addAlongPath,
  attachLeaf,
  decrement,
  increment,
  Node,
  removeLast,
  splitLast,
} from "./tree";


@unmanaged
class CountdownNode extends Node {

  @inline
  count(): i32 {
    return this.add(-1);
  }
}

/** Occurrences that the counts read so far leave to the symbols not yet met. */
let unclaimed: u32 = 0;


@inline
function leafOf(id: u32): CountdownNode {
  return changetype<CountdownNode>(symbolRecord(id).leaf);
}

/** How often `node` can be incremented with no change but to the weights on its path. */
function roomAbove(node: Node): u32 {
  let room = i32.MAX_VALUE;
  for (; !node.isRoot; node = node.parent) {
    if (node.run.first != node.run.last) return 0;
    room = min(room, node.heavier.weight - node.weight - 1);
  }
  return room;
}

/** Adds a symbol to the tree as a weightless leaf, and increments that `count` times. */
function insert(id: u32, count: u32): void {
  const last = changetype<Node>(model.last);
  // A symbol that will not come again needs no leaf, only to be marked as met.
  if (count == 0) symbolRecord(id).leaf = ROOT;
  else if (model.total == 0) attachLeaf(last, id);
  else splitLast(last.isRoot ? model.total : last.weight, last.id, id);
  model.total += count;
  while (count > 0) {
    const leap = min(count, roomAbove(leafOf(id)));
    if (leap) addAlongPath(leafOf(id), leap);
    else increment(leafOf(id));
    count -= max<u32>(leap, 1);
  }
}

/** Completes the update for a leaf whose path has been walked. */
@inline
function countDown(leaf: Node): void {
  model.total--;
  if (slack < 0) reshape(leaf);
}

function reshape(leaf: Node): void {
  addAlongPath(leaf, 1);
  decrement(leaf);
  if (model.last.weight == 0) removeLast();
}

function writeCount(count: u32): void {
  const before = bitsWritten();
  writeDelta(count);
  noteModelBits(bitsWritten() - before);
}

/** Writes a symbol and its count, and puts it in the tree less the `coded` times it has come. */
function writeSymbol(id: u32, coded: u32): void {
  const count = symbolRecord(id).occurrences;
  writeLiteral(valueOf(id, alphabet.width));
  writeCount(count);
  insert(id, count - coded);
}

/** The mirror of `writeSymbol`. Returns the id, or a status. */
function readSymbol(coded: u32): i32 {
  const value = readLiteral();
  const count = readDelta();
  if (overran() || count > unclaimed || isMet(idOf(value, alphabet.width))) return CORRUPT;
  unclaimed -= count;
  const id = admit(value);
  if (id >= 0) insert(id, count - coded);
  return id;
}

/** Counts the text that `countdownEncode` will be given, and writes what goes ahead of it. */
export function countdownBegin(start: usize, count: u32, hybrid: bool): i32 {
  const width = alphabet.width;
  const end = start + count * width;
  let distinct: u32 = 0;
  for (let at = start; at < end; at += width) {
    const value = loadSymbol(at, width);
    let id = idOf(value, width);
    if (id == NO_ID && <i32>(id = admit(value)) < 0) return id;
    distinct += <u32>(symbolRecord(id).occurrences++ == 0);
  }
  if (distinct == 0) return OK;

  writeCount(distinct);
  if (hybrid) {
    insert(NO_ID, distinct);
    return OK;
  }
  for (let at = start; distinct > 0; at += width) {
    const id = idOf(loadSymbol(at, width), width);
    if (isMet(id)) continue;
    writeSymbol(id, 0);
    keepInBounds();
    distinct--;
  }
  return OK;
}

export function countdownEncode(at: usize, count: u32): i32 {
  const width = alphabet.width;
  for (const end = at + count * width; at < end; at += width) {
    const id = idOf(loadSymbol(at, width), width);
    const met = isMet(id);
    const leaf = leafOf(met ? id : NO_ID);
    writePath(leaf);
    countDown(leaf);
    if (!met) writeSymbol(id, 1);
    keepInBounds();
  }
  return OK;
}

export function countdownDecode(out: usize, count: u32, hybrid: bool): i32 {
  if (count == 0) return OK;
  const distinct = readDelta();
  if (overran() || distinct > count) return CORRUPT;
  unclaimed = count;
  if (hybrid) {
    insert(NO_ID, distinct);
  } else {
    for (let i: u32 = 0; i < distinct; i++) {
      const status = readSymbol(0);
      if (status < 0) return status;
    }
    if (unclaimed > 0) return CORRUPT;
  }

  const width = alphabet.width;
  for (const end = out + count * width; out < end; out += width) {
    if (model.total == 0) return CORRUPT;
    const leaf = readPath(changetype<CountdownNode>(ROOT));
    let id = leaf.id;
    countDown(leaf);
    if (id == NO_ID && <i32>(id = readSymbol(1)) < 0) return id;
    if (overran()) return CORRUPT;
    storeSymbol(out, width, valueOf(id, width));
  }
  return model.total == 0 ? OK : CORRUPT;
}
