// The last stage of planning: a series as planes, or without its commonest value.

import { GAP_WIDTH, MAX_VALUES, toSparse } from "../steps/sparse";
import { Step } from "../steps/step";
import { BUFFER_SIZE } from "./buffers";
import { Estimate, estimateSeries, fewPatches } from "./estimate";
import { MAX_PATCHES } from "./patches";
import { Series } from "./plan";
import { encodePlanes } from "./planes-encode";
import { allows, Planner, SPARSE_DEPTH } from "./planner";
import { toResiduals, Transform } from "./transform";

const ESTIMATE: usize = memory.data(offsetof<Estimate>(), 8);

/** Where a series is coded to learn its cost. Its chunks and tables can add a little to its size. */
const TRIAL: usize = memory.data(BUFFER_SIZE + BUFFER_SIZE / 8, 16);

/** Shares of the fill, in 256ths of the elements. */
const SPARSE: u32 = 128;
const VERY_SPARSE: u32 = 240;

function exactCost(source: Series, transform: Transform): u32 {
  return <u32>(encodePlanes(source.at, source.count, source.width, transform, TRIAL) - TRIAL);
}

/**
 * The start of a plan for the series without its fill, or null if more than `most` elements remain.
 * Unless none does, its two parts are the gaps and the values, which are yet to be planned.
 */
export function beginSparse(planner: Planner, source: Series, fill: u64, most: u32): Series | null {
  most = min(most, MAX_VALUES);
  if (!planner.fits(2, source.size + 2 * most)) return null;
  const gaps = planner.buffer(most + 24, GAP_WIDTH);
  const values = planner.buffer(most + 24, source.width);
  const count = toSparse(source.at, source.size, source.width, fill, most, gaps.at, values.at);
  if (count > most) return null;
  const plan = planner.begin(source, Step.Sparse).parameter(fill, source.width).parameter(count, 3);
  gaps.count = values.count = count;
  return count ? plan.add(gaps).add(values) : plan;
}

/** Plans a line in which Sparse may nest `depth` times. `isRough` leaves every cost to a full sample. */
export function planLineTo(planner: Planner, source: Series, depth: u32, isRough: bool): Series {
  const estimate = changetype<Estimate>(ESTIMATE);
  // A smaller sample understates the cost, so rough costs, by which layouts are compared, all get a full one.
  let patches = MAX_PATCHES >> (<u32>(!isRough && planner.channels > 2 && !planner.isExact));
  if (planner.isQuick) patches = min(patches, fewPatches(source));
  estimateSeries(source, patches, planner.isQuick, estimate);
  const planes = planner.begin(source, Step.Planes);
  let transform = estimate.transform;
  planes.cost = estimate.cost;
  const isShort = source.count <= planner.shortSeries;
  const isSparse = depth > 0 && estimate.fillShare >= SPARSE;
  // A sample misses the tables that make up much of a short series' cost.
  if (planner.isExact || (!isRough && isShort && planner.channels < 3)) {
    planes.cost = exactCost(source, transform);
    const cost = exactCost(source, estimate.runnerUp);
    if (cost < planes.cost) transform = estimate.runnerUp;
    planes.cost = min(planes.cost, cost);
  }
  store<u8>(planes.head, transform);
  // And it misses the few groups that make up the cost of a very sparse one, whose planes cannot win.
  if (isSparse && estimate.fillShare >= VERY_SPARSE && !planner.isExact && !isShort)
    planes.cost += source.count / 8;
  if (!isSparse || !planner.fits(1, source.size)) return planes;

  const mark = planner.top;
  let residuals = source;
  let outer: Series | null = null;
  if (estimate.sparseTransform != Transform.Raw) {
    residuals = planner.buffer(source.count, source.width);
    toResiduals(source.at, source.size, source.width, estimate.sparseTransform, 0, residuals.at);
    outer = planner.begin(source, Step.Residuals).parameter(estimate.sparseTransform, 1);
  }
  const sparse = beginSparse(planner, residuals, estimate.fill, (source.count * 5) / 8);
  if (!sparse) return planner.better(planes, null, mark);
  const gaps = sparse.takeParts();
  if (gaps) {
    // Values that come in clusters leave gaps that are sparse themselves.
    sparse.add(planLineTo(planner, gaps, depth - 1, false));
    sparse.add(planLineTo(planner, changetype<Series>(gaps.next), depth - 1, false));
  }
  return planner.better(planes, outer ? outer.add(sparse) : sparse, mark);
}

/** Plans a line with these steps. With none, only a rough cost is needed. */
export function planLine(planner: Planner, source: Series, steps: u32): Series {
  return planLineTo(planner, source, allows(steps, Step.Sparse) ? SPARSE_DEPTH : 0, steps == 0);
}
