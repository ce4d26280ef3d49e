// Taking readings: one point at a time, from the keypad, a keyboard or a gauge.
import { saveDraft } from "../data/drafts.js";
import { choice, choose } from "../data/state.js";
import { remember, setting } from "../data/store.js";
import { idIn } from "../data/work.js";
import { askText, button, confirmed, drawn, go, h, show } from "../dom.js";
import { ONE, abs, fold, plain, readTyped } from "../rules/decimal.js";
import { Filling } from "../rules/filling.js";
import { fromMetres } from "../rules/gauge.js";
import { pointVerdict } from "../rules/judge.js";
import { slipIn } from "../rules/slips.js";
import { say, t } from "../words.js";
import { checksPanel } from "./checks.js";
import { afterKey, checkKeys, numberKeys } from "./keypad.js";
import { lineList } from "./lines.js";
import { heading, warnings } from "./parts.js";
import { takePhoto } from "./photos.js";
import { SLIPS, TAKES, asEntered, outcome, promptFor, titleOf } from "./prompt.js";
import { review } from "./review.js";
import { nodeSketch, panelSketch } from "./sketch.js";

const IN_METRES = "gauge-in-metres";
const REASONS = [
  t("本构件无此项", "This piece has no such feature"),
  t("设计无此要求", "The design does not ask for it"),
];

export class SheetScreen {
  // A value that has been queried, and is taken if it is given again.
  queried;

  constructor(draft) {
    this.draft = draft;
    this.filling = new Filling(draft, choice("takes") ?? (draft.task.parts ? "deviation" : "measured"));
    this.list = lineList(this.filling, (at) => this.act(() => this.filling.moveTo(at)));
    // A real field, so that gauges, scanners and input methods can all type into it. It calls up no keyboard.
    this.input = h("input", {
      id: "typed",
      inputmode: "none",
      autocomplete: "off",
      oninput: () => this.type(this.input.value),
    });
    this.numberKeys = numberKeys(
      (key) => this.type(afterKey(draft.typed, key)),
      () => this.enter(),
    );
    this.checkKeys = checkKeys((conforms) => this.act(() => this.filling.enter({ conforms })));
    for (const name of ["sketch", "prompt", "takes", "live", "message", "tools", "review", "checks", "worst"])
      this[name] = h(`div.${name}`);
    this.message.setAttribute("role", "status");
    this.counter = button("", () => this.element.classList.toggle("listing"), ".counter");
    this.progress = h("progress");
    this.display = h("div.display", this.takes, this.input, this.live);
    // Keys must not take the focus from the field.
    const pad = h(
      "div.pad",
      { onmousedown: (event) => event.preventDefault() },
      this.tools,
      this.worst,
      this.numberKeys,
      this.checkKeys,
    );
    const end = button(t("完成", "Finish"), () => this.act(() => this.filling.moveTo(null)), ".end", { id: "end" });
    const top = h(
      "div.top",
      heading(draft.subject, say(draft.title)),
      this.counter,
      end,
      this.progress,
      warnings(draft.subject.id),
      draft.blank.everyPoint && h("p.notice", say(draft.blank.everyPoint)),
    );
    this.element = h(
      "div.sheet",
      top,
      this.list.element,
      this.sketch,
      this.prompt,
      h("div.entry", this.message, this.display),
      pad,
      this.checks,
      this.review,
    );
    this.draw();
  }

  onKey(event) {
    if (!this.draft.at || event.isComposing || event.ctrlKey || event.metaKey) return;
    const acts = {
      Enter: () => this.enter(),
      ArrowUp: () => this.act(() => this.filling.moveBack()),
      ArrowDown: () => this.act(() => this.filling.moveOn()),
      // Some gauges end with Tab.
      Tab: this.draft.typed && (() => this.enter()),
    };
    if (event.key === "Enter" && !this.draft.typed && event.target.matches("button, a")) return;
    if (acts[event.key]) {
      event.preventDefault();
      acts[event.key]();
    } else if (event.key.length === 1 && event.key !== " ") this.input.focus({ preventScroll: true });
  }

  /** With `verdictFirst`, the next point follows a frame later, since a slow tablet takes long to draw it. */
  async act(change, { verdictFirst = false } = {}) {
    const last = this.draft.last;
    change();
    this.queried = this.awaitsPlace = undefined;
    this.element.classList.remove("listing");
    this.drawEntry();
    if (this.draft.last !== last && this.lastVerdict() === "fail") navigator.vibrate?.(200);
    if (verdictFirst) await drawn();
    const saving = saveDraft(this.draft);
    this.drawPoint();
    return saving;
  }

  async type(text) {
    this.draft.typed = text;
    if (this.input.value !== text) this.input.value = text;
    this.drawLive();
    await drawn();
    return saveDraft(this.draft);
  }

  enter() {
    const { filling, draft } = this;
    const typed = fold(draft.typed);
    if (!typed) return undefined;
    if (idIn(typed)) return this.type("").then(() => go("scan", idIn(typed)));
    if (filling.line.glance) return this.type("");
    if (filling.takes === "check") {
      if (/^[yn]$/i.test(typed)) return this.act(() => filling.enter({ conforms: /y/i.test(typed) }));
      return this.refuse(
        t(
          "此项请选“符合”或“不符合”（键盘：Y 或 N）。",
          "This item takes “Conforms” or “Does not” (Y or N on a keyboard).",
        ),
      );
    }
    const number = readTyped(typed, filling.line.unit);
    const millimetres = fromMetres(typed, filling.line.unit);
    if (millimetres !== undefined) return this.inMetres(typed, millimetres, number);
    if (number === undefined)
      return this.refuse(t(`“${typed.slice(0, 30)}”不是数字。`, `“${typed.slice(0, 30)}” is not a number.`));
    return this.weigh(typed, number, filling.takes);
  }

  /** Typing it again never makes millimetres of it. The tablet remembers a gauge that sends metres. */
  inMetres(typed, millimetres, asTyped) {
    const { takes, nominal } = this.filling;
    // A laser gives the whole distance, whatever the sheet was about to take.
    const isWhole = takes === "deviation" && nominal !== undefined && abs(millimetres - nominal) < abs(millimetres);
    const convert = () => this.weigh(plain(millimetres), millimetres, isWhole ? "measured" : takes, typed);
    if (setting(IN_METRES)) return convert();
    const agree = () => {
      remember(IN_METRES, true);
      return convert();
    };
    const keep = () => this.take(asTyped, takes, typed);
    return this.refuse([
      h("span", `▲ ${typed}${t("：", ": ")}${SLIPS.metres}`),
      button(`${plain(millimetres)} mm`, agree, ".primary", { id: "metres" }),
      asTyped !== undefined && button(t(`就是 ${typed}`, `Keep ${typed}`), keep, "", { id: "keep" }),
    ]);
  }

  /** Take a number, unless it cannot be right or looks like a slip. `inMetres` is what the gauge sent, if it differs. */
  weigh(typed, number, takes, inMetres) {
    const { filling } = this;
    if (number <= 0n && (filling.line.positive || ["nominal", "diagonal"].includes(filling.takes))) {
      return this.refuse(t("应大于零。", "It must be more than zero."));
    }
    if (filling.line.whole && (number < 0n || number % ONE))
      return this.refuse(t("应为整数。", "It must be a whole number."));
    const accept = () => this.take(number, takes, inMetres ?? typed, inMetres);
    const slip = this.slipIn(number, takes);
    if (!slip || (this.queried === number && slip !== "metres")) return accept();
    const millimetres = number * 1000n;
    const offer = () => this.weigh(plain(millimetres), millimetres, takes);
    this.queried = number;
    const keep = button(t(`就是 ${typed}`, `Keep ${typed}`), accept, "", { id: "keep" });
    return this.refuse([
      h("span", `▲ ${typed}${t("：", ": ")}${SLIPS[slip]}${t("请重新输入。", " Type it again.")}`),
      slip === "metres" && button(`${plain(millimetres)} mm`, offer, ".primary", { id: "metres" }),
      keep,
    ]);
  }

  take(number, takes, typed, inMetres) {
    const { filling, draft } = this;
    const entry = filling.entryFor(number, takes);
    if (filling.crosses(entry)) return this.refuse(t("最高值不能低于最低值。", "The highest cannot be below the lowest."));
    if (entry && filling.needsPlace && !draft.place) {
      show(this.message, h("span", t("▲ 请点它所在的部位。", "▲ Tap the place where it is."))).className = "message query";
      this.awaitsPlace = { typed, take: () => this.take(number, takes, typed, inMetres) };
      const saving = this.type(typed);
      // A gauge's next reading replaces it.
      this.input.select();
      return saving;
    }
    const saving = this.act(() => filling.enterNumber(number, takes), { verdictFirst: true });
    const forget = ({ currentTarget }) => {
      remember(IN_METRES, false);
      currentTarget.remove();
    };
    this.message.classList.toggle("offering", Boolean(inMetres));
    if (inMetres) this.message.append(button(t("量具以米计 ✕", "Gauge in metres ✕"), forget, "", { id: "not-metres" }));
    return saving;
  }

  /** Naming the place enters the number, so that the worst place costs no tap of its own. */
  placeKeys() {
    const { filling, draft } = this;
    const name = (place) => {
      draft.place = place;
      show(this.worst, this.placeKeys());
      return this.awaitsPlace?.typed === draft.typed ? this.awaitsPlace.take() : this.enter();
    };
    const key = (place) =>
      button(place, () => name(place), "", { "data-place": place, "aria-pressed": String(place === draft.place) });
    return filling.needsPlace && filling.line.places.map(key);
  }

  slipIn(number, takes = this.filling.takes) {
    const { line, nominal } = this.filling;
    return takes === "nominal" ? undefined : slipIn(line, number, takes, nominal);
  }

  refuse(message) {
    show(this.message, message).className = "message query";
    navigator.vibrate?.([80, 60, 80]);
    return this.type("");
  }

  draw() {
    this.drawEntry();
    this.drawPoint();
  }

  /** The last verdict, and the field for the next number. */
  drawEntry() {
    const { filling, draft } = this;
    if (!draft.at || filling.line.glance) return;
    show(this.message, this.lastOutcome()).className = `message ${this.lastVerdict() ?? ""}`;
    const entry = filling.answer.entries[filling.point];
    Object.assign(this.input, { value: draft.typed, placeholder: entry ? asEntered(filling.line, entry) : "" });
    this.drawLive();
  }

  drawPoint() {
    const { filling, draft } = this;
    const { places } = filling;
    const done = places.filter((at) => !filling.isOpen(at)).length;
    Object.assign(this.progress, { max: places.length, value: done });
    show(this.counter, `☰ ${done}/${places.length}`);
    this.list.refresh();
    this.element.classList.toggle("ended", !draft.at);
    show(this.review, !draft.at && review(filling, (at) => this.act(() => filling.moveTo(at))));
    const isGlance = Boolean(filling.line?.glance);
    const photograph = (line) => takePhoto(draft, line, () => this.draw());
    this.element.classList.toggle("glancing", isGlance);
    const scrolled = this.checks.querySelector(".tiles")?.scrollTop;
    show(this.checks, isGlance && checksPanel(filling, (change) => this.act(change), photograph));
    this.checks.querySelector(".tiles")?.scrollTo(0, scrolled ?? 0);
    if (!draft.at || isGlance) return;
    this.element.classList.toggle("naming", filling.needsPlace);
    show(this.worst, this.placeKeys());
    const isCheck = filling.takes === "check";
    this.element.classList.toggle("checking", isCheck);
    this.numberKeys.hidden = isCheck;
    this.checkKeys.hidden = !isCheck;
    show(this.prompt, promptFor(filling));
    show(this.sketch, this.drawnSketch());
    show(this.tools, this.toolButtons());
    show(this.takes, this.takesButtons());
    this.input.setAttribute("aria-label", `${titleOf(filling.line)} ${TAKES[filling.takes] ?? ""}`);
    this.input.focus({ preventScroll: true });
  }

  /** The verdict follows each key, except while the number is plainly still being typed. */
  drawLive() {
    const { filling, draft } = this;
    const number = filling.takes === "check" ? undefined : readTyped(draft.typed, filling.line.unit);
    const isPlain = number !== undefined && fromMetres(draft.typed, filling.line.unit) === undefined;
    const typed = isPlain && !this.slipIn(number) && filling.entryFor(number);
    const entry = draft.typed ? typed : filling.answer.entries[filling.point];
    show(this.live, entry ? outcome(filling.line, entry) : h("span.muted", filling.line.unit));
  }

  get last() {
    const [line, point] = this.draft.last ?? [];
    const entry = this.draft.answers[line]?.entries[point];
    return entry && { line: this.filling.lines[line], entry };
  }

  lastVerdict() {
    return this.last && pointVerdict(this.last.line, this.last.entry);
  }

  lastOutcome() {
    if (!this.last) return h("span.muted", t("每次按键都保存在本机。", "Every key is saved on this device."));
    const { line, entry } = this.last;
    return [h("span", `${t("上一点：", "Last: ")}${titleOf(line)} ${asEntered(line, entry)}`), outcome(line, entry)];
  }

  drawnSketch() {
    const { filling, draft } = this;
    if (draft.task.bolts) {
      const stateOf = (line, index) => (line === filling.line ? "next" : filling.verdictOf(index));
      return nodeSketch(
        draft.task.count,
        Object.fromEntries(filling.lines.map((line, index) => [line.bolt, stateOf(line, index)])),
      );
    }
    const { line, answer } = filling;
    if (line.places) return panelSketch(draft.outline, line, filling.lines[filling.beneath[draft.at[0]][0]].points.map(() => ""));
    const stateOf = (_, point) =>
      point === filling.point ? "next" : answer.entries[point] ? pointVerdict(line, answer.entries[point]) : "";
    return panelSketch(draft.outline, line, Array.from({ length: answer.count }, stateOf), filling.axis);
  }

  /** What the number is taken as, with the other way of giving it one tap away. */
  takesButtons() {
    const { filling, draft } = this;
    const { line, answer, takes } = filling;
    const swap = (label, change) =>
      button(
        [label, " ⇄"],
        () =>
          this.act(() => {
            filling.moveTo(draft.at);
            change();
          }),
        "",
        { id: "takes" },
      );
    if (takes === "diagonal")
      return swap(`${TAKES.diagonal} ${draft.firstDiagonal ? 2 : 1}`, () => (answer.raw = false));
    if (line.raw) return swap(TAKES[takes], () => (answer.raw = !answer.raw));
    if (takes === "nominal") return swap(TAKES.nominal, () => {});
    if ((line.needs_nominal || filling.isPosition) && filling.nominal === undefined && !filling.needsPlace)
      return swap(TAKES.deviation, () => {
        draft.askingNominal = true;
        filling.preferred = "measured";
      });
    if (takes === "value" || filling.nominal === undefined) return h("span", TAKES[takes]);
    return swap(TAKES[takes], () =>
      choose("takes", (filling.preferred = takes === "measured" ? "deviation" : "measured")),
    );
  }

  toolButtons() {
    const { filling, draft } = this;
    const { line, answer } = filling;
    const tool = (label, id, change) => button(label, () => this.act(change), "", { id });
    const waive = async () => {
      const reason = await askText(t("或写明不适用的理由", "Or say why it does not apply"), answer.waived, REASONS);
      const question = t("此项已有的读数将被删除。", "The readings of this item will be deleted.");
      if (reason && (!answer.entries.some(Boolean) || (await confirmed(question, t("删除", "Delete")))))
        await this.act(() => filling.waive(reason));
    };
    const annotate = async () => {
      const note = await askText(t("此项的备注", "Note on this item"), answer.note);
      if (note !== undefined) await this.act(() => (answer.note = note));
    };
    const isFilled = !filling.isOpen(draft.at);
    // The focus has moved on by the time that the camera is out for a failure.
    const pictured = this.lastVerdict() === "fail" ? this.last.line : line;
    const count = draft.photos.length ? ` ${draft.photos.length}` : "";
    return [
      tool(t("‹ 上一点", "‹ Back"), "back", () => filling.moveBack()),
      tool(t("跳过 ›", "Skip ›"), "skip", () => filling.moveOn()),
      isFilled && tool(t("清除", "Clear"), "clear", () => filling.clear()),
      line.optional && !isFilled && button(t("不适用", "N/A"), waive, ".offer", { id: "waive" }),
      line.places && tool(t("逐点", "Every point"), "every-point", () => filling.unfold()),
      line.rule &&
        !line.places &&
        line.kind !== "check" &&
        !answer.waived &&
        tool(t("加测", "+ Point"), "add-point", () => filling.addPoint()),
      line.rule && button(t("备注", "Note"), annotate),
      button(t("拍照", "Photo") + count, () => takePhoto(draft, pictured, () => this.draw()), "", { id: "photo" }),
    ];
  }
}
