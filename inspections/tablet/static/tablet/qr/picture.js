// A grey picture is { width, height, levels }, row by row, with 0 for black.

export function greyOf({ width, height, data }) {
  const levels = new Float32Array(width * height);
  for (let at = 0; at < levels.length; at++) levels[at] = (data[4 * at] + 2 * data[4 * at + 1] + data[4 * at + 2]) / 4;
  return { width, height, levels };
}

/** Each level becomes the mean of the square that reaches `radius` around it. */
export function smoothed({ width, height, levels }, radius) {
  const [means, columns] = [new Float32Array(levels.length), new Float64Array(width)];
  let rows = 0;
  const addRow = (y, sign) => {
    if (y < 0 || y >= height) return;
    rows += sign;
    for (let x = 0; x < width; x++) columns[x] += sign * levels[y * width + x];
  };
  for (let y = -radius; y < height; y++) {
    addRow(y + radius, 1);
    addRow(y - radius - 1, -1);
    for (let x = -radius, sum = 0; y >= 0 && x < width; x++) {
      if (x + radius < width) sum += columns[x + radius];
      if (x > radius) sum -= columns[x - radius - 1];
      if (x >= 0) means[y * width + x] = sum / rows / (Math.min(x + radius + 1, width) - Math.max(x - radius, 0));
    }
  }
  return { width, height, levels: means };
}

/** Above zero where it is darker than its surroundings, so that shadow and dim light do not matter. */
export function inkOf(picture, radius, sign = 1) {
  const ink = smoothed(picture, radius);
  const [levels, own] = [ink.levels, picture.levels];
  // The margin keeps an even surface from breaking into specks.
  for (let at = 0; at < levels.length; at++) levels[at] = sign * (levels[at] - own[at]) - 0.02 * levels[at];
  return ink;
}

/** Between pixels too. A pixel's centre is at a half; beyond the edge, the edge goes on. */
export function levelAt({ width, height, levels }, x, y) {
  const along = Math.min(Math.max(x - 0.5, 0), width - 1.001);
  const down = Math.min(Math.max(y - 0.5, 0), height - 1.001);
  const at = (down | 0) * width + (along | 0);
  const right = along - (along | 0);
  const upper = levels[at] + right * (levels[at + 1] - levels[at]);
  const lower = levels[at + width] + right * (levels[at + width + 1] - levels[at + width]);
  return upper + (down - (down | 0)) * (lower - upper);
}
