// Draws the day that the slider chooses. Each day is one chunk, and one request.

import { register } from "huffle/zarr";
import * as zarr from "zarrita";

register(zarr.registry);

const [canvas, slider, output] = document.querySelectorAll("canvas, input, output");
const store = new zarr.FetchStore(new URL("climate.zarr/temperature", location.href));
const opening = zarr.open.v3(store, { kind: "array" });

/** From blue at -40 °C to red at 40 °C. */
function draw({ data, shape: [height, width] }) {
  const image = new ImageData(width, height);
  data.forEach((celsius, i) => {
    const warmth = (255 * (celsius + 40)) / 80;
    image.data.set([warmth, 80, 255 - warmth, 255], 4 * i);
  });
  Object.assign(canvas, { width, height }).getContext("2d").putImageData(image, 0, 0);
}

async function show() {
  const day = slider.valueAsNumber;
  try {
    const temperatures = await opening;
    slider.max = temperatures.shape[0] - 1;
    const slice = await zarr.get(temperatures, [day, null, null]);
    // The slider may have moved on while this day was fetched.
    if (day !== slider.valueAsNumber) return;
    draw(slice);
    output.value = `Day ${day + 1}`;
  } catch (error) {
    output.value = `Day ${day + 1} could not be read: ${(error.cause ?? error).message}`;
  }
}

slider.addEventListener("input", show);
show();
