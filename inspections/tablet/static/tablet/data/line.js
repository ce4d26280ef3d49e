// The factory's line as this tablet knows it: what is in each batch and lorry, and what stands at each hold point.
// The server knows more, such as a project's own limits for a mould or a lot, and judges again.
import { plateLotStops } from "../acts/plates.js";
import { nameOf } from "../tasks.js";
import { say, t, today } from "../words.js";
import { state } from "./state.js";
import { tasksOf } from "./work.js";

const where = (test) => [...state.subjects.values()].filter(test);
const known = (ids) => ids.map((id) => state.subjects.get(id)).filter(Boolean);
const distinct = (stops) => [...new Set(stops.flat(Infinity).filter(Boolean))];

export const factories = () => Object.entries(state.work?.line?.factories ?? {});
export const factoryOf = (subject) => state.work.line?.factories[subject.factory ?? subject.scopes[0]];
export const ownedBy = (code, kind) => where((one) => one.kind === kind && one.scopes[0] === code);
export const piecesIn = ({ id }) => where((one) => one.batch === id || one.delivery === id);
export const newestFirst = (batches) => batches.sort((a, b) => Date.parse(b.started_at) - Date.parse(a.started_at));
export const openBatches = (piece) =>
  newestFirst(ownedBy(piece.factory, "batch").filter((one) => one.stage === "open"));
export const openDeliveries = (piece) =>
  ownedBy(piece.factory, "delivery").filter((one) => one.stage === "loading" && one.owner === piece.owner);
export const mouldsFor = (piece) =>
  known(state.work.line.types[piece.type]?.moulds ?? []).filter((mould) => mould.owner === piece.factory);

const held = (subject) =>
  subject.holds.map((hold) => t(`${hold.on} 已冻结：${say(hold)}`, `${hold.on} is held: ${say(hold)}`));

const troubles = (subject) => [
  held(subject),
  subject.findings.map((one) =>
    t(`${subject.code} 有未关闭的不合格项 ${one.code}`, `${subject.code} has the open finding ${one.code}`),
  ),
  state.own.get(subject.id)?.some((entry) => entry.task === "finding") &&
    t(`${subject.code} 已报告不合格项`, `A finding was reported on ${subject.code}`),
];

function unmet(subject, isAsked = () => true) {
  const asked = tasksOf(subject).filter((task) => ["sheet", "plates"].includes(task.kind) && isAsked(task));
  return asked.map((task) => {
    const [code, name] = [subject.code, say(nameOf(task))];
    if (task.state === "fail") return t(`${code}：“${name}”不合格`, `${code}: “${name}” failed`);
    return task.due && t(`${code}：“${name}”尚未完成`, `${code}: “${name}” is not done`);
  });
}

const askedAt = (stage) => (task) => task.stages?.includes(stage);

function ofMould(mould, uses) {
  const { code, state: condition, uses_left: left, good_until: until } = mould;
  const isInspected = tasksOf(mould).some((task) => task.isLocal && !task.due);
  const usedSince = where((one) => one.mould === mould.id && one.isPouredHere).length;
  const isWorn = (left ?? Infinity) < uses + usedSince || (until && until < today());
  return [
    troubles(mould),
    unmet(mould),
    condition === "out-of-service" && t(`模具 ${code} 已停用`, `Mould ${code} is out of service`),
    condition === "ready" &&
      isWorn &&
      !isInspected &&
      t(`模具 ${code} 已到检验期`, `Mould ${code} is due for inspection`),
  ];
}

/** One whose delivery check was made on this tablet may be released by now, but only the server can say. */
export const lotStop = (lot) =>
  lot.state && lot.state !== "released" && t(`材料批 ${lot.code} 尚未放行`, `Material lot ${lot.code} is not released`);

function beforePour(piece, batch) {
  const { grade: needed, is_sized: isSized } = state.work.line.types[piece.type] ?? {};
  return [
    troubles(piece),
    unmet(piece, askedAt("planned")),
    plateLotStops(piece),
    where((one) => one.piece === piece.id).map((plate) => [troubles(plate), unmet(plate)]),
    needed > batch.plan.grade && t(`${piece.code} 需要 C${needed}`, `${piece.code} needs C${needed}`),
    isSized &&
      !mouldsFor(piece).some((mould) => mould.id === piece.mould) &&
      t(`${piece.code} 的模具与其型号不符`, `The mould of ${piece.code} is not made for its type`),
  ];
}

export function pourStops(batch) {
  const [pieces, lots] = [piecesIn(batch), known(batch.lots)];
  const moulds = known([...new Set(pieces.map((piece) => piece.mould))]);
  const always = [[batch, ...pieces, ...moulds, ...lots].map(held), pieces.map((piece) => piece.stops.map(say))];
  if (!factoryOf(batch).hold_points.pour) return distinct(always);
  return distinct([
    always,
    troubles(batch),
    !lots.some((lot) => lot.is_reinforcement) && t("本批次未指定钢筋材料批", "The batch names no lot of reinforcement"),
    lots.map((lot) => [troubles(lot), lotStop(lot), unmet(lot, (task) => task.state === "fail")]),
    moulds.map((mould) => ofMould(mould, pieces.filter((piece) => piece.mould === mould.id).length)),
    pieces.map((piece) => beforePour(piece, batch)),
  ]);
}

export const demouldStops = (piece) =>
  distinct([held(piece), factoryOf(piece).hold_points.demould && piece.stops.map(say)]);

export const releaseStops = (piece) => distinct([troubles(piece), unmet(piece, askedAt("demoulded"))]);

export const leavingStops = (piece) =>
  distinct([
    piece.stage !== "released" && t(`${piece.code} 尚未放行`, `${piece.code} has not been released`),
    troubles(piece),
    unmet(piece, (task) => task.state === "fail"),
  ]);

export const dispatchStops = (delivery) =>
  distinct([
    troubles(delivery),
    unmet(delivery, (task) => task.state === "fail"),
    piecesIn(delivery).map(leavingStops),
  ]);
