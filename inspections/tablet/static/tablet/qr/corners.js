// Finding the three nested squares at a QR code's corners. Any line through one's centre crosses 1:1:3:1:1 modules.
import { levelAt } from "./picture.js";

const MOST_SQUARES = 30;
const MOST_CORNERS = 6;

export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** From like edge to like edge, which blur and spreading ink leave where they were. */
function moduleOf(a, b, c, d, e, f) {
  const unit = (e - a + f - b) / 12;
  const miss = Math.max(
    Math.abs(c - a - 2 * unit),
    Math.abs(d - b - 4 * unit),
    Math.abs(e - c - 4 * unit),
    Math.abs(f - d - 2 * unit),
  );
  return miss < 0.75 * unit && d - c > 1.9 * unit ? unit : 0;
}

function edgesFrom(ink, { x, y }, dx, dy, reach) {
  const edges = [];
  let before = levelAt(ink, x, y);
  for (let step = 1; step < reach && edges.length < 3 && (step > 1 || before > 0); step++) {
    const level = levelAt(ink, x + step * dx, y + step * dy);
    if (level > 0 !== before > 0) edges.push(step - level / (level - before));
    before = level;
  }
  return edges;
}

/** The centre and module of the square at `point`, along the unit vector (dx, dy); nothing if it is no such square. */
export function across(ink, point, dx, dy) {
  const [on, back] = [1, -1].map((way) => edgesFrom(ink, point, way * dx, way * dy, 12 * point.unit));
  const unit = on.length + back.length === 6 && moduleOf(-back[2], -back[1], -back[0], ...on);
  if (!unit) return undefined;
  const shift = (on[0] + on[1] - back[0] - back[1]) / 4;
  return { x: point.x + shift * dx, y: point.y + shift * dy, unit };
}

function confirmed(ink, seen) {
  const upright = across(ink, seen, 0, 1);
  const level = upright && across(ink, upright, 1, 0);
  if (!level || !(across(ink, level, Math.SQRT1_2, Math.SQRT1_2) ?? across(ink, level, Math.SQRT1_2, -Math.SQRT1_2)))
    return undefined;
  return { ...level, unit: Math.sqrt(level.unit * upright.unit) };
}

function squaresIn(ink) {
  const { width, height, levels } = ink;
  const [squares, edges] = [[], new Int32Array(width + 1)];
  for (let y = 0; y < height; y += 2) {
    for (let x = 0, count = 0; x < width; x++) {
      if (levels[y * width + x] > 0 === (count % 2 === 1)) continue;
      edges[count++] = x;
      if (count < 6 || count % 2) continue;
      const at = count - 6;
      const unit = moduleOf(edges[at], edges[at + 1], edges[at + 2], edges[at + 3], edges[at + 4], x);
      const found = unit > 1.4 && confirmed(ink, { x: (edges[at + 2] + edges[at + 3]) / 2, y: y + 0.5, unit });
      if (!found) continue;
      const same = squares.find((square) => distance(square, found) < 2 * square.unit);
      if (!same) squares.push({ ...found, rows: 1 });
      else {
        same.rows++;
        for (const name of ["x", "y", "unit"]) same[name] += (found[name] - same[name]) / same.rows;
      }
    }
  }
  return squares.sort((a, b) => b.rows - a.rows).slice(0, MOST_SQUARES);
}

/** How far three squares are from a code's right angle, equal sides and equal modules. */
function misfit(corner, right, below) {
  const [width, height] = [distance(corner, right), distance(corner, below)];
  const dot = (right.x - corner.x) * (below.x - corner.x) + (right.y - corner.y) * (below.y - corner.y);
  const units = [corner.unit, right.unit, below.unit];
  const faults = [
    Math.abs(dot) / width / height,
    Math.abs(Math.log(width / height)),
    Math.log(Math.max(...units) / Math.min(...units)),
  ];
  const fits = Math.max(...faults) < 0.7 && Math.min(width, height) > 8 * corner.unit;
  return fits ? faults[0] + faults[1] + 2 * faults[2] : Infinity;
}

/** The likeliest threes of squares, each as [top left, top right, bottom left]. */
export function cornersIn(ink) {
  const [squares, found] = [squaresIn(ink), []];
  const middle = { x: ink.width / 2, y: ink.height / 2 };
  for (const corner of squares)
    for (const right of squares)
      for (const below of squares) {
        const turn = (right.x - corner.x) * (below.y - corner.y) - (right.y - corner.y) * (below.x - corner.x);
        if (turn <= 0) continue;
        // Of several labels in view, the one that is aimed at comes first.
        const aside = (distance(right, middle) + distance(below, middle)) / Math.max(ink.width, ink.height);
        const doubt = 1 / Math.min(corner.rows, right.rows, below.rows);
        const cost = misfit(corner, right, below) + 2 * aside + doubt;
        if (cost < Infinity) found.push({ cost, squares: [corner, right, below] });
      }
  return found
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_CORNERS)
    .map((one) => one.squares);
}
