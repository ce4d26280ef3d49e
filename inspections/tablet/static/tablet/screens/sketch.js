// A sketch of the panel or node that shows where the next reading is taken. It is a guide, and not to scale.
import { svg } from "../dom.js";
import { t } from "../words.js";

const [WIDE, HIGH, MARGIN] = [300, 260, 30];
// Clockwise from the top left corner, as fractions of the face.
const AROUND = [
  [0, 0],
  [0.5, 0],
  [1, 0],
  [1, 0.5],
  [1, 1],
  [0.5, 1],
  [0, 1],
  [0, 0.5],
];

const frame = (label, ...parts) =>
  svg("svg", { viewBox: `0 0 ${WIDE} ${HIGH}`, role: "img", "aria-label": label }, parts);
const box = (x, y, width, height, name) => svg("rect", { x, y, width, height, class: name });
const stroke = ([x1, y1], [x2, y2], name = "next") => svg("line", { x1, y1, x2, y2, class: name });
const caption = ([x, y], words, name = "") => svg("text", { x, y, class: name }, String(words));
const spot = ([cx, cy], number, name, r = 14) =>
  svg("g", { class: `spot ${name}` }, svg("circle", { cx, cy, r }), caption([cx, cy], number));

/** `states` gives each point of the line its class: "next", a verdict, or "" while it is empty. */
export function panelSketch(outline, line, states, axis) {
  const { across = 4, up = 3, upright = true, openings = [], plates = {} } = outline ?? {};
  const shape = Math.min(Math.max(across / up, 0.4), 2.5);
  const height = Math.min(HIGH - 2 * MARGIN, (WIDE - 2 * MARGIN) / shape);
  const width = height * shape;
  const at = (x, y) => [(WIDE - width) / 2 + x * width, (HIGH - height) / 2 + y * height];
  const parts = [box(...at(0, 0), width, height, "panel")];
  const places = {};

  openings.forEach((name, index) => {
    const size = width / (openings.length * 2 + 0.6);
    const [x, y] = (places[name] = at((index + 0.5) / openings.length, 0.48));
    parts.push(box(x - size / 2, y - height * 0.2, size, height * 0.4, "opening"));
  });
  for (const [edge, names] of Object.entries(plates)) {
    names.forEach((name, index) => {
      const along = (index + 0.5) / names.length;
      const [x, y] = (places[name] = at(
        ...{ bottom: [along, 0.95], top: [along, 0.05], left: [0.05, 1 - along], right: [0.95, 1 - along] }[edge],
      ));
      const [dx, dy] = { bottom: [0, 24], top: [0, -24], left: [-28, 0], right: [28, 0] }[edge];
      parts.push(
        box(x - 9, y - 9, 18, 18, "plate"),
        caption([x + dx, y + dy], name, name === line?.location ? "named" : "quiet"),
      );
    });
  }
  const candidates = (line?.places ?? []).filter((name) => places[name]);
  if (line?.places?.length > 1) parts.push(candidates.map((name) => spot(places[name], "", "", 11)));
  else if (line && line.kind !== "check") parts.push(marks(line, states, axis, at, places[line.location], upright));
  else if (places[line?.location]) parts.push(spot(places[line.location], "", "next"));
  return frame(t("测点示意图", "Sketch of the points"), parts);
}

function marks(line, states, axis, at, place, upright) {
  const { item } = line;
  const next = states.indexOf("next");
  const along = (index) => (states.length > 1 ? 0.17 + (0.66 * index) / (states.length - 1) : 0.5);
  const spans = (ends) =>
    states.map((name, index) => {
      const [from, to] = ends(along(index));
      return [
        stroke(from, to, name === "next" ? "next" : "faint"),
        spot([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], index + 1, name),
      ];
    });
  if (line.feature) {
    const [x, y] = place ?? at(0.5, 0.5);
    const arm =
      axis &&
      stroke(
        ...(axis === "x"
          ? [
              [x - 38, y],
              [x + 38, y],
            ]
          : [
              [x, y - 38],
              [x, y + 38],
            ]),
      );
    return [
      arm,
      spot([x, y], line.places ? "" : next + 1, "next"),
      !place && line.location && caption([x, y + 52], line.location, "named"),
    ];
  }
  if (item === "length" || (item === "width" && upright)) return spans((y) => [at(0, y), at(1, y)]);
  if (["height", "width", "plumb"].includes(item)) return spans((x) => [at(x, 0), at(x, 1)]);
  if (line.raw || item?.includes("diagonal"))
    return [stroke(at(0, 0), at(1, 1)), stroke(at(1, 0), at(0, 1)), spot(at(0.5, 0.5), next + 1 || "", "next")];
  if (item?.startsWith("bow")) return [stroke(at(0, 0), at(1, 0)), spot(at(0.5, 0), next + 1, "next")];
  if (item === "thickness" && states.length >= 4 && states.length <= 8) {
    return states.map((name, index) => spot(at(...AROUND[states.length === 4 ? index * 2 : index]), index + 1, name));
  }
  return states.map((name, index) => spot(at(along(index), 0.5), index + 1, name));
}

/** Bolts are numbered along the top row and then along the bottom one. `states` goes by bolt number. */
export function nodeSketch(count, states) {
  const columns = count / 2;
  const bolts = Array.from({ length: count }, (_, index) => {
    const centre = [
      MARGIN + (((index % columns) + 0.5) * (WIDE - 2 * MARGIN)) / columns,
      HIGH * (index < columns ? 0.32 : 0.68),
    ];
    return spot(centre, index + 1, states[index + 1] ?? "", 23);
  });
  const plate = box(MARGIN, MARGIN, WIDE - 2 * MARGIN, HIGH - 2 * MARGIN, "panel");
  return frame(
    t("节点示意图", "Sketch of the node"),
    plate,
    stroke([8, HIGH / 2], [WIDE - 8, HIGH / 2], "faint"),
    bolts,
  );
}
