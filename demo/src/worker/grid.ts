// From a picture or a `.npy` file to an array of numbers.

import type { Element } from "huffle";
import { widthOf } from "../../../src/elements.js";
import { describeNpy, NPY_PREFIX, npyHeaderSize } from "../../../src/cli/npy.js";
import { type Bytes, bytesOf } from "./bytes.js";

export interface Grid {
  kind: "picture" | "array";
  bytes: Bytes;
  element: Element;
  /** In C order. A picture's is its height, its width and its channels. */
  shape: readonly number[];
}

/** The array, its packed forms and its restored form are all in memory at once. */
const MAX_MEGABYTES = 200;

function checkSize(size: number): void {
  if (size > MAX_MEGABYTES * 1e6)
    throw new Error(`it holds more than the ${MAX_MEGABYTES} MB of numbers that this page takes`);
}

async function readNpy(file: Blob, start: number): Promise<Grid> {
  if (start > file.size) throw new Error("it ends within its .npy header");
  const array = describeNpy(await bytesOf(file.slice(0, start)));
  if (!array || array.channels)
    throw new Error("its .npy header does not describe an array of little-endian numbers");
  if (array.shape.includes(0)) throw new Error("its array is empty");
  const size = array.shape.reduce((size, length) => size * length, widthOf(array.element));
  if (start + size > file.size) throw new Error("it ends before its array does");
  checkSize(size);
  return { kind: "array", bytes: await bytesOf(file.slice(start, start + size)), ...array };
}

/** How many channels say anything: 1 if all is grey, 3 with colours, and 4 if some is not opaque. */
function channelsUsed(rgba: Uint8ClampedArray): number {
  let [isGrey, isOpaque] = [true, true];
  for (let at = 0; at < rgba.length; at += 4) {
    isGrey &&= rgba[at] === rgba[at + 1] && rgba[at] === rgba[at + 2];
    isOpaque &&= rgba[at + 3] === 255;
  }
  if (!isOpaque) return 4;
  return isGrey ? 1 : 3;
}

async function readPicture(file: Blob): Promise<Grid> {
  const picture = await createImageBitmap(file, { colorSpaceConversion: "none" }).catch(() => {
    throw new Error("it is not a picture or a .npy file that this page can decode");
  });
  const { width, height } = picture;
  try {
    checkSize(4 * width * height);
    const canvas = new OffscreenCanvas(width, height).getContext("2d")!;
    canvas.drawImage(picture, 0, 0);
    const rgba = canvas.getImageData(0, 0, width, height).data;
    const channels = channelsUsed(rgba);
    const bytes = new Uint8Array(width * height * channels);
    for (let from = 0, to = 0; from < rgba.length; from += 4)
      for (let channel = 0; channel < channels; channel++) bytes[to++] = rgba[from + channel]!;
    return { kind: "picture", bytes, element: "u8", shape: [height, width, channels] };
  } finally {
    picture.close();
  }
}

/** Goes by the file's content, not by its name. */
export async function readGrid(file: Blob): Promise<Grid> {
  const headerSize = npyHeaderSize(await bytesOf(file.slice(0, NPY_PREFIX)));
  return headerSize > 0 ? readNpy(file, headerSize) : readPicture(file);
}
