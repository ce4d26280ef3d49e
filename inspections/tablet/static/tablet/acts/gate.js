// The lorry at the gate, and a maker's own label on a piece.
import { awaitedOn, isAwaited, loadOf, touchedIn } from "../data/gate.js";
import { state } from "../data/state.js";
import { current, spelled } from "../data/work.js";
import { button, h } from "../dom.js";
import { canScan, scan } from "../screens/camera.js";
import { gateScreen } from "../screens/gate.js";
import { t, today } from "../words.js";
import { onSite } from "./common.js";
import { defineAct, named } from "./registry.js";

function afterwards(row) {
  const { decision, needsLorry, carried } = row;
  const came = needsLorry && { arrived: true, certified: Boolean(carried.certificate) };
  if (decision?.accepted !== false) return { tasks: row.tasks(), ...came, ...(decision && { stage: "received" }) };
  // The piece that comes in its place is looked at afresh.
  const afresh = (task) => (task.key.startsWith("receiving") && task.state !== "fail" ? { ...task, state: "" } : task);
  return { tasks: row.tasks().map(afresh), stage: "returned", arrived: false, certified: false };
}

defineAct("lorry", {
  name: named("构件进场验收", "Receive a lorry"),
  screen: gateScreen,
  isDue: (storey) => awaitedOn(storey).length > 0,
  shortcuts: () =>
    [...state.subjects.values()]
      .filter((one) => one.tasks?.some((task) => task.kind === "lorry") && awaitedOn(one).length)
      .map(({ id, code }) => ({ label: t(`构件进场 · ${code}`, `Receiving · ${code}`), href: `#/task/${id}/gate` })),
  fields: ({ subject }) => [
    { name: "maker", label: t("生产单位", "Maker"), most: 200, initial: state.work.gates[subject.owner]?.maker },
    { name: "certificate", label: t("合格证编号", "Certificate number"), most: 100 },
    { name: "cast_on", label: t("生产日期", "Cast on"), type: "date", max: today() },
    { name: "vehicle", label: t("车牌号", "Vehicle"), most: 60 },
  ],
  items(draft, { maker, vehicle }, now) {
    const pieces = loadOf(draft).map((row) => row.carried);
    const word = ({ subject, decision }) =>
      decision ? [{ kind: "reception", subject: subject.id, data: { device_time: now, ...decision } }] : [];
    const rows = touchedIn(draft);
    const lorry = pieces.length ? [{ device_time: now, maker, vehicle, pieces }] : [];
    return [...lorry, ...rows.flatMap((row) => row.items()), ...rows.flatMap(word)];
  },
  effects: (draft) => Object.fromEntries(touchedIn(draft).map((row) => [row.subject.id, afterwards(row)])),
  photoTarget: (draft) => (loadOf(draft).length ? { record_type: "lorry", record: draft.id } : undefined),
});

// Scanning an outside piece that has just come opens its row on the storey's screen.
defineAct("lorry-row", {
  name: named("构件进场验收", "Receive a lorry"),
  onlyInTurn: true,
  isDue: isAwaited,
  screen({ subject }) {
    state.scanned = subject.id;
    location.replace(`#/task/${current(subject).storey}/gate`);
    return h("div.page");
  },
});

defineAct("maker-label", {
  name: named("绑定厂家二维码", "Tie the maker's QR code"),
  fields: () => [{ name: "text", label: t("厂家二维码", "The maker's QR code"), most: 300, required: true }],
  hint() {
    const fill = (text) => {
      const input = document.querySelector("[name=text]");
      if (text && input) Object.assign(input, { value: text }).dispatchEvent(new Event("input"));
    };
    return canScan() && button(t("扫码", "Scan"), async () => fill(await scan()));
  },
  items: onSite,
  effects: ({ subject }, { text }) => ({
    [subject.id]: { labels: [...(current(subject).labels ?? []), spelled(text)] },
  }),
});
