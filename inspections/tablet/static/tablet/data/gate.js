// What is known and decided of each piece at the gate.
import { CheckRow } from "../screens/check-rows.js";
import { Measures } from "../screens/measures.js";
import { blankOf } from "../tasks.js";
import { say, t } from "../words.js";
import { state } from "./state.js";
import { tasksOf } from "./work.js";

export const isAwaited = ({ outside, stage }) =>
  outside ? !["received", "installed", "scrapped"].includes(stage) : stage === "shipped";
export const awaitedOn = ({ id }) => [...state.subjects.values()].filter((one) => one.storey === id && isAwaited(one));

export class PieceRow extends CheckRow {
  constructor(draft, piece) {
    super(draft, piece, "receiving");
    this.needsLorry = Boolean(piece.outside && !piece.arrived);
    const sizes = tasksOf(piece).find((task) => task.key === "receiving-size");
    if (sizes?.sampled && !["pass", "fail"].includes(sizes.state)) this.measures = new Measures(this, sizes);
  }

  /** The verdict of the sizes that were typed in the row, if any were. */
  get sizesVerdict() {
    const { measures } = this;
    if (!measures.entries().length) return undefined;
    const isBlocked = blankOf(measures.task).lines.some((line) => line.blocked || line.kind === "check");
    return measures.failures.length ? "fail" : measures.isWhole && !isBlocked ? "pass" : "incomplete";
  }

  items() {
    const { task } = this.measures;
    const data = this.sizesVerdict && { stage: task.key, limits: task.blank, entries: this.measures.entries() };
    return [...super.items(), ...(data ? [{ kind: "sheet", subject: this.subject.id, data }] : [])];
  }

  tasks() {
    const verdict = this.sizesVerdict;
    const measured = { state: verdict, due: verdict === "incomplete", extremes: verdict !== "fail" };
    return super.tasks().map((task) => (verdict && task.key === "receiving-size" ? { ...task, ...measured } : task));
  }

  get carried() {
    const stated = (name) => this.value(name) || this.draft.values[name]?.trim();
    return { piece: this.subject.id, certificate: stated("certificate") ?? "", cast_on: stated("cast_on") || null };
  }

  /** The measuring that must come before it is accepted. */
  get toMeasure() {
    const sizes = tasksOf(this.subject).find((task) => task.key === "receiving-size");
    const isAsked = sizes && (sizes.sampled || this.subject.undrawn);
    return isAsked && sizes.state !== "pass" && this.sizesVerdict !== "pass" ? sizes : undefined;
  }

  get lacksCertificate() {
    const { outside, owner, certified } = this.subject;
    return outside && state.work.gates[owner].asks && !(this.needsLorry ? this.carried.certificate : certified);
  }

  /** What is known to stand against it, besides its measuring and its certificate. */
  get troubles() {
    const { holds, findings } = this.subject;
    const failed = tasksOf(this.subject).some((task) => task.state === "fail") || [this.verdict, this.sizesVerdict].includes("fail");
    return [
      ...holds.map((hold) => t(`已冻结：${say(hold)}`, `Held: ${say(hold)}`)),
      ...findings.map((finding) => `${finding.code} ${say(finding)}`),
      ...(failed && !findings.length ? [t("检查不合格", "It failed a check")] : []),
    ];
  }

  get mayBeAccepted() {
    return !(this.toMeasure || this.troubles.length || (this.lacksCertificate && !this.needsLorry));
  }

  /** The body of its receiving record, or nothing while it waits. */
  get decision() {
    if (this.value("return")) return { accepted: false, note: this.value("return") };
    return this.isTapped && this.mayBeAccepted && this.verdict === "pass" ? { accepted: true } : undefined;
  }

  get problem() {
    if (this.isTapped && this.value("return"))
      return t("同一构件不能既接收又退回。", "A piece cannot be both accepted and returned.");
    if (this.isTapped && this.needsLorry && this.lacksCertificate)
      return t("请填写合格证编号。", "Give the certificate's number.");
    return super.problem;
  }
}

export const rowsOf = (draft) => awaitedOn(draft.subject).map((piece) => new PieceRow(draft, piece));
export const touchedIn = (draft) => rowsOf(draft).filter((row) => row.isTouched);
export const loadOf = (draft) => touchedIn(draft).filter((row) => row.needsLorry);
