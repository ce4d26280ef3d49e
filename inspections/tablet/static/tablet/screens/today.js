// Today's pieces against their steps: by batch and lorry in a factory, and those that have come to a site.
import { newestFirst } from "../data/line.js";
import { state } from "../data/state.js";
import { nextTask, tasksOf } from "../data/work.js";
import { h } from "../dom.js";
import { nameOf } from "../tasks.js";
import { SHAPES, VERDICTS, say, t } from "../words.js";
import { codeOf, row } from "./parts.js";

const STAGES = ["planned", "cast", "demoulded", "released", "shipped", "received", "installed"];
const rank = (stage) => STAGES.indexOf(stage === "returned" ? "demoulded" : stage);

const reaching = (stage) => (piece) => (rank(piece.stage) >= rank(stage) ? "done" : "incomplete");
const inspected = (stage) => (piece) => {
  const sheets = tasksOf(piece).filter((task) => task.kind === "sheet" && task.stages?.includes(stage));
  if (sheets.some((task) => task.state === "fail")) return "fail";
  const asked = sheets.filter((task) => task.state || task.sampled || !task.of_a_sample);
  const hasPassed = (task) => task.state && task.state !== "incomplete" && !task.due;
  return asked.length && asked.every(hasPassed) ? "pass" : "incomplete";
};

const IN_FACTORY = [
  [t("浇前检", "Checked"), inspected("planned")],
  [t("浇筑", "Poured"), reaching("cast")],
  [t("脱模", "Out"), reaching("demoulded")],
  [t("成品检", "Inspected"), inspected("demoulded")],
  [t("放行", "Released"), reaching("released")],
  [t("装车", "Loaded"), (piece) => (piece.delivery ? "done" : "incomplete")],
];
const ON_SITE = [
  [t("进场检", "Checked"), inspected("shipped")],
  [t("接收", "Received"), reaching("received")],
  [t("就位", "Placed"), reaching("installed")],
  [t("安装检", "Inspected"), inspected("installed")],
];

const isInFactory = (piece) => Boolean(piece.factory) && rank(piece.stage) < rank("shipped");

export function steps(piece) {
  const step = ([name, read]) => {
    const verdict = read(piece);
    return h(`span.step.${verdict}`, { title: VERDICTS[verdict] }, `${SHAPES[verdict]} ${name}`);
  };
  return h("span.steps", (isInFactory(piece) ? IN_FACTORY : ON_SITE).map(step));
}

export function subjectRow(subject, { withSteps = false } = {}) {
  const next = nextTask(subject);
  const trouble = subject.holds.length
    ? h("span.badge.fail", t("■ 冻结", "■ Held"))
    : subject.findings.length > 0 && h("span.badge.warn", t("▲ 有不合格项", "▲ Finding"));
  const onward = next && h("span.next", `${say(nameOf(next))} ›`);
  const line = row(
    `#/scan/${subject.id}`,
    codeOf(subject),
    subject.about,
    trouble,
    onward,
    withSteps && steps(subject),
  );
  const all = h("a.button", { href: `#/subject/${subject.id}`, "aria-label": t("全部任务", "All its tasks") }, "⋯");
  return h("li", { "data-subject": subject.id }, line, all);
}

/** Each group is a batch, a lorry or a heading, with its pieces. Those with work due come first. */
function groups() {
  const all = [...state.subjects.values()];
  const [loose, onSite] = [t("其他在厂构件", "Other pieces in the works"), t("现场构件", "Pieces on site")];
  const busy = (one) => Boolean(nextTask(one));
  const lorries = all.filter((one) => one.kind === "delivery" && one.stage === "loading");
  const batches = newestFirst(all.filter((one) => one.kind === "batch"));
  const pieces = new Map([...lorries, ...batches, loose, onSite].map((head) => [head, []]));
  for (const piece of all.filter((one) => one.kind === "piece")) {
    const head = state.subjects.get(piece.delivery) ?? state.subjects.get(piece.batch);
    if (isInFactory(piece) && (head || piece.stage !== "planned"))
      pieces.get(pieces.has(head) ? head : loose).push(piece);
    else if (rank(piece.stage) >= rank("shipped") && busy(piece)) pieces.get(onSite).push(piece);
  }
  const pressing = [...pieces].filter(([head, own]) => (head.id && busy(head)) || own.some(busy));
  const resting = [...pieces].filter(([head, own]) => own.length && !pressing.some(([other]) => other === head));
  return [...pressing, ...resting];
}

/** A function for each row, so that only those in sight are drawn. */
export function todaysRows() {
  const heading = (head) => {
    const item = head.id ? subjectRow(head) : h("li", h("h2", head));
    item.classList.add("group");
    return item;
  };
  return groups().flatMap(([head, pieces]) => [
    () => heading(head),
    ...pieces.map((piece) => () => subjectRow(piece, { withSteps: true })),
  ]);
}
