// A blank as it is being filled in: which point is next, what it takes, and what has been entered.
import { exact, plain } from "./decimal.js";
import { deviationOf, lineVerdict, pointVerdict, sheetVerdict } from "./judge.js";

export const emptyAnswers = (blank) => blank.lines.map((line) => ({ entries: [], count: line.points.length }));

export class Filling {
  /** All state is in `draft`, so that saving it saves everything. `draft.at` is [line, point], or null at the end. */
  constructor(draft, preferred = "measured") {
    this.draft = draft;
    this.lines = draft.blank.lines;
    this.preferred = preferred;
    const indexes = this.lines.map((_, index) => index);
    this.glances = indexes.filter((index) => this.lines[index].glance);
    this.beneath = indexes.map((head) => (this.lines[head].places ? indexes.filter((at) => this.lines[at].under === head) : []));
  }

  isAnswered(index) {
    const { entries, waived } = this.draft.answers[index];
    return Boolean(waived) || entries.some(Boolean);
  }

  /** A head gives way to every point once an extreme is outside its limits, or when the inspector asks. */
  isUnfolded(head) {
    const { entries, unfolded } = this.draft.answers[head];
    const isOutside = entries.some((entry) => entry && pointVerdict(this.lines[head], entry) !== "pass");
    return Boolean(unfolded) || isOutside || this.beneath[head].some((index) => this.isAnswered(index));
  }

  /** Whether a line counts now. */
  isAsked(index) {
    const { under, places } = this.lines[index];
    if (under !== undefined) return this.isUnfolded(under);
    return !places || !this.isUnfolded(index) || this.isAnswered(index);
  }

  /** On to every point of the head that is in hand. An extreme that is outside its limits stays on the sheet. */
  unfold() {
    const [head] = this.draft.at;
    if (!this.isUnfolded(head)) this.answer.entries = [];
    this.answer.unfolded = true;
    this.moveTo([this.beneath[head][0], 0]);
  }

  get extreme() {
    return this.line.points[this.point]?.extreme;
  }

  /** Whether an extreme must say at which place it was found. */
  get needsPlace() {
    return this.line.places?.length > 1;
  }

  /** Whether this entry would put the highest below the lowest. */
  crosses(entry) {
    const other = ["highest", "lowest"].includes(this.extreme) && this.answer.entries[1 - this.point];
    if (!other || !entry) return false;
    const gap = deviationOf(this.line, entry) - deviationOf(this.line, other);
    return this.extreme === "highest" ? gap < 0n : gap > 0n;
  }

  /** For the grades of one defect, or for one check. With neither `wrong` nor `waived`, it takes the answer back. */
  answerChecks(indexes, { wrong, waived = "" }) {
    for (const index of indexes) {
      const answer = this.draft.answers[index];
      if (wrong === undefined) Object.assign(answer, { entries: [], waived });
      else if (index === wrong) Object.assign(answer, { entries: [{ conforms: false }], waived: "" });
    }
  }

  noneFound() {
    for (const index of this.glances.filter((one) => !this.isAnswered(one)))
      this.draft.answers[index].entries = [{ conforms: true, together: true }];
    this.moveOn();
  }

  get line() {
    return this.lines[this.draft.at?.[0]];
  }

  get answer() {
    return this.draft.answers[this.draft.at?.[0]];
  }

  get point() {
    return this.draft.at[1];
  }

  get axis() {
    return this.line.points[this.point % this.line.points.length].axis;
  }

  /** What the type states of the place in hand. */
  get design() {
    return this.draft.outline?.design?.[`${this.line.feature} ${this.line.location}`] ?? {};
  }

  /** A position's is its distance from an edge, which differs with the direction. */
  get isPosition() {
    return Boolean(this.line.item?.endsWith("position")) && !this.extreme && this.line.feature !== "opening";
  }

  get nominal() {
    const { line, answer, axis } = this;
    const drawn = this.isPosition ? this.design[axis] : undefined;
    return exact(line.nominal ?? answer.nominals?.[axis ?? ""] ?? answer.nominal ?? drawn);
  }

  /** What the next number will be taken as. */
  get takes() {
    const { line, answer, draft } = this;
    if (line.kind === "check") return "check";
    if (line.kind === "value") return "value";
    if (draft.askingNominal) return "nominal";
    if (answer.raw) return line.raw === "twist" ? "gap" : "diagonal";
    return this.nominal === undefined ? "deviation" : this.preferred;
  }

  /** The entry that a number would make; undefined if it is only a step towards one. */
  entryFor(number, takes = this.takes) {
    const [text, first] = [plain(number), this.draft.firstDiagonal];
    if (takes === "nominal" || (takes === "diagonal" && !first)) return undefined;
    if (takes === "diagonal") return { raw: [first, text] };
    if (takes === "gap") return { raw: [text] };
    if (takes === "value") return { measured: text };
    // The nominal size goes along, so that the server can tell if the design has changed since.
    return { [takes]: text, ...(this.nominal !== undefined && { nominal: plain(this.nominal) }) };
  }

  enterNumber(number, takes = this.takes) {
    const entry = this.entryFor(number, takes);
    if (entry) return this.enter(entry);
    if (takes === "nominal") this.answer.nominals = { ...this.answer.nominals, [this.axis ?? ""]: plain(number) };
    else this.draft.firstDiagonal = plain(number);
    Object.assign(this.draft, { typed: "", askingNominal: false });
  }

  enter(entry) {
    const { draft, line } = this;
    const made = { ...entry, at: new Date().toISOString() };
    const place = this.needsPlace ? draft.place : undefined;
    const own = this.beneath[draft.at[0]].find((index) => this.lines[index].location === place);
    this.answer.waived = "";
    // Where a place has one point, a worst that fails is that place's own reading, and is not asked for twice.
    const isOwn = this.lines[own]?.points.length === 1 && pointVerdict(line, entry) !== "pass";
    if (isOwn) {
      draft.answers[own].entries[0] = made;
      this.answer.entries[this.point] = undefined;
    } else this.answer.entries[this.point] = place ? { ...made, place } : made;
    draft.last = isOwn ? [own, 0] : draft.at;
    this.moveOn();
  }

  waive(reason) {
    Object.assign(this.answer, { entries: [], count: this.line.points.length, waived: reason });
    this.moveOn();
  }

  clear() {
    this.answer.entries[this.point] = undefined;
    this.answer.waived = "";
    this.moveTo(this.draft.at);
  }

  addPoint() {
    const next = this.answer.count;
    this.answer.count += new Set(this.line.points.map((point) => point.axis)).size;
    this.moveTo([this.draft.at[0], next]);
  }

  moveTo(at) {
    Object.assign(this.draft, { at, typed: "", firstDiagonal: "", askingNominal: false, place: undefined });
  }

  /** Every point that is asked for. The checks of a walk are one, at the first of them. */
  get places() {
    return this.draft.answers.flatMap(({ count, entries }, line) => {
      if (this.lines[line].glance) return line === this.glances[0] ? [[line, 0]] : [];
      const points = this.isAsked(line) ? Array.from({ length: count }, (_, point) => [line, point]) : [];
      return this.lines[line].places && this.isUnfolded(line) ? points.filter(([, point]) => entries[point]) : points;
    });
  }

  isOpen([line, point]) {
    if (this.lines[line].glance) return !this.glances.every((index) => this.isAnswered(index));
    const answer = this.draft.answers[line];
    return !answer.waived && !answer.entries[point];
  }

  /** To the next empty point further down, or else to the end. Points that were skipped wait there. */
  moveOn() {
    const [line, point] = this.draft.at;
    this.moveTo(
      this.places.find((at) => (at[0] > line || (at[0] === line && at[1] > point)) && this.isOpen(at)) ?? null,
    );
  }

  moveBack() {
    const { places, draft } = this;
    const index = draft.at ? places.findIndex((at) => String(at) === String(draft.at)) : places.length;
    this.moveTo(places[Math.max(index - 1, 0)]);
  }

  verdictOf(index) {
    const { entries, waived } = this.draft.answers[index];
    if (!this.isAsked(index)) return "not-applicable";
    const line = this.lines[index];
    // The points beneath an unfolded head complete it.
    return lineVerdict(line.places && this.isUnfolded(index) ? { ...line, points: [] } : line, entries, Boolean(waived));
  }

  get verdicts() {
    return this.lines.map((_, index) => this.verdictOf(index));
  }

  get verdict() {
    return sheetVerdict(this.verdicts);
  }
}

/** Every entry of a draft with its line, in the order of the blank. */
export function entriesOf(draft) {
  return draft.answers.flatMap(({ entries, waived, note }, index) => {
    const line = draft.blank.lines[index];
    const given = waived
      ? [{ not_applicable: waived }]
      : entries.flatMap((entry, at) => (entry ? { ...entry, point: at + 1 } : []));
    return given.map((entry, order) => ({ line, entry: note && order === 0 ? { ...entry, note } : entry }));
  });
}
