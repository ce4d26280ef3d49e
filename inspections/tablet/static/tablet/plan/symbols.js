// What a plan shows. Each state has its own shape, so that sunlight and colour blindness hide nothing.
import { h, svg } from "../dom.js";
import { say, t } from "../words.js";

const CIRCLE = "M-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0";
const SQUARE = "M-9-9h18v18h-18z";
const DIAMOND = "M0-8 8 0 0 8-8 0z";
const TRIANGLE = "M0-15 13 8h-26z";
const LOOKS = {
  awaited: [CIRCLE, t("未发货", "Not yet sent")],
  shipped: [CIRCLE, t("在途", "On its way")],
  received: [SQUARE, t("已进场", "Received")],
  installed: [SQUARE, t("已安装", "Installed")],
  gone: ["M-10-6-6-10 0-4 6-10 10-6 4 0 10 6 6 10 0 4-6 10-10 6-4 0z", t("已退货或报废", "Returned or scrapped")],
  open: [DIAMOND, t("接缝未封闭", "Joint not closed")],
  closed: [DIAMOND, t("接缝已封闭", "Joint closed")],
  held: ["M-6-15h12l9 9v12l-9 9h-12l-9-9v-12z", t("已冻结", "Held")],
  sampled: ["M0-13 4-4 13-4 6 3 8 12 0 7-8 12-6 3-13-4-4-4z", t("抽查房间", "Sampled room")],
  finding: [TRIANGLE, t("未关闭的不合格项", "Open finding")],
  unsent: [TRIANGLE, t("本机记录的不合格项", "Finding recorded on this device")],
  room: ["M-3-3h6v6h-6z"],
  chosen: ["M-14 0a14 14 0 1 0 28 0a14 14 0 1 0-28 0M0-20v14M0 6v14M-20 0h14M6 0h14"],
};
const STAGES = { shipped: "shipped", received: "received", installed: "installed" };
// A joint with no second wall to show where it is stands beside its piece.
const BESIDE = { bottom: [0, 26], left: [-26, 0], right: [26, 0] };

const shape = (look) => svg("path", { d: LOOKS[look][0], class: `plan-${look}` });
const lookOf = ({ stage }) => STAGES[stage] ?? (["returned", "scrapped", ""].includes(stage) ? "gone" : "awaited");

export function marker(look, at, { label, name, held, ...more } = {}) {
  const state = [LOOKS[look][1], held && LOOKS.held[1]].filter(Boolean).join(" · ");
  const element = svg(
    "g",
    { "data-id": more.id, "data-look": look, ...(name && { tabindex: 0, role: "button" }) },
    name && svg("title", {}, `${name} ${state}`),
    held && shape("held"),
    shape(look),
    label && svg("text", { y: more.kind === "room" ? 28 : -16, class: `of-${more.kind}` }, label),
  );
  return { at, look, name, state, held, element, ...more };
}

export const line = ([[x1, y1], [x2, y2]], look) => svg("line", { x1, y1, x2, y2, class: `plan-${look}` });

const placed = (things) => things.filter(({ at }) => at);

export const positionMarkers = (scene) =>
  placed(scene.positions).map(({ at, code, label, piece, held, id, stage }) =>
    marker(lookOf({ stage }), at, { kind: "piece", id: piece ?? undefined, position: id, name: code, label, held }),
  );

export const roomMarkers = (scene) =>
  placed(scene.rooms).map(({ at, name, sampled, id }) =>
    marker(sampled ? "sampled" : "room", at, { kind: "room", id, label: name }),
  );

const jointMarkers = (scene) =>
  placed(scene.joints).map(({ at, id, code, closed, held, beside, edge }) =>
    marker(closed ? "closed" : "open", at, { kind: "joint", id, name: code, held, ...(beside && { nudge: BESIDE[edge] }) }),
  );

export const nameOfFinding = ({ code, subject_code: subject, title }) => [code, subject, say(title)].join(" ").trim();

const findingMarkers = (scene) =>
  placed(scene.findings).map((one) =>
    marker(one.code ? "finding" : "unsent", one.at, {
      kind: "finding",
      id: one.id,
      name: nameOfFinding(one),
      // One with no pin stands at its subject's shoulder, and leaves it in sight.
      nudge: one.pinned ? [0, 0] : [22, 20],
    }),
  );

export const markersOf = (scene) => [roomMarkers, jointMarkers, positionMarkers, findingMarkers].flatMap((of) => of(scene));

/** The walls, with a band under those of the rooms that `isBanded`. */
export function linesOf(scene, isBanded = (room) => room.sampled) {
  const banded = new Set(scene.rooms.filter(isBanded).flatMap((room) => room.positions));
  const positions = placed(scene.positions);
  return [
    positions.filter(({ id }) => banded.has(id)).map(({ at, ends }) => line(ends.length ? ends : [at, at], "band")),
    positions.filter(({ ends }) => ends.length).map((one) => line(one.ends, lookOf(one))),
  ];
}

export function legend(markers) {
  const used = new Set(markers.flatMap(({ look, held }) => [look, held && "held"]));
  const shown = Object.entries(LOOKS).filter(([look, [, name]]) => name && used.has(look));
  return h(
    "ul.plan-legend",
    shown.map(([look, [, name]]) => h("li", svg("svg", { viewBox: "-16 -16 32 32" }, shape(look)), name)),
  );
}

function awayFrom([x, y], { at, ends = [] }) {
  const [[x1, y1], [x2, y2]] = ends.length ? ends : [at, at];
  const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2 || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(x - x1 - share * (x2 - x1), y - y1 - share * (y2 - y1));
}

/** What a finding may be on, as [id, code], the nearest to the point first. */
export function subjectsNear(scene, point) {
  const pieces = scene.positions.filter(({ piece }) => piece).map((one) => ({ ...one, id: one.piece }));
  const away = (one) => (point && one.at ? awayFrom(point, one) : Number.MAX_VALUE);
  return [...pieces, ...scene.joints].sort((one, other) => away(one) - away(other)).map(({ id, code }) => [id, code]);
}
