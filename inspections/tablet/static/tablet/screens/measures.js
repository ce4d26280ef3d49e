// The measurements in a row of a storey's screen. Each is typed: no tap answers one.
import { state } from "../data/state.js";
import { h } from "../dom.js";
import { fold, readTyped } from "../rules/decimal.js";
import { pointVerdict } from "../rules/judge.js";
import { blankOf } from "../tasks.js";
import { say, t } from "../words.js";
import { controlFor } from "./fields.js";

const EXTREMES = { largest: t("最大偏差", "largest"), highest: t("最高值", "highest"), lowest: t("最低值", "lowest") };
const AXES = { x: t("横向", "across"), y: t("竖向", "up") };
const NONE = t("无此项", "It has none");

/** Each is one point of a line, or one extreme of several lines. */
function measuresOf(task) {
  const { lines } = blankOf(task);
  const asks = task.extremes ? state.work.blanks[task.blank].asks : [];
  return lines.flatMap((line, index) => {
    if (line.kind === "check" || line.blocked) return [];
    const [group, extremes] = asks.find(([own]) => own.includes(index)) ?? [];
    const name = `${line.rule}@${line.location}`;
    if (!group) return line.points.map((point) => ({ line, point, name: `${name}|${point.number}`, waiver: `${name}|none` }));
    const places = group.map((one) => lines[one].location);
    const ask = (extreme) => ({ line, extreme, places, name: `${name}|${extreme}`, waiver: `${name}|none` });
    return index === group[0] ? extremes.map(ask) : [];
  });
}

export class Measures {
  /** Those of the sheet `task`, kept with the answers of `row`. With no task there are none. */
  constructor(row, task) {
    Object.assign(this, { row, task, all: task ? measuresOf(task) : [] });
  }

  entryOf({ line, point, extreme, places = [], name }) {
    const typed = fold(this.row.value(name));
    if (readTyped(typed) === undefined) return undefined;
    const value = { [line.kind === "value" ? "measured" : "deviation"]: typed };
    if (!extreme) return { rule: line.rule, location: line.location, point: point.number, ...value };
    const location = this.row.value(`${name}|at`) || line.location;
    return { rule: line.rule, location, ...value, extreme, among: places.filter((one) => one !== location) };
  }

  isWaived = (one) => one.line.optional && this.row.value(one.waiver) && !this.entryOf(one);

  entries() {
    const waived = new Set(this.all.filter(this.isWaived).map((one) => one.line));
    return [
      ...this.all.map((one) => this.entryOf(one)).filter(Boolean),
      ...[...waived].map(({ rule, location }) => ({ rule, location, not_applicable: NONE })),
    ];
  }

  get failures() {
    return this.all.filter((one) => this.entryOf(one) && pointVerdict(one.line, this.entryOf(one)) === "fail");
  }

  /** A highest below the lowest, or of the wrong sign, leaves the sheet incomplete on the server. */
  get isWhole() {
    const of = (one, extreme) => Number(this.row.value(one.name.replace(/highest$/, extreme)));
    const isOrdered = (one) => one.extreme !== "highest" || of(one, "lowest") <= of(one, "highest");
    return this.all.every((one) => this.isWaived(one) || (this.entryOf(one) && isOrdered(one)));
  }

  get problem() {
    const isUnplaced = (one) => one.places?.length > 1 && this.entryOf(one) && !this.row.value(`${one.name}|at`);
    return this.all.some(isUnplaced) ? t("请选择最差的部位。", "Say where it is worst.") : undefined;
  }

  element(redraw) {
    const { draft, subject } = this.row;
    const controls = this.all.flatMap(({ line, point, extreme, places = [], name, waiver }) => {
      const which = EXTREMES[extreme] ?? AXES[point.axis] ?? (line.points.length > 1 ? `#${point.number}` : "");
      const limits = `${line.kind === "signed" ? t("偏差", "Deviation") : ""} ${line.allowed} ${line.unit ?? ""}`;
      const label = [`${say(line.name)} ${places.length > 1 ? "" : line.location} ${which}`, h("small", limits)];
      return [
        { name, label, number: true, signed: line.kind === "signed" || line.unit === "℃" },
        places.length > 1 && { name: `${name}|at`, label: [say(line.name), h("small", t("最差的部位", "Where it is worst"))], choices: places.map((one) => [one, one]) },
        line.optional && (point?.number ?? 1) === 1 && { name: waiver, label: say(line.name), choices: [["none", NONE]] },
      ];
    });
    const made = controls.filter(Boolean).map((one) => controlFor(draft, { ...one, name: `${subject.id} ${one.name}` }, redraw));
    return made.length > 0 && h("div.measures", { oninput: redraw }, made);
  }
}
