// What waits at each step of a storey's work, as far as this tablet knows.
import { MODES } from "../rules/bolt-order.js";
import { CheckRow } from "../screens/check-rows.js";
import { say, t } from "../words.js";
import { state } from "./state.js";
import { tasksOf } from "./work.js";

const taskOf = (subject, key) => tasksOf(subject).find((task) => task.key === key);
const inOrder = (a, b) => (a.lift ?? Infinity) - (b.lift ?? Infinity) || a.code.localeCompare(b.code, "en", { numeric: true });
const troublesOf = ({ holds, findings }) => [
  ...holds.map((hold) => t(`已冻结：${say(hold)}`, `Held: ${say(hold)}`)),
  ...findings.map((finding) => `${finding.code} ${say(finding)}`),
];

/** A node's steps for the keypad. One that was finished on the node's own sheet has no bolt left. */
export function boltSteps(node) {
  const left = (task) => (task.isLocal && !task.due ? [] : task.left);
  return Object.fromEntries(tasksOf(node).filter((task) => task.left).map((task) => [task.key, { ...task, left: left(task) }]));
}

export class Floor {
  constructor(storey) {
    this.storey = state.subjects.get(storey.id) ?? storey;
    this.all = [...state.subjects.values()].filter((one) => one.onStorey === storey.id).sort(inOrder);
    this.pieces = this.all.filter((one) => one.kind === "piece");
    this.placed = new Set(this.pieces.filter((one) => one.stage === "installed").map((one) => one.position));
  }

  stands = (joint) => joint.sides.every((side) => this.placed.has(side));
  nodesOf = (joint) => this.all.filter((one) => one.joint === joint.id);
  hasLeft = (node, keys) => keys.some((key) => boltSteps(node)[key]?.left.length);

  get standingNodes() {
    return this.all.filter((one) => one.kind === "joint" && this.stands(one)).flatMap(this.nodesOf);
  }

  /** Whether the work itself waits, and not only its sheet. */
  isToDo(subject, step) {
    if (step === "installation") return subject.stage === "received";
    if (step === "grouting") return subject.stage === "installed" && taskOf(subject, "grouted")?.state === "";
    return step === "concealed" && Boolean(subject.mayClose) && !subject.closed;
  }

  isInTurn(subject, step, task) {
    const { kind, stage } = subject;
    if (kind === "lot") return this.pieces.every((one) => ["received", "installed"].includes(one.stage));
    if (kind === "node") return this.stands(state.subjects.get(subject.joint));
    if (kind === "joint" && step !== "concealed") return subject.closed;
    if (kind === "joint") return this.stands(subject) && !this.nodesOf(subject).some((node) => this.hasLeft(node, MODES.both));
    if (kind === "shift") return true;
    if (["survey", "receiving-size", "core-test"].includes(step) && !task?.sampled) return false;
    if (step === "starter-bars") return stage === "received";
    return stage === "installed" || (stage === "received" && ["installation", "receiving-size"].includes(step));
  }

  /** The subjects that wait at a step, each with the stage of its sheet. */
  due(step) {
    const stageOf = ({ kind }) => (kind === "shift" && step === "grouting" ? "mixing" : step);
    const waits = (subject) => {
      const task = taskOf(subject, stageOf(subject));
      const isLacking = task?.kind === "sheet" && (task.again || !["pass", "fail"].includes(task.state));
      return (isLacking || this.isToDo(subject, step)) && this.isInTurn(subject, step, task);
    };
    const shiftsFirst = (a, b) => (b.kind === "shift") - (a.kind === "shift");
    return this.all.filter(waits).sort(shiftsFirst).map((subject) => [subject, stageOf(subject)]);
  }

  /** What is known to stand in the way of placing a piece or closing a joint. */
  stops(subject) {
    if (subject.kind === "piece") {
      const bars = taskOf(subject, "starter-bars");
      const unchecked = bars && bars.state !== "pass" && t("外露连接钢筋尚未检查合格", "Its starter bars have not passed");
      return [...troublesOf(subject), unchecked].filter(Boolean);
    }
    const nodes = this.nodesOf(subject);
    const sides = this.pieces.filter((piece) => subject.sides.includes(piece.position));
    const isUndrawn = taskOf(this.storey, "draw-nodes");
    const waits = (node) =>
      taskOf(node, "weld") ? taskOf(node, "weld").state !== "pass" : isUndrawn || this.hasLeft(node, MODES.check);
    return [
      ...[subject, ...nodes, ...sides].flatMap(troublesOf),
      ...nodes.filter(waits).map(({ code }) => t(`${code} 尚未检查`, `${code} is not checked yet`)),
    ];
  }
}

export class StepRow extends CheckRow {
  constructor(draft, floor, subject, stage) {
    const isToDo = floor.isToDo(subject, draft.task.step);
    // Outlets are looked at once the grout is in.
    super(draft, subject, stage === "grouting" && isToDo ? "" : stage, { measured: true });
    Object.assign(this, { isToDo, stage, stops: isToDo && stage !== "grouting" ? floor.stops(subject) : troublesOf(subject) });
  }

  get isPlaced() {
    return this.stage === "installation" && this.isToDo && this.isTapped;
  }

  get isClosed() {
    const isAsked = this.draft.values.close || !this.lines.length;
    return this.stage === "concealed" && this.isToDo && this.isTapped && isAsked && this.verdict === "pass" && !this.stops.length;
  }

  get problem() {
    if (this.stage === "installation" && this.isToDo && !this.isTapped)
      return t("请点选本行，确认构件已就位。", "Tap the row to say that the piece is in place.");
    return super.problem;
  }
}

export function rowsOf(draft) {
  const floor = new Floor(draft.subject);
  return floor.due(draft.task.step).map(([subject, stage]) => new StepRow(draft, floor, subject, stage));
}

export const touchedIn = (draft) => rowsOf(draft).filter((row) => row.isTouched);
