// A storey's bolts on one keypad, from node to node. The app and the pages both use it, each with its own `store`.
import { newId } from "../data/store.js";
import { button, field, h, show } from "../dom.js";
import { HOUR_MS, MODES, boltsFor, isWithin, stepOf } from "../rules/bolt-order.js";
import { plain, readTyped } from "../rules/decimal.js";
import { localTime, t } from "../words.js";
import { afterKey, numberKeys, steady } from "./keypad.js";
import { Wrenches } from "./wrench.js";

// A slip can be undone for this long. Then, or at the next node, the readings are stored.
const UNDO_MS = 5000;
const NAMES = {
  both: t("两遍", "Both"),
  first: t("初拧", "First pass"),
  final: t("终拧", "Final pass"),
  check: t("检查", "Check"),
  threads: t("外露丝扣", "Exposed threads"),
  tails: t("梅花头", "Tail"),
};
const isCount = (step) => step === "threads" || step === "tails";

export class BoltRun {
  /** `store({items, node, failed, alreadyDone})` keeps sync items, or throws the server's error. */
  constructor(options) {
    Object.assign(this, { options, nodes: options.nodes, now: options.now, wrenches: new Wrenches(options) });
    Object.assign(this, { held: [], queue: [], typed: "", said: "", operator: "", sending: Promise.resolve() });
    this.node = this.nodes.find((node) => node.id === options.start);
    const has = (mode) => (this.node ? [this.node] : this.nodes).some((node) => stepOf(node, mode, this.now()));
    this.mode = [this.wrenches.chosen.mode, "both", "check"].find((mode) => mode in MODES && has(mode)) ?? "both";
    this.element = h("div.bolt-run");
    document.addEventListener("visibilitychange", () => document.hidden && this.flush());
    this.draw();
  }

  get isUnsaved() {
    return this.held.length + this.queue.length > 0;
  }

  waiting(mode = this.mode) {
    return this.nodes.filter((node) => stepOf(node, mode, this.now()));
  }

  /** Stays on this node while it has work, and then goes to the next that has. */
  settle() {
    const [waiting, at] = [this.waiting(), this.nodes.indexOf(this.node)];
    this.node = waiting.find((node) => this.nodes.indexOf(node) >= at) ?? waiting[0];
    this.step = this.node && stepOf(this.node, this.mode, this.now());
    this.bolts = this.node ? boltsFor(this.node, this.step, this.now()) : [];
    if (!this.bolts.includes(this.bolt)) [this.bolt] = this.bolts;
  }

  move(change) {
    Object.assign(this, { typed: "", doubt: undefined, bolt: undefined }, change);
    this.draw();
  }

  /** A reading is {value} or {setting}. One outside its limits is shown before it is taken. */
  take(reading, isSure = false) {
    const { node, step, bolt } = this;
    const { setting, value } = reading;
    const tool = this.wrenches.inHand(step);
    // The wrench's check may have run out while the key was on the screen.
    if (!isCount(step) && (!tool || tool.setting !== setting)) return this.move({});
    const figures = setting ? [setting.set_nm, setting.tested_nm] : [value];
    const counts = { threads: value >= 1 && value <= 4, tails: value === 0 };
    const conforms = counts[step] ?? isWithin(node.steps[step].band, ...figures);
    if (!conforms && !isSure) return this.move({ doubt: { reading, words: figures.join(" / ") }, bolt });
    if (this.held.some((one) => one.node !== node)) this.flush();
    const [before, failed] = [JSON.stringify(node.steps), !conforms && step !== "first"];
    this.held.push({ ...reading, node, step, bolt, failed, before, wrench: tool?.wrench, at: new Date(this.now()).toISOString() });
    if (conforms || step !== "final") node.steps[step].left = node.steps[step].left.filter((one) => one !== bolt);
    if (step === "final") node.steps.check.opens = new Date(this.now() + HOUR_MS).toISOString();
    const shown = setting ? t(`设定 ${setting.set_nm} 已响`, `clicked at the set ${setting.set_nm}`) : value;
    this.said = `${conforms ? "✓" : "✕"} ${node.code} #${bolt} ${NAMES[step]} ${shown}`;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), failed || !this.waiting().length ? 0 : UNDO_MS);
    this.move({});
    if (setting && this.element.querySelector("#clicked")) steady(this.element.querySelector("#clicked"));
    return undefined;
  }

  undo() {
    const last = this.held.pop();
    if (!last) return;
    last.node.steps = JSON.parse(last.before);
    this.move({ node: last.node, bolt: last.bolt, said: "" });
  }

  /** Gives whether everything is stored. A count waits until each bolt of its node has one. */
  async flush() {
    const isWhole = ({ node, step }) => !isCount(step) || !node.steps[step].left.length;
    const ready = this.held.filter(isWhole);
    this.held = this.held.filter((one) => !isWhole(one));
    for (const node of new Set(ready.map((one) => one.node))) {
      const own = ready.filter((one) => one.node === node);
      this.queue.push({ node, items: this.itemsOf(own), failed: own.some((one) => one.failed) });
    }
    await (this.sending = this.sending.then(() => this.send()));
    return !this.queue.length;
  }

  itemsOf(readings) {
    const { node, at } = readings[0];
    const by = this.operator ? { operator: this.operator } : {};
    const item = (kind, data, time = at) => ({ kind, subject: node.id, at: time, data: { id: newId(), ...by, ...data } });
    const of = (...steps) => readings.filter((one) => steps.includes(one.step));
    const pass = ({ bolt, step, value, setting, at: time }) => ({
      bolt,
      step,
      at: time,
      ...(setting ? { wrench_check: setting.id } : { torque_nm: value }),
    });
    const passes = of("first", "final");
    const toolOf = ({ wrench, setting }) => `${wrench} ${Boolean(setting)}`;
    const count = (step) => of(step).sort((a, b) => a.bolt - b.bolt).map((one) => one.value);
    return [
      ...[...new Set(passes.map(toolOf))].map((tool) => {
        const own = passes.filter((one) => toolOf(one) === tool);
        return item(own[0].setting ? "clicks" : "tightening", { wrench: own[0].wrench, passes: own.map(pass) }, own[0].at);
      }),
      ...of("check").map((one) => item("torque-check", { wrench: one.wrench, bolt: one.bolt, torque_nm: one.value }, one.at)),
      ...["tails", "threads"]
        .filter((step) => of(step).length)
        .map((step) => item("node-count", { of: step, values: count(step) }, readings[readings.length - 1].at)),
    ];
  }

  async send() {
    while (this.queue.length && !this.refusal) {
      const [next] = this.queue;
      try {
        const stored = await this.options.store(next);
        this.queue.shift();
        const isCheck = next.items.some((item) => item.kind === "torque-check");
        if (isCheck && (next.failed || stored?.failed)) this.options.onFailedCheck(this);
      } catch (refusal) {
        this.refusal = refusal;
        this.draw();
      }
    }
    this.element.dataset.saved = String(!this.isUnsaved);
    this.element.querySelector("#undo")?.toggleAttribute("disabled", !this.held.length);
  }

  async recordCheck(wrench, figures, period, passes) {
    const [id, by] = [newId(), this.operator ? { operator: this.operator } : {}];
    const item = { kind: "wrench-check", subject: wrench, at: period.from, data: { id, ...by, ...figures } };
    await this.flush();
    this.queue.push({ items: [item], failed: !passes, setting: { id, wrench, ...figures, ...period } });
    return (await this.flush()) && id;
  }

  enter() {
    const number = readTyped(this.typed);
    if (number > 0n) this.take({ value: plain(number) });
  }

  press(key) {
    this.typed = afterKey(this.typed, key).slice(0, 7);
    this.element.querySelector("output").textContent = this.typed;
  }

  /** For a keyboard, or a wrench that types. */
  onKey(event) {
    if (!this.element.querySelector("output") || event.target.matches("input, summary, a")) return;
    if (event.key === "Enter") this.enter();
    else if (/^[\d.]$|Backspace/.test(event.key)) this.press(event.key === "Backspace" ? "⌫" : event.key);
    else return;
    event.preventDefault();
  }

  refused() {
    const { message, blockers = [] } = this.refusal;
    const [first] = this.queue;
    const again = (change) => () => {
      change();
      this.move({ refusal: undefined });
      this.flush();
    };
    const forget = () => {
      this.queue = [];
      this.held = [];
      location.reload();
    };
    return h(
      "div.notice.bad",
      { role: "alert" },
      h("strong", `✕ ${first.node?.code ?? ""} ${message}`),
      blockers.slice(0, 4).map((one) => h("span", `· ${one.message}`)),
      button(t("重试", "Try again"), again(() => {}), "", { id: "retry" }),
      blockers.length > 0 &&
        button(t("已经做了：记录并开具不合格项", "It was done: record it, with a finding"), again(() => (first.alreadyDone = true))),
      button(t("放弃未保存的读数", "Discard what is not saved"), forget),
    );
  }

  pad() {
    const { step, doubt } = this;
    const tap = (label, value) => button(label, () => this.take({ value }), "", { "data-count": String(value) });
    if (doubt) {
      const words = t(`▲ ${doubt.words} 不在允许范围内。`, `▲ ${doubt.words} is outside what is allowed.`);
      return h(
        "div.notice.warn",
        { role: "alert" },
        words,
        button(t("重新输入", "Enter it again"), () => this.move({ bolt: this.bolt })),
        button(t("确实如此，记录", "It is so: record it"), () => this.take(doubt.reading, true), "", { id: "sure" }),
      );
    }
    if (step === "tails") return h("div.taps", tap(t("已拧掉", "It is off"), 0), tap(t("未拧掉", "It remains"), 1));
    if (step === "threads") return h("div.taps", [0, 1, 2, 3, 4, 5].map((count) => tap(String(count), count)));
    const tool = this.wrenches.inHand(step);
    if (!tool) return h("p.notice", t(`请选择${NAMES[step]}用的扳手。`, "Choose the wrench for this step."));
    if (!tool.setting) return numberKeys((key) => this.press(key), () => this.enter());
    const label = t(`已响（设定 ${tool.setting.set_nm} N·m）`, `It clicked (set to ${tool.setting.set_nm} N·m)`);
    return button(label, () => this.take({ setting: tool.setting }), ".primary", { id: "clicked" });
  }

  work() {
    const { node, step, bolt } = this;
    const { band, count } = node.steps[step];
    const waiting = this.waiting();
    const turn = (by) => () => this.move({ node: waiting[(waiting.indexOf(node) + by + waiting.length) % waiting.length] });
    const spot = (number) => {
      const [isLeft, isIdle] = [this.bolts.includes(number), step === "check"];
      const looks = { "aria-pressed": String(number === bolt), disabled: !isLeft };
      return button(`${isLeft || isIdle ? "" : "✓"}${number}`, () => this.move({ bolt: number }), isIdle ? ".idle" : "", looks);
    };
    const row = (from) => h("div", Array.from({ length: count / 2 }, (_, index) => spot(from + index)));
    const tool = !isCount(step) && this.wrenches.inHand(step);
    const record = (...check) => this.recordCheck(...check);
    const checked = (trouble) => this.move({ said: trouble ? `✕ ${trouble}` : "" });
    return [
      h(
        "div.place",
        button("‹", turn(-1), "", { "aria-label": t("上一个节点", "Previous node") }),
        h("a", { href: this.options.linkTo(node) }, node.code),
        button("›", turn(1), "", { "aria-label": t("下一个节点", "Next node") }),
      ),
      h("div.bolts", row(1), row(count / 2 + 1)),
      h(
        "div.asks",
        h("span", h("strong", `#${bolt} ${NAMES[step]}`), band && h("small", `${band.target} N·m (${band.lower} ~ ${band.upper})`)),
        tool && !tool.setting && !this.doubt && h("output", this.typed),
      ),
      this.pad(),
      this.lastTaken(),
      !isCount(step) && this.wrenches.chooser(step, () => this.move({ bolt })),
      ["first", "final"].includes(step) && this.wrenches.wrenches.length > 0 && this.wrenches.checkForm(step, record, checked),
      field(
        t("操作人（如非本人）", "Done by, if not by you"),
        h("input", { name: "operator", maxlength: 150, value: this.operator, oninput: ({ target }) => this.setOperator(target.value) }),
      ),
    ];
  }

  setOperator(name) {
    this.flush();
    this.operator = name.trim();
  }

  lastTaken() {
    const undo = button(t("撤销", "Undo"), () => this.undo(), "", { id: "undo", disabled: !this.held.length });
    return h("div.tools", h("span", { role: "status" }, this.said), undo);
  }

  nothingLeft() {
    const opens = this.nodes.filter(({ steps }) => steps.check?.left.length).map(({ steps }) => Date.parse(steps.check.opens));
    const soonest = Math.min(...opens.filter((moment) => moment > this.now()));
    const time = Number.isFinite(soonest) && localTime(soonest).slice(11);
    const later = time && t(`${time} 起可做扭矩检查。`, ` Torques can be checked from ${time}.`);
    return [h("p.empty", t("此工序没有待做的螺栓。", "No bolt waits at this step."), later), this.said && this.lastTaken()];
  }

  draw() {
    this.settle();
    const pick = (mode) => () => this.move({ mode, node: undefined }, this.wrenches.choose("mode", mode));
    const modes = Object.keys(MODES).map((mode) =>
      button(`${NAMES[mode]} ${this.waiting(mode).length}`, pick(mode), "", {
        "aria-pressed": String(mode === this.mode),
        "data-mode": mode,
      }),
    );
    Object.assign(this.element.dataset, { step: this.step ?? "", saved: String(!this.isUnsaved) });
    show(this.element, h("div.modes", modes), this.refusal ? this.refused() : this.node ? this.work() : this.nothingLeft());
  }
}
