// Where things lie in a QR code of each version (ISO/IEC 18004), and how its codewords are split into blocks.

const numbers = (text) => text.split(" ").map(Number);

// For each level, in the order of its two format bits (M, L, H, Q), by version.
const CHECK_WORDS = [
  "10 16 26 18 24 16 18 22 22 26 30 22 22 24 24 28 28 26 26 26 26 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28 28",
  "7 10 15 20 26 18 20 24 30 18 20 24 26 30 22 24 28 30 28 28 28 28 30 30 26 28 30 30 30 30 30 30 30 30 30 30 30 30 30 30",
  "17 28 22 16 22 28 26 26 24 28 24 28 22 24 24 30 28 28 26 28 30 24 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30 30",
  "13 22 18 26 18 24 18 22 20 24 28 26 24 20 30 24 28 28 26 30 28 30 30 30 30 28 30 30 30 30 30 30 30 30 30 30 30 30 30 30",
].map(numbers);
const BLOCKS = [
  "1 1 1 2 2 4 4 4 5 5 5 8 9 9 10 10 11 13 14 16 17 17 18 20 21 23 25 26 28 29 31 33 35 37 38 40 43 45 47 49",
  "1 1 1 1 1 2 2 2 2 4 4 4 4 4 6 6 6 6 7 8 8 9 9 10 12 12 12 13 14 15 16 17 18 19 19 20 21 22 24 25",
  "1 1 2 4 4 4 5 6 8 8 11 11 16 16 18 16 19 21 25 25 25 34 30 32 35 37 40 42 45 48 51 54 57 60 63 66 70 74 77 81",
  "1 1 2 2 4 4 6 6 8 8 8 10 12 16 12 17 16 18 21 20 23 23 25 27 29 34 34 35 38 40 43 45 48 51 53 56 59 62 65 68",
].map(numbers);

export const LAST_VERSION = 40;
export const sideOf = (version) => 17 + 4 * version;
export const blocksOf = (version, level) => [BLOCKS[level][version - 1], CHECK_WORDS[level][version - 1]];

function alignmentLines(version) {
  if (version === 1) return [];
  const [gaps, last] = [Math.floor(version / 7) + 1, sideOf(version) - 7];
  const step = version === 32 ? 26 : 2 * Math.ceil((last - 6) / gaps / 2);
  return [6, ...Array.from({ length: gaps }, (_, index) => last - index * step)];
}

const layouts = new Map();

/** Row by row: `fixed` is 1 where every code is dark and -1 where it is light; `reserved` marks what holds no data. */
export function layoutOf(version) {
  if (!layouts.has(version)) layouts.set(version, drawLayout(version));
  return layouts.get(version);
}

function drawLayout(version) {
  const side = sideOf(version);
  const [fixed, reserved] = [new Int8Array(side * side), new Uint8Array(side * side)];
  const mark = (x, y, shade) => {
    if (Math.min(x, y) < 0 || Math.max(x, y) >= side) return;
    reserved[y * side + x] = 1;
    fixed[y * side + x] ||= shade;
  };
  const rings = (x, y, shades) => {
    for (let down = 1 - shades.length; down < shades.length; down++)
      for (let along = 1 - shades.length; along < shades.length; along++)
        mark(x + along, y + down, shades[Math.max(Math.abs(along), Math.abs(down))]);
  };
  const finder = [1, 1, -1, 1, -1];
  rings(3, 3, finder);
  rings(side - 4, 3, finder);
  rings(3, side - 4, finder);
  const lines = alignmentLines(version);
  for (const x of lines) for (const y of lines) if (!reserved[y * side + x]) rings(x, y, [1, -1, 1]);
  const markBothWays = (x, y, shade) => {
    mark(x, y, shade);
    mark(y, x, shade);
  };
  for (let at = 0; at < side; at++) {
    markBothWays(at, 6, at % 2 ? -1 : 1);
    if (at <= 8 || at >= side - 8) markBothWays(at, 8, 0);
  }
  if (version >= 7) for (let bit = 0; bit < 18; bit++) markBothWays(side - 11 + (bit % 3), Math.floor(bit / 3), 0);
  return { side, fixed, reserved };
}
