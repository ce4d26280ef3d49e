// A storey's screens: a step with a row for each piece or joint, the bolt keypad, and drawing the samples.
import { finish, newDraft } from "../data/drafts.js";
import { state } from "../data/state.js";
import { Floor, boltSteps, touchedIn } from "../data/steps.js";
import { sync } from "../data/sync.js";
import { current, tasksOf } from "../data/work.js";
import { h } from "../dom.js";
import { MODES, stepOf } from "../rules/bolt-order.js";
import { BoltRun } from "../screens/bolt-run.js";
import { heading } from "../screens/parts.js";
import { stepScreen } from "../screens/step.js";
import { say, t } from "../words.js";
import { OPERATOR } from "./common.js";
import { defineAct, named, text } from "./registry.js";

const isWrench = ({ unit }) => /^(n.?m|牛.?米)$/i.test(unit);
const instrumentsOf = ({ scopes }) => state.work.instruments.filter((one) => scopes.includes(one.scope));
const CLOSE = {
  name: "close",
  label: t("封闭接缝（停检点：同步时若未通过，将开具不合格项）", "Closing, a hold point: if it was not cleared, a finding opens at sync"),
  choices: [["yes", t("合格的接缝一并封闭", "Close the joints that pass")]],
};

/** The home screen leads to each step that has work, on each storey. */
const shortcuts = (kind) => () =>
  [...state.subjects.values()]
    .filter((one) => one.kind === "storey")
    .flatMap((storey) =>
      tasksOf(storey)
        .filter((task) => task.kind === kind && task.due)
        .map((task) => ({ label: `${say(task.name ?? text("螺栓", "Bolts"))} · ${storey.code}`, href: `#/task/${storey.id}/${task.key}` })),
    );

defineAct("storey-step", {
  name: (task) => task.name,
  screen: stepScreen,
  isDue: (storey, task) => new Floor(storey).due(task.step).length > 0,
  shortcuts: shortcuts("storey-step"),
  fields({ task, subject }) {
    const gauges = instrumentsOf(subject).filter((one) => !isWrench(one));
    const instrument = { name: "instrument", label: t("量具", "Instrument"), choices: gauges.map(({ id, name }) => [id, name]) };
    const closes = task.step === "concealed" && new Floor(subject).all.some((one) => one.mayClose);
    const isWork = closes || ["installation", "grouting"].includes(task.step);
    return [closes && CLOSE, gauges.length > 0 && task.step !== "concealed" && instrument, isWork && OPERATOR].filter(Boolean);
  },
  items(draft, { operator, instrument }, now) {
    const rows = touchedIn(draft);
    const work = (kind) => (row) => ({ kind, subject: row.subject.id, data: { device_time: now, operator } });
    const sheet = (row) => row.items().map((item) => ({ ...item, data: { ...item.data, ...(row.measures.entries().length && { instrument }) } }));
    return [
      ...rows.filter((row) => row.isPlaced).map(work("installation")),
      ...rows.flatMap(sheet),
      ...rows.filter((row) => row.isClosed).map(work("joint-closure")),
    ];
  },
  effects: (draft) =>
    Object.fromEntries(
      touchedIn(draft).map((row) => [
        row.subject.id,
        { tasks: row.tasks(), ...(row.isPlaced && { stage: "installed" }), ...(row.isClosed && { closed: true }) },
      ]),
    ),
});

const nodesOn = (storey) => new Floor(storey).standingNodes.map((node) => ({ id: node.id, code: node.code, steps: boltSteps(node) }));

/** Those of the download and this tablet's own. A failed check ends its wrench's earlier ones. */
function wrenchSettings() {
  const own = [...state.own.values()].flat().filter((entry) => entry.draft?.setting);
  return own
    .sort((a, b) => a.order - b.order)
    .reduce(
      (all, { verdict, draft: { setting } }) => (verdict === "fail" ? all.filter((one) => one.wrench !== setting.wrench) : [...all, setting]),
      state.work.wrenchSettings ?? [],
    );
}

function tasksAfter({ node, items, failed }) {
  const counted = items.map((item) => item.data.of);
  const isStored = (task) => task.left && (task.kind !== "node-count" || counted.includes(task.key));
  const isLoose = MODES.both.some((key) => node.steps[key]?.left.length);
  const tasks = current(node).tasks.map((task) => {
    if (!isStored(task)) return task;
    const { left, opens } = node.steps[task.key];
    const done = task.left.length > 0 && !left.length && { state: failed ? "fail" : "done" };
    return { ...task, left, opens, bolts: left.length ? left : task.bolts, due: left.length > 0 && !(isLoose && task.key === "check"), ...done };
  });
  const finding = { code: "", ...text("本机记录的螺栓不合格", "A bolt failed on this tablet") };
  return { [node.id]: { tasks, ...(failed && { findings: [...current(node).findings, finding] }) } };
}

defineAct("bolt-run", {
  name: named("螺栓", "Bolts"),
  isDue: (storey) => nodesOn(storey).some((node) => stepOf(node, "both", Date.now()) || stepOf(node, "check", Date.now())),
  shortcuts: shortcuts("bolt-run"),
  items: ({ sent }) => sent.map(({ at, ...item }) => ({ ...item, device_time: at })),
  effects: ({ after }) => after,
  screen({ subject, task, title }) {
    const run = new BoltRun({
      nodes: nodesOn(subject),
      wrenches: instrumentsOf(subject).filter(isWrench),
      settings: wrenchSettings(),
      memory: `${state.person.username} ${subject.owner}`,
      now: () => Date.now(),
      linkTo: (node) => `#/subject/${node.id}`,
      async store(record) {
        const { items, node, failed, setting } = record;
        const what = node ? text(`螺栓 ${node.code}`, `Bolts ${node.code}`) : text("扳手班前校验", "Wrench check");
        const draft = { ...newDraft(current(subject), task), title: what, sent: items, setting, after: node && tasksAfter(record) };
        await finish(draft, failed ? "fail" : "done");
        sync();
      },
      onFailedCheck: () =>
        run.move({ said: t("✕ 检查不合格：抽查数量加倍。同步后重新打开此页，查看要查的螺栓。", "✕ A check failed, so the sample is doubled. Sync and open this again for its bolts.") }),
    });
    addEventListener("hashchange", () => run.flush(), { once: true });
    return { element: h("div.page", heading(subject, say(title)), run.element), onKey: (event) => run.onKey(event) };
  },
});

const SAMPLES = {
  "receiving-size": text("抽取量尺寸的构件", "Draw the pieces to measure"),
  survey: text("抽取安装尺寸检查的构件", "Draw the pieces to survey"),
};

defineAct("sample-draw", { name: (task) => SAMPLES[task.stage], needsSignal: true, items: ({ task }) => [{ stage: task.stage }] });
defineAct("node-draw", { name: named("抽取检查节点", "Draw the nodes to check"), needsSignal: true });
