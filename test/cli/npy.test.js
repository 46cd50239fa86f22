import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { describeNpy, NPY_PREFIX, npyHeaderSize } from "../../src/cli/npy.ts";
import { npyHeader, npyText } from "../support/npy.js";

const read = (...fields) => describeNpy(npyHeader(npyText(...fields)));

describe("a .npy header", () => {
  it.each([
    ["|b1", "u8"],
    ["|u1", "u8"],
    [">i1", "i8"],
    ["<u2", "u16"],
    ["<i2", "i16"],
    ["<u4", "u32"],
    ["<i4", "i32"],
    ["<u8", "u64"],
    ["<i8", "i64"],
    ["<f2", "f16"],
    ["<f4", "f32"],
    ["<f8", "f64"],
    ["<M8[ns]", "i64"],
    ["<m8[25s]", "i64"],
    ["<M8", "i64"],
  ])("gives %s as %s", (descr, element) => {
    expect(read(descr, "(3, 40)")).toEqual({ element, shape: [3, 40] });
  });

  it.each([
    ["<f4", "()", "False", "f32", []],
    ["<f4", "(7,)", "False", "f32", [7]],
    ["<f4", "(0, 7)", "False", "f32", [0, 7]],
    ["<f4", "(2L, 7L)", "False", "f32", [2, 7]],
    ["<f4", "(2, 3, 7)", "True", "f32", [7, 3, 2]],
    ["<c8", "(7,)", "False", "f32", [7, 2]],
    ["<c16", "(3, 7)", "True", "f64", [7, 3, 2]],
  ])("gives the shape of %s %s with fortran_order %s", (descr, tuple, order, element, shape) => {
    expect(read(descr, tuple, order)).toEqual({ element, shape });
  });

  const recordsOf = (fields) => `{'descr': ${fields}, 'fortran_order': False, 'shape': (5,), }`;

  it.each([
    ["[('t', '<M8[ns]'), ('x', '<f4'), ('n', '>i4'), ('ok', '|u1')]", 17],
    ["[('xyz', '<f4', (3,)), ('', '|V4'), (\"it's\", '<U2'), ('m', '<i2', (2, 2))]", 32],
  ])("takes each byte of the records %s for a channel", (fields, channels) => {
    expect(describeNpy(npyHeader(recordsOf(fields)))).toEqual({
      element: "u8",
      shape: [],
      channels,
    });
  });

  it.each([1, 2, 3])("is read in version %i, however its keys are written", (version) => {
    const header = npyHeader('{ "shape":(5,6),"fortran_order" : False,"descr":"<i2"}', { version });
    expect(npyHeaderSize(header.subarray(0, NPY_PREFIX))).toBe(header.length);
    expect(describeNpy(header)).toEqual({ element: "i16", shape: [5, 6] });
  });

  it.each([
    ...[">f4", "|f4", "|O", "<U4", "|S8", "|V8", "<f16", "<c32"].map((d) => npyText(d, "(5,)")),
    ...["(-1,)", "(1.5,)", "(,)", "(1,,2)", "5", "'5'", `(${"9".repeat(30)},)`].map((shape) =>
      npyText("<f4", shape),
    ),
    npyText("<c8", `(${"2,".repeat(32)})`),
    npyText("<f4", "(5,)", "'no'"),
    ...["[]", "[('x', '|O')]", "[('x', [('y', '<f4')])]", "[('x', '<f8', (9000,))]"].map(recordsOf),
    "{'descr': '<f4', 'fortran_order': False}",
    npyText("<f4", "(5,)").slice(0, -1),
    "",
  ])("tells nothing if it says %s", (text) => {
    expect(describeNpy(npyHeader(text))).toBeUndefined();
  });

  it("tells nothing if it is cut short, of a later version, or no whole number of elements", () => {
    const text = npyText("<f8", "(5,)");
    const header = npyHeader(text);
    for (let size = 0; size < header.length; size++)
      expect(describeNpy(header.subarray(0, size))).toBeUndefined();
    expect(describeNpy(npyHeader(text, { version: 4 }))).toBeUndefined();
    expect(describeNpy(npyHeader(text, { alignment: 100 }))).toBeUndefined();
  });

  it("is not waited for if it claims to be huge", () => {
    const header = npyHeader("{}", { version: 2 });
    header.writeUInt32LE(2 ** 32 - 1, 8);
    expect(npyHeaderSize(header)).toBe(0);
  });

  it("gives whole dimensions or nothing, whichever byte is changed", () => {
    const header = npyHeader(npyText("<f4", "(12, 34, 56)"));
    const change = fc.property(fc.nat(header.length - 1), fc.nat(255), (at, byte) => {
      const { shape = [] } = describeNpy(Uint8Array.from(header).fill(byte, at, at + 1)) ?? {};
      return shape.every((size) => Number.isSafeInteger(size) && size >= 0);
    });
    fc.assert(change, { seed: 1, numRuns: 2000 });
  });
});
