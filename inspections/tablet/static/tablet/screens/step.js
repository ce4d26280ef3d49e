// One step of a storey's work: a row for each piece or joint, and what the shift shares given once.
import { finish, newDraft } from "../data/drafts.js";
import { state } from "../data/state.js";
import { Floor, rowsOf, touchedIn } from "../data/steps.js";
import { sync } from "../data/sync.js";
import { scannedId, search, tasksOf } from "../data/work.js";
import { button, confirmed, h, show } from "../dom.js";
import { fieldsOf } from "../tasks.js";
import { localTime, say, t, today } from "../words.js";
import { canScan, scan } from "./camera.js";
import { controlFor } from "./fields.js";
import { submit } from "./form.js";
import { heading } from "./parts.js";

/** A press whose time is the record goes to the outbox at once. */
function press(draft, subject, key, label, redraw) {
  const task = tasksOf(subject).find((one) => one.key === key);
  const record = async ({ currentTarget }) => {
    currentTarget.disabled = true;
    await finish({ ...newDraft(subject, task), values: { operator: draft.values.operator ?? "" } }, "done");
    redraw();
    sync();
  };
  return task && button(label, record, ".tap", { "data-press": key });
}

function rowElement(draft, row, redraw) {
  const { subject, stage, isToDo } = row;
  const label = () => {
    if (isToDo && stage === "installation") return row.lines.length ? t("就位，全部符合", "In place, all conform") : t("已就位", "In place");
    if (!row.lines.length) return t("封闭", "Close it");
    return row.hasExceptions ? t("其余符合", "The rest conform") : t("全部符合", "All conform");
  };
  const grouting = () =>
    (subject.isGrouting
      ? press(draft, subject, "grouted", t("灌浆完成", "Finished"), redraw)
      : press(draft, subject, "grouting-start", t("现在开始", "Start now"), redraw)) ??
    h("a.button", { href: `#/task/${subject.id}/grouted` }, t("灌浆时间 ›", "Grouting times ›"));
  return row.element({
    label,
    notes: () => row.stops.map((words) => h("p.notice.warn", `▲ ${words}`)),
    instead: stage === "grouting" && isToDo ? grouting() : !row.lines.length && !isToDo && h("span"),
  });
}

function mixButtons(draft, redraw) {
  const shifts = new Floor(draft.subject).all.filter((one) => one.day === today());
  return shifts.map((shift) => {
    const last = state.own.get(shift.id)?.filter((entry) => entry.task === "mix").pop();
    const time = last ? localTime(last.finishedAt).slice(11) : "";
    const label = [t("现在加水", "Water added now"), shifts.length > 1 && ` ${shift.about}`, time && t(`（上次 ${time}）`, ` (last at ${time})`)];
    return press(draft, shift, "mix", label, redraw);
  });
}

async function mayRecord(rows) {
  const codes = (own) => own.map((row) => row.subject.code).join(", ");
  const failing = rows.filter((row) => row.measures.failures.length);
  const stopped = rows.filter((row) => row.isPlaced && row.stops.length);
  const off = t(`${codes(failing)} 有实测值超出限值，将开具不合格项。`, `A measurement of ${codes(failing)} is outside its limits, so a finding will open.`);
  const past = t(`${codes(stopped)} 的停检点未通过。仅当已经就位才记录，并将开具不合格项。`, `The hold point of ${codes(stopped)} is not cleared. Record it only if it is in place: a finding will open.`);
  if (failing.length && !(await confirmed(off, t("确实如此，记录", "It is so: record it")))) return false;
  return !stopped.length || confirmed(past, t("已经做了，记录", "It was done: record it"));
}

export function stepScreen(draft) {
  const [list, mixes, problems] = [h("ul"), h("div.buttons.wrap"), h("div.problems", { role: "alert" })];
  function draw() {
    const rows = rowsOf(draft).map((row) => rowElement(draft, row, draw));
    show(list, rows.length ? rows : h("li.empty", t("此工序没有待做的工作。", "Nothing waits at this step.")));
    show(mixes, draft.task.step === "grouting" && mixButtons(draft, draw));
  }
  const onScan = (text = "") => {
    const id = scannedId(text) ?? search(text).only?.id;
    for (const row of list.children) row.classList.toggle("chosen", row.dataset.row === id);
    list.querySelector(".chosen")?.scrollIntoView({ block: "center" });
  };
  const onkeydown = (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    const readings = [...list.querySelectorAll(".measures input")];
    if (readings.includes(event.target)) readings[readings.indexOf(event.target) + 1]?.focus();
  };
  const onsubmit = async (event) => {
    event.preventDefault();
    const touched = touchedIn(draft);
    const lacking = touched.filter((row) => row.problem).map((row) => `${row.subject.code} ${row.problem}`);
    if (!touched.some((row) => row.isPlaced || row.isClosed || row.entries().length))
      lacking.push(t("还没有可记录的内容。", "There is nothing to record yet."));
    show(problems, lacking.slice(0, 3).map((words) => h("p.notice.bad", `✕ ${words}`))).scrollIntoView({ block: "center" });
    if (lacking.length || !(await mayRecord(touched))) return;
    await submit(draft, touched.some((row) => row.verdict === "fail") ? "fail" : "done");
  };
  draw();
  const { name } = draft.person;
  const element = h(
    "form.page",
    { onsubmit, onkeydown },
    heading(draft.subject, say(draft.title)),
    h("section.card.stack", canScan() && button(t("扫码", "Scan"), async () => onScan(await scan()), ".scan"), mixes, list),
    h("div.fields", fieldsOf(draft).map((one) => controlFor(draft, one, () => {}))),
    problems,
    h("div.buttons.closing", h("button.primary.large", { id: "submit" }, t(`提交（${name}）`, `Submit as ${name}`))),
  );
  // Rows are drawn again for new work, but never under someone who is typing.
  return { element, onScan, onWork: () => list.contains(document.activeElement) || draw() };
}
