import type { Grid } from "./grid.js";

const LONGEST_SIDE = 256;

/** A small copy of a picture. */
export function thumbnailOf({ bytes, shape }: Grid): ImageData {
  const [height, width, channels] = shape as [number, number, number];
  const stride = Math.ceil(Math.max(height, width) / LONGEST_SIDE);
  const image = new ImageData(Math.ceil(width / stride), Math.ceil(height / stride));
  image.data.fill(255);
  for (let y = 0, to = 0; y < height; y += stride) {
    for (let x = 0; x < width; x += stride, to += 4) {
      const from = (y * width + x) * channels;
      if (channels === 1) image.data.fill(bytes[from]!, to, to + 3);
      else image.data.set(bytes.subarray(from, from + channels), to);
    }
  }
  return image;
}
