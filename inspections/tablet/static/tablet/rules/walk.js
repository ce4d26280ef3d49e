// Several sheets of one subject as one walk round it: a look, its whole sizes, and then each place in turn.

const FEATURES = ["", "opening", "plate", "lifter"];

/** The places of the face, anticlockwise from its bottom left corner. Each edge lists them rightwards or upwards. */
function roundTheFace({ plates: { bottom = [], right = [], top = [], left = [] } = {} } = {}) {
  return [...bottom, ...right, ...[...top].reverse(), ...[...left].reverse()];
}

/** A line that stands for a group's lines, and takes their extremes. */
function headOf(lines, extremes) {
  const places = lines.map((line) => line.location);
  const points = extremes.map((extreme, index) => ({ number: index + 1, extreme }));
  return { ...lines[0], location: places.length > 1 ? "" : places[0], places, points };
}

/**
 * Each sheet is {stage, lines, asks}, and each of its asks [indexes of lines, extremes].
 * In the result, a line has its `stage`, a check is a `glance`, and `under` is the index of the head that can answer
 * for a line.
 */
export function walkOf(sheets, outline) {
  const heads = new Map();
  const lines = sheets.flatMap(({ stage, lines: own, asks }) => {
    const staged = own.map((line) => ({ ...line, stage, glance: line.kind === "check" }));
    for (const [indexes, extremes] of asks) {
      const group = indexes.map((index) => staged[index]);
      const head = headOf(group, extremes);
      for (const line of group) heads.set(line, head);
    }
    return staged.flatMap((line) => (heads.get(line)?.places[0] === line.location ? [heads.get(line), line] : line));
  });
  const features = [...new Set([...FEATURES, ...lines.map((line) => line.feature ?? "")])];
  const places = [...new Set(["", ...roundTheFace(outline), ...lines.map((line) => line.location)])];
  const rank = (line) =>
    line.glance ? -1 : features.indexOf(line.feature ?? "") * places.length + places.indexOf(line.location);
  const walk = lines.sort((a, b) => rank(a) - rank(b));
  return walk.map((line) => (heads.has(line) ? { ...line, under: walk.indexOf(heads.get(line)) } : line));
}
