// A storey's one receiving screen: the lorry and its papers, and a row for each piece.
import { dropDraft, finish, newDraft } from "../data/drafts.js";
import { loadOf, rowsOf, touchedIn } from "../data/gate.js";
import { state } from "../data/state.js";
import { scannedId, search } from "../data/work.js";
import { button, confirmed, dialog, go, h, show } from "../dom.js";
import { fieldsOf } from "../tasks.js";
import { say, t, today } from "../words.js";
import { canScan, scan } from "./camera.js";
import { controlFor } from "./fields.js";
import { submit } from "./form.js";
import { heading } from "./parts.js";
import { photoStrip } from "./photos.js";

const LONGEST_LABEL = 300;

function rowElement(row) {
  const measure = ({ key, sampled }) =>
    h(
      "a.button",
      { href: `#/task/${row.subject.id}/${key}` },
      sampled ? t("▲ 已抽中，量尺寸 ›", "▲ Drawn: measure it ›") : t("量尺寸 ›", "Measure it ›"),
    );
  const lack = t("▲ 缺合格证，须联网补登", "▲ It has no certificate: file one on its lorry's page");
  const own = [
    { name: "certificate", label: t("本件的合格证编号", "Its own certificate"), most: 100 },
    { name: "cast_on", label: t("本件的生产日期", "Its own casting date"), type: "date", max: today() },
  ];
  const mayAccept = () => row.mayBeAccepted && !row.value("return");
  const waits = () =>
    row.hasExceptions ? t("其余符合", "The rest conform") : t("符合，暂不接收", "All conform; it waits");
  return row.element({
    label() {
      if (!row.lines.length) return mayAccept() ? t("接收", "Accept") : t("已到场", "It has come");
      return mayAccept() ? t("全部符合，接收", "All conform: accept") : waits();
    },
    notes: () => [
      row.troubles.map((words) => h("p.notice.bad", `■ ${words}`)),
      row.lacksCertificate && !row.needsLorry && h("p.notice.warn", lack),
      row.toMeasure && measure(row.toMeasure),
    ],
    fields: [
      { name: "return", label: t("如需退回，写明原因", "To return it, give the reason"), most: 500 },
      ...(row.needsLorry ? own : []),
    ],
    summary: t("有问题或退回", "Exceptions, or return it"),
  });
}

/** A code that no piece has is the maker's own, once the person says which piece it is on. */
async function tie(text, pieces) {
  const question = t(
    "没有构件对应此码。如果是厂家的二维码，它贴在哪一件上？",
    "No piece has this code. If it is the maker's own label, which piece is it on?",
  );
  const piece = await dialog((close) => [
    h("p", question),
    h("small", text),
    h(
      "div.buttons.wrap",
      pieces.map((one) => button(one.code, () => close(one))),
    ),
    button(t("返回", "Go back"), () => close()),
  ]);
  if (!piece) return undefined;
  await finish({ ...newDraft(piece, { kind: "maker-label", key: "label" }), values: { text } }, "done");
  return piece.id;
}

function problemsOf(draft) {
  const touched = touchedIn(draft);
  return [
    !touched.length && t("请至少点选一件构件。", "Mark at least one piece."),
    loadOf(draft).length > 0 && !draft.values.maker?.trim() && t("请填写生产单位。", "Name the maker."),
    ...touched.map((row) => row.problem && `${row.subject.code} ${row.problem}`),
  ].filter(Boolean);
}

export function gateScreen(draft) {
  const [list, problems, found] = [h("ul"), h("div.problems", { role: "alert" }), h("div.problems")];
  const draw = () => show(list, rowsOf(draft).map(rowElement));
  const point = (id) => {
    for (const row of list.children) row.classList.toggle("chosen", row.dataset.row === id);
    list.querySelector(".chosen")?.scrollIntoView({ block: "center" });
  };
  const onScan = async (scanned = "") => {
    const [text, pieces] = [scanned.trim(), rowsOf(draft).map((row) => row.subject)];
    if (!text) return;
    const outside = pieces.filter((piece) => piece.outside);
    const known = state.subjects.get(scannedId(text)) ?? search(text).only;
    const mayTie = outside.length > 0 && text.length <= LONGEST_LABEL;
    const id = known?.id ?? (mayTie ? await tie(text, outside) : text);
    const stranger = t(`${known?.code ?? text} 不在本层待进场的构件中。`, `${known?.code ?? text} is not awaited on this storey.`);
    show(found, id && !pieces.some((piece) => piece.id === id) && h("p.notice.warn", `▲ ${stranger}`));
    point(id);
  };
  const placeholder = t("扫码，或输入部分编号", "Scan, or type part of a code");
  const finder = h("input", { id: "find-row", autocomplete: "off", placeholder, "aria-label": placeholder });
  // A scanner ends with Enter, which must not send a half-filled form.
  const onkeydown = (event) => {
    if (event.key !== "Enter" || !event.target.matches("input")) return;
    event.preventDefault();
    if (event.target !== finder) return;
    onScan(finder.value);
    finder.value = "";
  };
  const onsubmit = async (event) => {
    event.preventDefault();
    const lacking = problemsOf(draft);
    show(
      problems,
      lacking.slice(0, 3).map((words) => h("p.notice.bad", `✕ ${words}`)),
    ).scrollIntoView({ block: "center" });
    if (lacking.length) return;
    const question = t(
      "还没有随车资料的照片，补上之前合格证不予计入。仍要记录吗？",
      "There is no photo of the papers, and the certificate does not count until there is. Record it all the same?",
    );
    if (loadOf(draft).length && !draft.photos.length && !(await confirmed(question, t("记录", "Record")))) return;
    const off = touchedIn(draft).filter((row) => row.sizesVerdict === "fail").map((row) => row.subject.code);
    const failing = t(`${off} 有尺寸超出限值，将开具不合格项。`, `A size of ${off} is outside its limits, so a finding will open.`);
    if (off.length && !(await confirmed(failing, t("确实如此，记录", "It is so: record it")))) return;
    await submit(draft, touchedIn(draft).some((row) => [row.verdict, row.sizesVerdict].includes("fail")) ? "fail" : "done");
  };
  const abandon = async () => {
    if (!(await confirmed(t("放弃这份记录及其照片？", "Abandon this record and its photos?"), t("放弃", "Abandon")))) return;
    await dropDraft(draft);
    go();
  };
  const rows = rowsOf(draft);
  const undrawn = t(
    "还没有抽样（有信号时可在楼层页抽取）。检查结果会保存，但未量尺寸的构件暂不接收。",
    "No sample is drawn yet: with a signal, draw it on the storey's screen. Your checks are kept, but no piece is accepted unmeasured.",
  );
  const papers = h(
    "section.card.stack",
    h("h2", t("车次及随车资料", "The lorry and its papers")),
    h(
      "div.fields",
      fieldsOf(draft).map((one) => controlFor(draft, one, draw)),
    ),
    photoStrip(draft),
  );
  const { name } = draft.person;
  const element = h(
    "form.page",
    { onsubmit, onkeydown },
    heading(draft.subject, say(draft.title)),
    rows.some((row) => row.needsLorry) && papers,
    rows.some((row) => row.subject.undrawn) && h("p.notice.warn", `▲ ${undrawn}`),
    h(
      "section.card.stack",
      h("div.buttons", finder, canScan() && button(t("扫码", "Scan"), async () => onScan(await scan()), ".scan")),
      found,
      rows.length ? draw() : h("p.empty", t("本层没有待进场的构件。", "No piece of this storey is awaited.")),
    ),
    problems,
    h(
      "div.buttons.closing",
      button(t("放弃", "Abandon"), abandon, ".quiet"),
      h("button.primary.large", { id: "submit" }, t(`提交（${name}）`, `Submit as ${name}`)),
    ),
  );
  // Rows are drawn again for new work, but never under someone who is typing.
  const onWork = () => list.contains(document.activeElement) || draw();
  return { element, onWork, onScan, onShown: () => point(state.scanned) };
}
