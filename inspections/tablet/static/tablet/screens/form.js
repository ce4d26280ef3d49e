// The closing part of every record: its fields, its photos, and the button that puts it in the outbox.
import { actOf } from "../acts/registry.js";
import { dropDraft, finish, saveDraft } from "../data/drafts.js";
import { choice, choose, state } from "../data/state.js";
import { request, sync } from "../data/sync.js";
import { current, idIn, nextTask } from "../data/work.js";
import { button, confirmed, field, go, h, select, show } from "../dom.js";
import { fieldsOf, givenIn, needsWrench } from "../tasks.js";
import { say, t, today } from "../words.js";
import { canScan, scan } from "./camera.js";
import { controlFor, pick, takesScan, unchosen } from "./fields.js";
import { heading, holdPoint, warnings } from "./parts.js";
import { photoStrip } from "./photos.js";
import { needingSignal } from "./signal.js";

function instrumentField(draft) {
  const isWrench = needsWrench(draft.task);
  const measures = draft.task.kind === "sheet" && draft.blank.lines.some((line) => line.kind !== "check");
  const fitting = (state.work?.instruments ?? []).filter(
    (one) => draft.subject.scopes.includes(one.scope) && /^(n.?m|牛.?米)$/i.test(one.unit) === isWrench,
  );
  if (!isWrench && !(measures && fitting.length)) return undefined;
  if (!fitting.length) {
    const lack = t(
      "本项目尚未登记扭矩扳手（单位 N·m）。登记并同步后即可提交，读数已保存。",
      "This project has no wrench (unit N·m) among its instruments. Add one and sync; the readings are saved.",
    );
    return h("p.notice.warn", lack);
  }
  const memory = `instrument.${isWrench ? "wrench" : draft.task.key}`;
  draft.instrument ??= fitting.find((one) => one.id === choice(memory))?.id ?? "";
  const named = ({ id, name, calibrated }) => {
    const valid = calibrated.some(([from, to]) => from <= today() && today() <= to);
    return [id, valid ? name : `▲ ${name} ${t("（不在校准期内）", "(out of calibration)")}`];
  };
  const keep = (id) => {
    choose(memory, (draft.instrument = id));
    return saveDraft(draft);
  };
  const list = select([["", "—"], ...fitting.map(named)], draft.instrument, keep, {
    name: "instrument",
    required: isWrench,
  });
  return field(isWrench ? t("扭矩扳手", "Wrench") : t("量具", "Instrument"), list);
}

/** Put the draft in the outbox and go on: to its subject's next task if the act leads there, or else home. */
export async function submit(draft, verdict) {
  await finish(draft, verdict);
  const subject = state.subjects.get(draft.subject.id);
  const next = subject && actOf(draft.task).leadsOn?.(draft) && nextTask(subject);
  if (next && next.key !== draft.task.key) go("task", subject.id, next.key);
  else go();
  sync();
}

/** Work that has gone past a hold point is still recorded, once the person has said so. */
function mayPass(draft) {
  const stops = actOf(draft.task).stops?.(current(draft.subject)) ?? [];
  const question = t(
    "停检点未通过。仅当这项工作已经做了才记录；同步时若仍未通过，将向质量工程师开具不合格项。",
    "The hold point is not cleared. Record this only if it has been done: a finding will then open for the quality engineer.",
  );
  return !stops.length || confirmed(question, t("已经做了，记录", "It was done: record it"));
}

async function conclude(draft, verdict, complain) {
  const act = actOf(draft.task);
  if (act.needsSignal) {
    const refusal = await request(draft);
    if (refusal) return complain(refusal.blockers?.map((one) => one.message) ?? [refusal.message]);
    go();
    return sync();
  }
  if (act.withhold?.(draft, givenIn(draft))) return saveDraft(draft).then(() => go());
  return (await mayPass(draft)) && submit(draft, verdict);
}

async function abandon(draft) {
  const question = t(
    "放弃这份记录？已填内容和照片将被删除。",
    "Abandon this record? Its entries and photos will be deleted.",
  );
  if (!(await confirmed(question, t("放弃", "Abandon")))) return;
  await dropDraft(draft);
  go();
}

/** `verdict()` gives the record's verdict once it may be submitted, or nothing if it may not. */
export function closingForm(draft, verdict) {
  const act = actOf(draft.task);
  const [fields, problems] = [h("div.fields"), h("div.problems", { role: "alert" })];
  const complain = (messages) =>
    show(
      problems,
      messages.map((message) => h("p.notice.bad", `✕ ${message}`)),
    );
  const focus = () => [...fields.querySelectorAll("input[required]")].find((input) => !input.value)?.focus();
  const draw = (_saving, options) => {
    show(
      fields,
      instrumentField(draft),
      fieldsOf(draft).map((one) => controlFor(draft, one, draw)),
    );
    complain([]);
    if (options?.focus) focus();
    return fields;
  };
  const onScan = (text) => {
    const taker = fieldsOf(draft).find((one) => takesScan(one, idIn(text ?? "")));
    // A label that is scanned twice stays chosen.
    if (taker && !draft.values[taker.name].includes(idIn(text))) draw(pick(draft, taker, idIn(text)));
    return Boolean(taker);
  };
  let isEnding = false;
  const end = async (event) => {
    event.preventDefault();
    if (isEnding || (needsWrench(draft.task) && !draft.instrument)) return;
    const lacking = unchosen(draft, fieldsOf(draft));
    complain(lacking ? [t(`请选择：${lacking.label}`, `Still to choose: ${lacking.label}`)] : []);
    isEnding = true;
    try {
      const outcome = !lacking && (await verdict());
      if (outcome) await conclude(draft, outcome, complain);
    } finally {
      isEnding = false;
    }
  };
  // A scanner types into whichever field has the focus, and ends with Enter.
  const onKey = (event) => {
    const { key, target } = event;
    if (key !== "Enter" || !target.matches("input")) return;
    event.preventDefault();
    const [label] = target.value.match(/https?:\S+$/i) ?? [];
    if (!label || !idIn(label)) return;
    target.value = target.value.slice(0, -label.length);
    target.dispatchEvent(new Event("input"));
    if (!onScan(label)) go("scan", idIn(label));
  };
  const { name } = draft.person;
  const words = act.label?.(draft)
    ? t(`${act.label(draft)}（${name}）`, `${act.label(draft)} (${name})`)
    : t(`提交（${name}）`, `Submit as ${name}`);
  const finishing = h("button.primary.large", { id: "submit" }, words);
  const camera = canScan() && fieldsOf(draft).some((one) => one.scans);
  const scanned = (text) =>
    !text || onScan(text) || complain([t("此处不能用这个标签。", "That label is of no use here.")]);
  const form = h(
    "form.stack",
    { onsubmit: end, onkeydown: onKey },
    draw(),
    camera && button(t("扫码选择", "Scan to choose"), async () => scanned(await scan())),
    !act.needsSignal && photoStrip(draft),
    problems,
    h(
      "div.buttons.closing",
      button(t("放弃", "Abandon"), () => abandon(draft), ".quiet"),
      act.needsSignal ? needingSignal(finishing) : finishing,
    ),
  );
  return Object.assign(form, { onScan, focusFirst: focus });
}

export function formScreen(draft) {
  const [act, subject] = [actOf(draft.task), state.subjects.get(draft.subject.id)];
  const verdict = () => (draft.task.kind !== "photos" || draft.photos.length) && "done";
  const top = heading(subject ?? draft.subject, say(draft.title));
  const isGone = act.onlyInTurn && !subject;
  const lack = isGone
    ? t("此项已不在下载的任务中。", "This is no longer in the work that was downloaded.")
    : act.lacks?.(draft);
  if (lack) {
    const ways = [
      h("a.button.primary", { href: "#/" }, t("回首页", "Go home")),
      state.drafts.has(draft.key) && button(t("放弃", "Abandon"), () => abandon(draft)),
    ];
    return h("div.page", top, h("p.notice.warn", `▲ ${lack}`), h("div.buttons", ways));
  }
  const [form, standing] = [closingForm(draft, verdict), h("div.stack")];
  const onWork = () =>
    show(
      standing,
      act.stops ? holdPoint(say(draft.title), act.stops(current(draft.subject))) : warnings(draft.subject.id),
    );
  const signal =
    act.needsSignal &&
    h("p.muted", t("这一步由服务器当场判定，需要联网。", "The server judges this at once, so it needs a signal."));
  const element = h("div.page", top, onWork(), h("section.card.stack", signal, act.hint?.(draft), form));
  return { element, onWork, onScan: form.onScan, onShown: () => fieldsOf(draft)[0]?.number && form.focusFirst() };
}
