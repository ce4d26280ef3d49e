// A row for each subject, with one tap where its visual checks conform, and its exceptions opened in place.
// Answers are kept in the draft of the screen that shows the rows. No tap answers a measurement, or two subjects.
import { saveDraft } from "../data/drafts.js";
import { tasksOf } from "../data/work.js";
import { button, h, show } from "../dom.js";
import { blankOf } from "../tasks.js";
import { say, t } from "../words.js";
import { controlFor } from "./fields.js";
import { Measures } from "./measures.js";

const [CONFORMS, FAILS, NOT_APPLICABLE] = ["yes", "no", "none"];
const nameOf = (line) => `${line.rule}@${line.location}`;

export class CheckRow {
  /** It asks the checks of the subject's sheet at `stage`, unless that has already passed or failed. If
   * `measured`, it asks that sheet's measurements too. */
  constructor(draft, subject, stage, { measured = false } = {}) {
    Object.assign(this, { draft, subject });
    this.task = tasksOf(subject).find((task) => task.kind === "sheet" && task.key === stage);
    const isAsked = this.task && (this.task.again || !["pass", "fail"].includes(this.task.state));
    this.all = isAsked ? blankOf(this.task).lines : [];
    this.lines = this.all.filter((line) => line.kind === "check" && !line.blocked);
    this.measures = new Measures(this, measured && isAsked ? this.task : undefined);
  }

  value(name) {
    return this.draft.values[`${this.subject.id} ${name}`]?.trim() ?? "";
  }

  // A tap names the checks that were in sight, so it lapses if a download changes them.
  get inSight() {
    return `tap ${this.lines.map(nameOf)}`.trim();
  }

  get isTapped() {
    return this.value("tap") === this.inSight;
  }

  get filled() {
    const own = Object.keys(this.draft.values).filter((name) => name.startsWith(`${this.subject.id} `));
    return own.filter((name) => name !== `${this.subject.id} tap` && this.draft.values[name].trim());
  }

  // The name of a measurement has a bar in it.
  get hasExceptions() {
    return this.filled.some((name) => !name.includes("|"));
  }

  get isTouched() {
    return this.isTapped || this.filled.length > 0;
  }

  /** Why it cannot be recorded yet, if it cannot. */
  get problem() {
    const needsRemark = this.lines.some((line) => [FAILS, NOT_APPLICABLE].includes(this.value(nameOf(line))));
    if (!needsRemark || this.value("remark")) return this.measures.problem;
    return t("请写明不符合的情况，或不适用的理由。", "Say what is wrong, or why the item does not apply.");
  }

  entries() {
    return [...this.answers(), ...(this.measuresOwnSheet ? this.measures.entries() : [])];
  }

  get measuresOwnSheet() {
    return this.measures.task === this.task;
  }

  answers() {
    return this.lines.flatMap((line) => {
      const [answer, note] = [this.value(nameOf(line)), this.value("remark")];
      const place = { rule: line.rule, location: line.location };
      if (answer === NOT_APPLICABLE) return [{ ...place, not_applicable: note }];
      if (!answer && !this.isTapped) return [];
      const said = answer === FAILS ? { conforms: false, note } : { conforms: true, together: !answer };
      return line.points.map(({ number }) => ({ ...place, point: number, ...said }));
    });
  }

  /** The sheet's verdict with this row's answers. */
  get verdict() {
    if (!this.all.length) return this.task?.state || "pass";
    const failed = this.lines.filter((line) => this.value(nameOf(line)) === FAILS);
    if (this.task.state === "fail" || failed.some((line) => line.force !== "should")) return "fail";
    if (this.measuresOwnSheet && this.measures.failures.length) return "fail";
    const isMeasured = this.measuresOwnSheet && this.measures.isWhole;
    const isAnswered = (line) => (line.kind === "check" ? this.isTapped || this.value(nameOf(line)) : isMeasured);
    return this.all.every((line) => !line.blocked && isAnswered(line)) ? "pass" : "incomplete";
  }

  /** The sync item of its sheet, if anything was answered. */
  items() {
    const entries = this.entries();
    if (!entries.length) return [];
    const data = { stage: this.task.key, limits: this.task.blank, entries };
    return [{ kind: "sheet", subject: this.subject.id, data }];
  }

  /** The subject's tasks once its sheet is recorded, for the act's `effects`. */
  tasks() {
    const done = { state: this.verdict, due: this.verdict === "incomplete", again: false };
    const isAnswered = (task) => task.kind === "sheet" && task.key === this.task?.key && this.entries().length > 0;
    return this.subject.tasks.map((task) => (isAnswered(task) ? { ...task, ...done } : task));
  }

  /** `label()` words the tap, `notes()` go under the name, and `fields` join the exceptions. `instead`
   * takes the place of the tap. */
  element({ label, instead, notes = () => [], fields = [], summary = t("例外情况", "Exceptions") }) {
    const { draft, subject } = this;
    const [top, remarks] = [h("div.buttons"), h("div.words.remarks")];
    const tap = () => {
      draft.values[`${subject.id} tap`] = this.isTapped ? "" : this.inSight;
      saveDraft(draft);
      draw();
    };
    const draw = () => {
      const words = [this.isTapped ? "✓ " : "○ ", label()];
      const name = h("span.words", h("strong", subject.code), h("small", subject.about));
      show(top, name, instead || button(words, tap, ".tap", { "aria-pressed": String(this.isTapped) }));
      show(remarks, notes());
    };
    const named = (line) => `${say(line.name)} ${line.location}`.trim();
    const check = (line) => ({
      name: nameOf(line),
      label: named(line),
      choices: [
        [CONFORMS, t("符合", "Conforms")],
        [FAILS, t("不符合", "Does not conform")],
        ...(line.optional ? [[NOT_APPLICABLE, t("不适用", "Not applicable")]] : []),
      ],
    });
    const remark = { name: "remark", label: t("不符合的情况，或不适用的理由", "What is wrong, or why not"), most: 500 };
    const controls = [...this.lines.map(check), ...(this.lines.length ? [remark] : []), ...fields].map((one) =>
      controlFor(draft, { ...one, name: `${subject.id} ${one.name}` }, draw),
    );
    draw();
    return h(
      "li.check-row",
      { "data-row": subject.id },
      top,
      remarks,
      h("small", this.lines.map(named).join(" · ")),
      this.measures.element(draw),
      controls.length > 0 && h("details", { open: this.hasExceptions, oninput: draw }, h("summary", summary), h("div.fields", controls)),
    );
  }
}
