// Arrays to try. They are made from a fixed seed.

import type { Grid } from "../worker/grid.js";
import { dice, signal } from "./samples.js";

export interface GridSample {
  label: string;
  name: string;
  make(): Grid;
}

/** Ranges of hills that fade into an evening sky, with a camera's grain. */
function hills(): Grid {
  const roll = dice();
  const [height, width] = [200, 320];
  const ridge = (range: number, x: number): number =>
    85 +
    28 * range +
    14 * Math.sin(x / (47 - 6 * range) + 2 * range) +
    4 * Math.sin(x / 11 + range);
  const bytes = new Uint8ClampedArray(height * width * 3);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const range = [3, 2, 1, 0].find((range) => y > ridge(range, x));
      const glow = 90 * Math.exp(-Math.hypot(x - 220, y - 60) / 45);
      const colour =
        range === undefined
          ? [120 + y + glow, 150 + y / 3 + glow, 205 - y / 2 + glow / 2]
          : [105 - 27 * range + glow, 125 - 20 * range + glow / 2, 150 - 29 * range];
      const light = (range === undefined ? 0 : (y - ridge(range, x)) / 2) + roll(4);
      for (const value of colour) bytes[at++] = value + light + (roll(8) ? 0 : 1);
    }
  }
  const shape = [height, width, 3];
  return { kind: "picture", bytes: new Uint8Array(bytes.buffer), element: "u8", shape };
}

/** The sea's temperature in hundredths of a degree, held as floats. */
function temperatures(): Grid {
  const roll = dice();
  const [height, width] = [180, 360];
  const values = Float32Array.from({ length: height * width }, (_, i) => {
    const [y, x] = [Math.floor(i / width), i % width];
    const eddies = 2 * Math.sin(x / 9 + Math.sin(y / 23)) + Math.sin(x / 2.3) * Math.cos(y / 41);
    return (Math.round(100 * (26 * Math.sin((Math.PI * y) / height) + eddies)) + roll(3)) / 100;
  });
  const bytes = new Uint8Array(values.buffer);
  return { kind: "array", bytes, element: "f32", shape: [height, width] };
}

/** Milliseconds that are all whole seconds. */
function timestamps(): Grid {
  const roll = dice();
  let time = 1_700_000_000_000n;
  const values = BigInt64Array.from({ length: 30_000 }, () => (time += BigInt(1000 * roll(40))));
  const bytes = new Uint8Array(values.buffer);
  return { kind: "array", bytes, element: "i64", shape: [values.length] };
}

function note(): Grid {
  const { buffer, length } = signal();
  return { kind: "array", bytes: new Uint8Array(buffer), element: "i16", shape: [length] };
}

export const GRIDS: GridSample[] = [
  { label: "Picture", name: "hills", make: hills },
  { label: "Grid of floats", name: "temperatures", make: temperatures },
  { label: "Timestamps", name: "timestamps", make: timestamps },
  { label: "Sound", name: "note", make: note },
];
