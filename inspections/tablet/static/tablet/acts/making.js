// A piece in the factory: into its mould and batch, out of it, and released.
import { demouldStops, mouldsFor, openBatches, ownedBy, releaseStops } from "../data/line.js";
import { isMine, state } from "../data/state.js";
import { current } from "../data/work.js";
import { h } from "../dom.js";
import { t } from "../words.js";
import { NOTE } from "./common.js";
import { plateLotField, withPlates } from "./plates.js";
import { defineAct, named } from "./registry.js";

/** Those that are made for the piece, and any other that was scanned. */
function mouldField(draft, piece) {
  const fitting = mouldsFor(piece);
  const all = ownedBy(piece.factory, "mould");
  const justScanned = all.find((mould) => mould.id === state.scannedBefore)?.id;
  const chosen = draft.values.mould ?? justScanned;
  const offered = all.filter((mould) => fitting.includes(mould) || mould.id === chosen || !fitting.length);
  const remark = (mould) =>
    !fitting.includes(mould)
      ? t("▲ 与构件型号不符", "▲ Not made for this type")
      : mould.state === "ready"
        ? mould.about
        : t("▲ 待检验或已停用", "▲ To be inspected, or out of service");
  return {
    name: "mould",
    label: t("模具", "Mould"),
    choices: offered.map((mould) => [mould.id, mould.code, remark(mould)]),
    scans: all.map((mould) => mould.id),
    buttons: true,
    required: true,
    initial: justScanned,
  };
}

/** The only batch that is open, or else the one that this person last started or filled here. */
function batchInHand(batches) {
  const used = [...state.sent, ...state.outbox]
    .filter(isMine)
    .sort((a, b) => b.order - a.order)
    .map(({ subject, effects }) => effects?.[subject.id]?.batch ?? subject.id);
  return batches.length === 1 ? batches[0].id : used.find((id) => batches.some((batch) => batch.id === id));
}

defineAct("casting", {
  name: named("入模并加入批次", "Put in a mould and batch"),
  onlyInTurn: true,
  lacks: ({ subject }) =>
    !openBatches(current(subject)).length &&
    t("没有待浇筑的批次。请先在首页新建批次。", "No batch is waiting for its pour. Start one on the home screen."),
  fields(draft) {
    const piece = current(draft.subject);
    const batches = openBatches(piece);
    const choices = batches.map((batch) => [batch.id, batch.code, batch.about]);
    const batch = { name: "batch", label: t("生产批次", "Batch"), choices, buttons: true, required: true };
    return [{ ...batch, initial: batchInHand(batches) }, mouldField(draft, piece), plateLotField(piece)].filter(
      Boolean,
    );
  },
  items: (_draft, { plate_lot: lot, ...given }) => [
    given,
    ...(lot ? [{ kind: "plates", data: { plate_lot: lot } }] : []),
  ],
  effects: ({ subject }, { batch, mould, plate_lot: lot }) => ({
    [subject.id]: { batch, mould, ...(lot && withPlates(current(subject), lot)) },
  }),
  waits: (piece) => !openBatches(piece).length || !mouldsFor(piece).length,
  leadsOn: () => true,
});

defineAct("demoulding", {
  name: named("脱模", "Demould"),
  onlyInTurn: true,
  stops: demouldStops,
  fields: () => [NOTE],
  label: () => t("已脱模", "It is demoulded"),
  effects: ({ subject }) => ({ [subject.id]: { stage: "demoulded", stops: [] } }),
  leadsOn: () => true,
});

const isEarly = ({ subject }) => Boolean(state.subjects.get(current(subject).batch)?.is_awaited);

defineAct("release", {
  name: named("出厂放行", "Release"),
  onlyInTurn: true,
  needsSignal: true,
  stops: releaseStops,
  hint: (draft) =>
    isEarly(draft) &&
    h(
      "p.notice",
      t(
        "标养试件结果未出。构件只能凭同条件出厂试件提前放行，合格证上会注明。",
        "The standard-cured result is not in. The piece can leave only on an early-release set, and its certificate will say so.",
      ),
    ),
  fields: () => [
    { name: "papers", label: t("随附的其他文件（如有）", "Other papers that go with it, if any"), most: 500 },
  ],
  label: (draft) => (isEarly(draft) ? t("提前放行", "Release on early strength") : t("放行", "Release")),
  items: (draft, given) => [{ ...given, early: isEarly(draft) }],
  effects: ({ subject }) => ({ [subject.id]: { stage: "released" } }),
});
