// Reading a QR code in a picture, for the browsers that cannot: Safari, and Android without Google's services.
import { cornersIn } from "./corners.js";
import { fitted, gridsOn, sampled } from "./grid.js";
import { greyOf, inkOf, smoothed } from "./picture.js";
import { textOf } from "./text.js";

// `calm` evens out a dim picture's grain, and `around` is the share of the picture that counts as surroundings.
// A small one brings out blurred squares; a large one is for a code that fills the view.
const WAYS = [
  { calm: 1, around: 1 / 24 },
  { calm: 0, around: 1 / 70 },
  { calm: 2, around: 1 / 50 },
  { calm: 2, around: 1 / 8 },
  { calm: 1, around: 1 / 16, sign: -1 },
];
const SHARPENINGS = [0.6, 0, 1.5, 3];
const MOST_GRIDS = 3;
const MOST_FITS = 2;

export const WAYS_TO_LOOK = WAYS.length;

function textUnder(picture, grid, sign) {
  const modules = sampled(picture, grid);
  const [near, around] = [smoothed(modules, 1).levels, smoothed(modules, 4).levels];
  for (const strength of SHARPENINGS) {
    // Blur mixes each module with its neighbours, so their share is taken out again.
    const isDark = (level, at) => sign * (around[at] - level - strength * (level - near[at])) > 0;
    const text = textOf(Uint8Array.from(modules.levels, isDark), grid.version);
    if (text) return text;
  }
  return undefined;
}

/** The text of a QR code in an ImageData, or nothing. Each `way`, from 0 to WAYS_TO_LOOK, suits other pictures. */
export function readCode(image, way) {
  const { calm, around, sign = 1 } = WAYS[way % WAYS.length];
  const grey = greyOf(image);
  const picture = calm ? smoothed(grey, calm) : grey;
  const ink = inkOf(picture, Math.ceil(around * Math.min(image.width, image.height)) + calm, sign);
  let fits = 0;
  for (const squares of cornersIn(ink)) {
    for (const grid of gridsOn(ink, squares).slice(0, MOST_GRIDS)) {
      const text =
        textUnder(picture, grid, sign) ?? (fits++ < MOST_FITS && textUnder(picture, fitted(ink, grid), sign));
      if (text) return text;
    }
  }
  return undefined;
}
