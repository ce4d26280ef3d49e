// Laying a grid of modules over a code that is seen at a slant.
//
// A grid is a version and four points: the centres of the three corner squares, and of the alignment mark near the
// fourth corner. Version 1 has no such mark, so there the point is only where one would be.
import { across, distance } from "./corners.js";
import { LAST_VERSION, layoutOf, sideOf } from "./layout.js";
import { levelAt } from "./picture.js";

const MARK_SEARCH_MODULES = 6;
const MOST_MARKS = 2;

const markShare = (version) => (sideOf(version) - 10) / (sideOf(version) - 7);

/** The point at shares (s, t) of the way between the corners, whose `depths` say how far each is from the lens. */
function projected([a, b, c], depths, s, t) {
  const [u, v, w] = [(1 - s - t) * depths[0], s * depths[1], t * depths[2]];
  return { x: (u * a.x + v * b.x + w * c.x) / (u + v + w), y: (u * a.y + v * b.y + w * c.y) / (u + v + w) };
}

function depthsOf({ version, points: [a, b, c, mark] }) {
  const area = (p, q) => (p.x - mark.x) * (q.y - mark.y) - (p.y - mark.y) * (q.x - mark.x);
  const share = markShare(version);
  return [area(b, c) / (1 - 2 * share), area(c, a) / share, area(a, b) / share];
}

/** The picture's level at the centre of each module, row by row. */
export function sampled(picture, grid) {
  const [side, depths, [a, b, c]] = [sideOf(grid.version), depthsOf(grid), grid.points];
  const levels = new Float32Array(side * side);
  for (let y = 0; y < side; y++)
    for (let x = 0; x < side; x++) {
      const v = ((x - 3) / (side - 7)) * depths[1];
      const w = ((y - 3) / (side - 7)) * depths[2];
      const u = (1 - (x + y - 6) / (side - 7)) * depths[0];
      const sum = u + v + w;
      levels[y * side + x] = levelAt(picture, (u * a.x + v * b.x + w * c.x) / sum, (u * a.y + v * b.y + w * c.y) / sum);
    }
  return { width: side, height: side, levels };
}

/** The share of the two dotted lines between the corners that alternate as they should: a half by chance. */
function timing(ink, grid) {
  const [side, depths] = [sideOf(grid.version), depthsOf(grid)];
  let right = 0;
  for (const turned of [false, true]) {
    const level = (at) => {
      const shares = [(at - 3) / (side - 7), 3 / (side - 7)];
      const { x, y } = projected(grid.points, depths, ...(turned ? shares.reverse() : shares));
      return levelAt(ink, x, y);
    };
    for (let at = 7; at < side - 7; at++) right += 2 * level(at) > level(at - 1) + level(at + 1) === (at % 2 === 0);
  }
  return right / (2 * (side - 14));
}

/** The places that look most like an alignment mark, around where one is expected. */
function marksNear(ink, squares, depths, version) {
  const [share, step] = [markShare(version), 1 / (sideOf(version) - 7)];
  const reach = 2 * MARK_SEARCH_MODULES + 4;
  const place = (x, y) => projected(squares, depths, share + (x * step) / 2, share + (y * step) / 2);
  const levels = [];
  for (let y = -reach; y <= reach; y++)
    for (let x = -reach; x <= reach; x++) levels.push(levelAt(ink, place(x, y).x, place(x, y).y));
  const found = [];
  for (let y = 4 - reach; y <= reach - 4; y++)
    for (let x = 4 - reach; x <= reach - 4; x++) {
      let likeness = 0;
      for (let down = -2; down <= 2; down++)
        for (let along = -2; along <= 2; along++) {
          const weight = [4, -2, 0.75][Math.max(Math.abs(down), Math.abs(along))];
          likeness += weight * levels[(y + 2 * down + reach) * (2 * reach + 1) + x + 2 * along + reach];
        }
      found.push({ x, y, likeness });
    }
  const best = [];
  for (const one of found.sort((a, b) => b.likeness - a.likeness))
    if (best.length < MOST_MARKS && best.every((other) => distance(one, other) > 3)) best.push(one);
  return best.map(({ x, y }) => place(x, y));
}

/** The grids that three corner squares could belong to, likeliest first. */
export function gridsOn(ink, squares) {
  const sides = [1, 2].map((end) => {
    const length = distance(squares[0], squares[end]);
    const [dx, dy] = [(squares[end].x - squares[0].x) / length, (squares[end].y - squares[0].y) / length];
    const units = squares.map((square) => (across(ink, square, dx, dy) ?? square).unit);
    return { units, modules: length / Math.sqrt(units[0] * units[end]) + 7 };
  });
  // In perspective, an area shrinks with the cube of its depth.
  const depths = squares.map((_, index) => (sides[0].units[index] * sides[1].units[index]) ** (-1 / 3));
  const nearest = Math.round(((sides[0].modules + sides[1].modules) / 2 - 17) / 4);
  const grids = [0, -1, 1, -2, 2]
    .slice(0, nearest > 10 ? 5 : 3)
    .map((offset) => nearest + offset)
    .filter((version) => version >= 1 && version <= LAST_VERSION)
    .flatMap((version) => {
      const expected = projected(squares, depths, markShare(version), markShare(version));
      const marks = version > 1 ? marksNear(ink, squares, depths, version) : [];
      return [...marks, expected].map((mark) => ({ version, points: [...squares, mark] }));
    });
  // Dirt may lie on the dotted lines, so the version that the corners suggest is favoured.
  const scored = grids.map((grid) => ({ ...grid, score: timing(ink, grid) + 0.1 * (grid.version === nearest) }));
  return scored.filter((grid) => grid.score > 0.7).sort((a, b) => b.score - a.score);
}

/** Highest when each sample is at a module's centre, where neighbours differ most, and the fixed patterns agree. */
function sharpness(ink, grid) {
  const { side, fixed } = layoutOf(grid.version);
  const { levels } = sampled(ink, grid);
  let sum = 0;
  for (let at = side; at < levels.length; at++) {
    sum += 2 * fixed[at] * levels[at] + Math.abs(levels[at] - levels[at - side]);
    if (at % side) sum += Math.abs(levels[at] - levels[at - 1]);
  }
  return sum;
}

/** Nudges each of the four points for as long as the modules come out sharper. */
export function fitted(ink, grid) {
  let [best, most] = [grid, sharpness(ink, grid)];
  for (const modules of [0.5, 0.25, 0.12]) {
    const step = modules * grid.points[0].unit;
    for (const index of [3, 0, 1, 2, 3])
      for (const [axis, way] of ["x", "y"].flatMap((name) => [step, -step].map((move) => [name, move])))
        for (let moves = 0; moves < 3; moves++) {
          const points = best.points.map((point, at) => (at === index ? { ...point, [axis]: point[axis] + way } : point));
          const score = sharpness(ink, { ...best, points });
          if (!(score > most)) break;
          [best, most] = [{ ...best, points }, score];
        }
  }
  return best;
}
