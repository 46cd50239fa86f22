// Chooses a series' transform from a sample, and says what its planes would then cost.

import { FLOATS, INTEGERS } from "../limits";
import { hasNegatives } from "./magnitudes";
import { PATCH, Patches, PATCHES_SIZE, SERIES_BYTES } from "./patches";
import { Series } from "./plan";
import { Transform } from "./transform";

const PATCHES: usize = memory.data(PATCHES_SIZE, 16);

/** A quick look takes the fewest patches, and another for every so many elements, up to the most. */
const FEWEST_PATCHES: u32 = 3;
const ELEMENTS_A_PATCH: u32 = 512;
const MOST_QUICK_PATCHES: u32 = 12;

/** What a sample tells of a series. */
@unmanaged
export class Estimate {
  transform: Transform;
  cost: u32;
  /** The transform that comes second, and its cost. */
  runnerUp: Transform;
  secondCost: u32;
  /** The transform after which one value, the fill, is commonest; and in how many 256ths of the sample. */
  sparseTransform: Transform;
  fill: u64;
  fillShare: u32;
}

/** Costs a transform, and notes it in `estimate` if it is the best, the second or the sparsest so far. */
function consider(estimate: Estimate, patches: Patches, transform: Transform, isQuick: bool): u32 {
  patches.transform(transform, true);
  const zeroPlanes = transform == Transform.Raw ? patches.zeros >> 3 : 0;
  const cost = patches.cost(isQuick ? estimate.cost : estimate.secondCost, isQuick, zeroPlanes);
  if (cost < estimate.cost) {
    estimate.secondCost = estimate.cost;
    estimate.runnerUp = estimate.transform;
    estimate.cost = cost;
    estimate.transform = transform;
  } else if (cost < estimate.secondCost) {
    estimate.secondCost = cost;
    estimate.runnerUp = transform;
  }
  if (patches.maySparse) {
    // A fill is taken out before any zigzag or shift.
    if (transform == Transform.Signed || transform == Transform.Rotated)
      patches.transform((transform = Transform.Raw), false);
    else if (patches.zeros) patches.transform(transform, false);
    const fill = patches.majority();
    const share = patches.shareOf(fill);
    if (
      share > estimate.fillShare ||
      (share == estimate.fillShare && transform < estimate.sparseTransform)
    ) {
      estimate.sparseTransform = transform;
      estimate.fill = fill;
      estimate.fillShare = share;
    }
  }
  return cost;
}

/** The order of differences with the smallest residuals, whose weight the patches then have. Once one has made things worse, another will too. */
function lightestOrder(patches: Patches): Transform {
  let order = Transform.Signed;
  for (patches.weight = patches.weigh(order); order < Transform.Third; order++) {
    const weight = patches.weigh(order + 1);
    if (weight >= patches.weight) break;
    patches.weight = weight;
  }
  return order;
}

/** How many patches a quick look at a series takes. */
export function fewPatches(series: Series): u32 {
  return min(FEWEST_PATCHES + series.count / ELEMENTS_A_PATCH, MOST_QUICK_PATCHES);
}

/** A measure of how small differences of some order make a series, less the elements at `like` if there are any. */
export function weightOf(series: Series, like: usize): u32 {
  const patches = changetype<Patches>(PATCHES);
  const count = min(series.count / PATCH, fewPatches(series));
  if (count == 0) return 0;
  patches.take(series, count, like);
  lightestOrder(patches);
  return patches.weight;
}

/** The first channel that one is worth comparing with. Pixels and stereo have few. Among more, a column is seldom like any but the last. */
export function firstLike(channel: u32, channels: u32): u32 {
  return channels <= 4 || channel == 0 ? 0 : channel - 1;
}

/**
 * Of the channels before this one, among those of `whole` that lie end to end from `parted`: the one that leaves the least when
 * it is subtracted, or this one if none gains.
 */
export function likeliest(
  source: Series,
  whole: Series,
  parted: usize,
  channels: u32,
  channel: u32,
): u32 {
  let best = channel;
  let least = channel ? weightOf(source, 0) : 0;
  least -= least / 32;
  for (let other = firstLike(channel, channels); other < channel; other++) {
    const weight = weightOf(source, whole.channelAt(parted, channels, other));
    if (weight >= least) continue;
    least = weight;
    best = other;
  }
  return best;
}

/** Fills in `estimate`, from at most so many patches. If `isQuick`, only one order of differences gets a histogram. */
export function estimateSeries(series: Series, most: u32, isQuick: bool, estimate: Estimate): void {
  const count = min(series.count / PATCH, most);
  estimate.transform = Transform.Raw;
  estimate.runnerUp = Transform.First;
  estimate.cost = estimate.secondCost = count ? u32.MAX_VALUE : series.size + SERIES_BYTES;
  estimate.fillShare = 0;
  if (count == 0) return;
  const patches = changetype<Patches>(PATCHES);
  patches.take(series, count, 0);
  if (isQuick) {
    const order = lightestOrder(patches);
    if (order > Transform.Signed) consider(estimate, patches, order, true);
    if (order != Transform.First && patches.drifts)
      consider(estimate, patches, Transform.First, true);
    // A sample may miss a few negative numbers, which would reach every plane.
    const isSigned = series.width > 1 && hasNegatives(series.at, series.size, series.width);
    if (!isSigned) consider(estimate, patches, Transform.Raw, true);
    else if (series.kind != FLOATS) consider(estimate, patches, Transform.Signed, true);
    if (series.kind != INTEGERS && series.width > 1)
      consider(estimate, patches, Transform.Rotated, true);
    // A rotation would move the sign in among the pattern.
    if (isSigned && patches.endsInPattern) consider(estimate, patches, Transform.Raw, true);
    return;
  }
  for (
    let transform = Transform.Raw, before = u32.MAX_VALUE;
    transform <= Transform.Third;
    transform++
  ) {
    const cost = consider(estimate, patches, transform, false);
    if (transform >= Transform.First && cost >= before) break;
    before = cost;
  }
}
