// Fitting a piece's plates by naming the lot that they were taken from.
import { state } from "../data/state.js";
import { current } from "../data/work.js";
import { t } from "../words.js";
import { defineAct, named } from "./registry.js";

const allLots = () => state.work.plate_lots ?? [];
const records = () => [...state.own.values()].flat().filter((entry) => entry.items?.some((one) => one.kind === "plates"));

/** The piece's empty places, each with the lots that it takes. */
function emptyPlaces(piece) {
  const places = piece.tasks?.find((task) => task.kind === "plates")?.places ?? {};
  return Object.entries(places).filter(([name]) => !piece.plated?.[name]);
}

/** As downloaded, less what has been fitted here since. */
function leftOf(lot) {
  const fitted = [...state.subjects.values()].flatMap((one) => (one.plated ? Object.values(one.plated) : []));
  return lot.left - fitted.filter((id) => id === lot.id).length;
}

const placesFor = (piece, id) =>
  emptyPlaces(piece)
    .filter(([, lots]) => lots.some((index) => allLots()[index].id === id))
    .map(([name]) => name);

function lotsFor(piece) {
  const fits = (lot, count) => count > 0 && count <= leftOf(lot);
  return allLots().filter((lot) => fits(lot, placesFor(piece, lot.id).length));
}

/** For any form on the piece; undefined if it has no empty place that a lot can fill. Its value is "plate_lot". */
export function plateLotField(piece) {
  const lots = lotsFor(piece);
  if (!lots.length) return undefined;
  const remark = (lot) =>
    [
      lot.verdict !== "pass" && t("▲ 样本尚未合格", "▲ Its sample has not passed"),
      lot.designation,
      t(`剩 ${leftOf(lot)} 块`, `${leftOf(lot)} left`),
    ]
      .filter(Boolean)
      .join(" · ");
  const last = records().pop()?.items.find((one) => one.kind === "plates").data.plate_lot;
  return {
    name: "plate_lot",
    label: t("钢板取自哪一批", "The lot that its plates came from"),
    choices: lots.map((lot) => [lot.id, lot.code, remark(lot)]),
    buttons: true,
    initial: lots.length === 1 ? lots[0].id : lots.find((lot) => lot.id === last)?.id,
  };
}

/** How the piece looks once its places are filled from this lot. */
export function withPlates(piece, lotId) {
  return { plated: { ...piece.plated, ...Object.fromEntries(placesFor(piece, lotId).map((name) => [name, lotId])) } };
}

/** What the lots that were named here have against the pour. */
export function plateLotStops(piece) {
  const used = allLots().filter((lot) => Object.values(piece.plated ?? {}).includes(lot.id));
  return used
    .filter((lot) => ["fail", "incomplete"].includes(lot.verdict))
    .map((lot) => t(`钢板批 ${lot.code} 的样本尚未合格`, `The sample of plate lot ${lot.code} has not passed`));
}

defineAct("plates", {
  name: named("安装预埋钢板", "Fit the plates"),
  onlyInTurn: true,
  lacks: ({ subject }) =>
    !plateLotField(current(subject)) &&
    t(
      "没有可用于其空位的钢板批。请在办公页面登记到货，或按编号安装。",
      "No plate lot can fill its empty places. Receive one in the office's pages, or fit plates there by their codes.",
    ),
  fields: ({ subject }) => [plateLotField(current(subject))].filter(Boolean).map((one) => ({ ...one, required: true })),
  effects: ({ subject }, given) => ({ [subject.id]: withPlates(current(subject), given.plate_lot) }),
  isDue: (piece) => emptyPlaces(piece).length > 0,
  waits: (piece) => !plateLotField(piece),
  leadsOn: () => true,
});
