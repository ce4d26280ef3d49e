// Tightening, torque checks and counts on a bolted node. Each bolt is a line of a sheet.
import { entriesOf } from "../rules/filling.js";
import { NOTE, OPERATOR } from "./common.js";
import { defineAct, text } from "./registry.js";

const NAMES = {
  first: text("螺栓初拧", "Bolts: first pass"),
  final: text("螺栓终拧", "Bolts: final pass"),
  check: text("扭矩检查", "Torque check"),
  threads: text("外露丝扣", "Exposed threads"),
  tails: text("梅花头检查", "Twist-off tails"),
};

const NO_TARGET = text(
  "暂无目标扭矩：记录数值，由服务器判定。",
  "No target torque is known: record it, and the server will judge.",
);

function boltLine({ key, band }) {
  if (key === "tails") return { kind: "check", method: text("梅花头已拧掉", "The tail has twisted off") };
  if (key === "threads") {
    const method = text(
      "应外露 2～3 扣，个别螺栓可为 1 扣或 4 扣",
      "Two or three should show; a few bolts may show one or four",
    );
    return {
      kind: "value",
      lower: "1",
      upper: "4",
      usual: { lower: "2", upper: "3" },
      allowed: "2 ~ 3",
      whole: true,
      method,
    };
  }
  const torque = { kind: "value", unit: "N·m", positive: true, force: key === "first" ? "should" : "shall" };
  if (!band) return { ...torque, blocked: NO_TARGET };
  const method = text(`目标扭矩 ${band.target} N·m`, `Target ${band.target} N·m`);
  return { ...torque, lower: band.lower, upper: band.upper, allowed: `${band.lower} ~ ${band.upper}`, method };
}

const byBolt = {
  name: (task) => NAMES[task.key],
  fields: () => [NOTE],
  blank(task) {
    const line = { ...boltLine(task), points: [{ number: 1 }] };
    return { lines: task.bolts.map((bolt) => ({ ...line, bolt, name: text(`${bolt} 号螺栓`, `Bolt ${bolt}`) })) };
  },
};

defineAct("tightening", {
  ...byBolt,
  fields: () => [OPERATOR, NOTE],
  items(draft, given, now) {
    const passes = entriesOf(draft).map(({ line, entry }) => ({
      bolt: line.bolt,
      step: draft.task.key,
      torque_nm: entry.measured,
      at: entry.at,
    }));
    return [{ device_time: now, ...given, wrench: draft.instrument, passes }];
  },
});

defineAct("torque-check", {
  ...byBolt,
  items: (draft, given) =>
    entriesOf(draft).map(({ line, entry }) => ({
      ...given,
      device_time: entry.at,
      wrench: draft.instrument,
      bolt: line.bolt,
      torque_nm: entry.measured,
    })),
});

defineAct("node-count", {
  ...byBolt,
  items(draft, given, now) {
    const points = entriesOf(draft).sort((a, b) => a.line.bolt - b.line.bolt);
    const values = points.map(({ entry }) => Number(entry.measured ?? !entry.conforms));
    return [{ device_time: now, ...given, of: draft.task.key, values }];
  },
});
