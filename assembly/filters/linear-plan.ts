// Plans the step Linear: for one series, and for the channels of one, each of which mixes in the residuals of those before it.

import { pointIn } from "../bits/math";
import { PACKED } from "../memory";
import { transpose } from "../steps/channels";
import {
  MAX_MIXES,
  MAX_SHIFT,
  predict,
  Predictor,
  SHORTEST_ROW,
  toTerms,
  WORK_SIZE,
} from "../steps/linear";
import { subtractElements } from "../steps/predict";
import { Step, TURN_BIT } from "../steps/step";
import { MAX_ROW, TAPS } from "../steps/taps";
import { likeliest } from "./estimate";
import { fitWeights, Regression, REGRESSION_SIZE } from "./fit";
import { planLine } from "./line";
import { fieldsOf, LINEAR_FIELDS, padded } from "./linear-decode";
import { Series } from "./plan";
import { Planner } from "./planner";
import { toResiduals, Transform } from "./transform";

/** A signal gets new weights after so many elements. */
const STRETCH: u32 = 2048;

/** The runs of four elements that the weights of a stretch, and of a grid, are fitted on. */
const STRETCH_RUNS: u32 = 128;
const GRID_RUNS: u32 = 768;

/** A shorter series cannot win back its weights. */
const SHORTEST: u32 = 128;

const predictor = changetype<Predictor>(memory.data(offsetof<Predictor>(), 4));
const regression = changetype<Regression>(memory.data(REGRESSION_SIZE, 4));

/** Whether a channel of so many elements can be a grid with such rows. */
export function suitsGrid(count: u32, row: u32): bool {
  return row >= SHORTEST_ROW && row <= min(count / 3, MAX_ROW);
}

/** The low bits that terms must leave out so that they hold differences of 16 times the usual size. */
function shiftFor(differences: Series): u32 {
  if (differences.width < 4) return 0;
  let bits: u32 = 0;
  for (let i: u32 = 0; i < 64; i++)
    bits += 64 - <u32>clz(abs(differences.elementAt(pointIn(differences.count, i))));
  return min(max<i32>(bits / 64 + 4 - 15, 0), MAX_SHIFT);
}

function termsOf(planner: Planner, series: Series): usize {
  // The next channel may be an element longer.
  const terms = planner.take((series.count + 1) * sizeof<i16>());
  toTerms(series.at, series.count, series.width, predictor.shift, terms);
  return padded(terms, series.count, series.count + 1);
}

/** Fits the predictor's weights. It leaves `differences`, which are from the left, as those that are to be predicted. */
function fit(planner: Planner, source: Series, differences: Series): void {
  const row = predictor.row;
  const count = source.count;
  let terms = termsOf(planner, differences);
  regression.rows = 0;
  regression.unit = source.width == 1 ? 256 : 1;
  if (predictor.isGrid) {
    const across = terms;
    const size = row * source.width;
    subtractElements(
      source.at + size,
      source.at,
      source.size - size,
      source.width,
      differences.at + size,
    );
    terms = termsOf(planner, differences);
    for (let i: u32 = 0; i < 2 * TAPS; i++) {
      const tap = i % TAPS;
      regression.add(
        (i < TAPS ? terms : across) - (tap < 2 ? tap + 1 : row + tap - 3) * sizeof<i16>(),
      );
    }
  } else {
    for (let back: u32 = 1; back <= 2 * TAPS; back++) regression.add(terms - back * sizeof<i16>());
  }
  if (predictor.mixes > 0) regression.add(predictor.last);
  if (predictor.mixes > 1) regression.add(predictor.former);
  regression.add(terms);

  const more = <u32>planner.isExact;
  if (predictor.isGrid)
    return fitWeights(regression, 2 * row + 1, count, GRID_RUNS << (2 * more), predictor.weights);
  for (
    let start: u32 = 0, weights = predictor.weights;
    start < count;
    start += row, weights += predictor.setSize
  )
    fitWeights(
      regression,
      max(start, 2 * TAPS + 1),
      min(start + row, count),
      STRETCH_RUNS << (2 * more),
      weights,
    );
}

/** Plans one series as a grid with such rows, or with 0 as a signal. The predictor has the residuals to mix in. */
function planPredicted(planner: Planner, source: Series, row: u32, steps: u32): Series | null {
  if (source.count < SHORTEST || !planner.fits(2, source.size + 2 * source.count + WORK_SIZE / 2))
    return null;
  predictor.isGrid = row > 0;
  predictor.row = row ? row : min(source.count, STRETCH);
  const weightsSize = predictor.sizeFor(source.count);
  const weights = (predictor.weights = planner.take(weightsSize));
  const residuals = planner.buffer(source.count, source.width);
  const mark = planner.top;
  const differences = planner.buffer(source.count, source.width);
  toResiduals(source.at, source.size, source.width, Transform.First, 0, differences.at, false);
  predictor.shift = shiftFor(differences);
  fit(planner, source, differences);
  predict(
    predictor,
    differences.at,
    source.count,
    source.width,
    false,
    planner.take(WORK_SIZE),
    residuals.at,
  );
  planner.top = mark;
  const plan = planner.begin(source, Step.Linear).parameter(fieldsOf(predictor), LINEAR_FIELDS);
  return plan.refer(weights, weightsSize).add(planLine(planner, residuals, steps));
}

/** Plans a channel, less the one before it that is likest, if any is. It is predicted if that gains. */
function planChannel(
  planner: Planner,
  whole: Series,
  parted: usize,
  channel: u32,
  row: u32,
  steps: u32,
): Series {
  const channels = planner.channels;
  const width = whole.width;
  const source = planner.channel(whole, parted, channels, channel);
  const other = planner.fits(1, source.size)
    ? likeliest(source, whole, parted, channels, channel)
    : channel;
  let rest = source;
  if (other < channel) {
    rest = planner.buffer(source.count, width);
    subtractElements(
      source.at,
      whole.channelAt(parted, channels, other),
      source.size,
      width,
      rest.at,
    );
  }
  let plan = planLine(planner, rest, steps);
  predictor.isKept = channel + 1 < channels;
  const mark = planner.top;
  // What takes under a bit an element is sparse, and no prediction will make it less.
  if (plan.cost > source.count / 8)
    plan = planner.better(plan, planPredicted(planner, rest, row, steps), mark);
  if (plan.step == Step.Linear) {
    predictor.former = predictor.last;
    predictor.last = termsOf(planner, changetype<Series>(plan.part));
    predictor.mixes = min(predictor.mixes + 1, MAX_MIXES);
  }
  return other < channel ? planner.begin(source, Step.Beside).parameter(other, 1).add(plan) : plan;
}

/** Plans a series with the block's channels. `row` is the elements in a channel's row, or 0 for a signal. */
export function planLinear(
  planner: Planner,
  source: Series,
  channels: u32,
  row: u32,
  steps: u32,
): Series | null {
  predictor.mixes = 0;
  predictor.isKept = false;
  // Without mixes any bytes will do, since their weights are 0.
  predictor.last = predictor.former = PACKED;
  if (channels == 1) return planPredicted(planner, source, row, steps);
  if (!planner.fits(2, source.size)) return null;
  // Green tells most of red and of blue, and comes second in nearly every order of pixels.
  const turn = <u32>(row > 0 && channels - 3 < 2 && source.count % channels == 0);
  const parted = planner.take(source.size);
  transpose(source.at, parted, source.count, source.width, channels, turn, false);
  const plan = planner.begin(source, Step.Channels).parameter(channels | (turn << TURN_BIT), 1);
  for (let channel: u32 = 0; channel < channels; channel++)
    plan.add(planChannel(planner, source, parted, channel, row, steps));
  return plan.steps & (1 << Step.Linear) ? plan : null;
}
