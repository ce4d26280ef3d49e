// The wrench in hand for each step, and a click wrench's check before the shift.
import { field, h, select } from "../dom.js";
import { HOUR_MS, passesOnTester } from "../rules/bolt-order.js";
import { plain, readTyped } from "../rules/decimal.js";
import { t } from "../words.js";

const GOOD_FOR_MS = 12 * HOUR_MS;

export class Wrenches {
  /** `settings` are the passed checks. The choices are kept on the device under `memory`. */
  constructor({ wrenches, settings, memory, now }) {
    Object.assign(this, { wrenches, settings: [...settings], now, memory: `wrenches ${memory}` });
    this.chosen = JSON.parse(localStorage.getItem(this.memory)) ?? {};
  }

  choose(key, value) {
    this.chosen[key] = value;
    localStorage.setItem(this.memory, JSON.stringify(this.chosen));
  }

  /** A check always takes a figure. */
  settingsFor(step) {
    const isGood = (one) => Date.parse(one.from) <= this.now() && this.now() <= Date.parse(one.until);
    return step === "check" ? [] : this.settings.filter(isGood);
  }

  /** {wrench}, with its `setting` for a click wrench; or nothing until one is chosen. */
  inHand(step) {
    const id = this.chosen[step];
    const setting = this.settingsFor(step).find((one) => one.id === id);
    if (setting) return { wrench: setting.wrench, setting };
    return this.wrenches.some((one) => one.id === id) ? { wrench: id } : undefined;
  }

  chooser(step, onChosen) {
    if (!this.wrenches.length)
      return h("p.notice.warn", t("请先在量具中登记扭矩扳手（单位 N·m）。", "First add a wrench, with the unit N·m, to the instruments."));
    const nameOf = (id) => this.wrenches.find((one) => one.id === id)?.name;
    const choices = [
      ["", "—"],
      ...this.wrenches.map(({ id, name }) => [id, t(`${name} · 输入读数`, `${name} · type its reading`)]),
      ...this.settingsFor(step).map(({ id, wrench, set_nm: set }) => [
        id,
        t(`${nameOf(wrench)} · 定扭 ${set} N·m`, `${nameOf(wrench)} · clicks at ${set} N·m`),
      ]),
    ];
    const keep = (id) => onChosen(this.choose(step, id));
    return field(t("扳手", "Wrench"), select(choices, this.chosen[step], keep, { name: "wrench" }));
  }

  /** `record(wrench, figures, at, passes)` stores the check and gives its id, or nothing if it was not stored. */
  checkForm(step, record, onDone) {
    const figure = (name) => h("input", { name, inputmode: "decimal", autocomplete: "off", required: true });
    const [set, tested, said] = [figure("set_nm"), figure("tested_nm"), h("div", { role: "alert" })];
    const named = this.wrenches.map(({ id, name }) => [id, name]);
    const which = select(named.length > 1 ? [["", "—"], ...named] : named, "", () => {}, { name: "tested", required: true });
    const complain = (words) => said.replaceChildren(h("p.notice.bad", `✕ ${words}`));
    const onsubmit = async (event) => {
      event.preventDefault();
      const typed = [set, tested].map((input) => readTyped(input.value));
      if (!typed.every((number) => number > 0n)) return complain(t("请输入大于 0 的数字。", "Type numbers above zero."));
      const [wrench, at, [set_nm, tested_nm]] = [which.value, this.now(), typed.map(plain)];
      const passes = passesOnTester(set_nm, tested_nm);
      const period = { from: new Date(at).toISOString(), until: new Date(at + GOOD_FOR_MS).toISOString() };
      const id = await record(wrench, { set_nm, tested_nm }, period, passes);
      if (!id) return undefined;
      if (passes) {
        this.settings.push({ id, wrench, set_nm, tested_nm, ...period });
        return onDone(this.choose(step, id));
      }
      this.settings = this.settings.filter((one) => one.wrench !== wrench);
      tested.value = "";
      return onDone(t("扳手误差超过 5%，已记录。请调整后重新校验。", "The wrench is over 5% off, and that is recorded. Adjust it and check it again."));
    };
    return h(
      "details",
      { id: "wrench-check" },
      h("summary", t("定扭扳手：班前校验", "Click wrench: check it before the shift")),
      h(
        "form",
        { onsubmit },
        field(t("扳手", "Wrench"), which),
        field(t("设定扭矩 (N·m)", "Set torque (N·m)"), set),
        field(t("校验仪示值 (N·m)", "Reading on the tester (N·m)"), tested),
        said,
        h("button.primary", t("记录校验", "Record the check")),
      ),
    );
  }
}
