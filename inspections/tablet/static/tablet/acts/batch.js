// A batch: starting it, naming its lots, pouring it, and its curing temperatures.
import { factories, factoryOf, lotStop, newestFirst, ownedBy, piecesIn, pourStops } from "../data/line.js";
import { current } from "../data/work.js";
import { h } from "../dom.js";
import { localTime, say, t } from "../words.js";
import { defineAct, named, text } from "./registry.js";

const PROCESSES = { flat: t("平模", "Flat mould"), upright: t("立模", "Upright mould") };
const HEATING = { false: t("自然养护", "Cured in air"), true: t("加热养护", "Heat cured") };
const TEMPERATURE = { number: true, signed: true, places: 1, between: [-50, 150] };

function lotsField(subject) {
  const lots = ownedBy(subject.scopes[0], "material");
  const choices = lots.map((lot) => [lot.id, `${lotStop(lot) ? "▲ " : ""}${lot.code}`, say(lot.material)]);
  return { name: "material_lots", label: t("材料批", "Material lots"), choices, several: true, scans: true };
}

/** A plan, unlike a reading, may be taken over from the last batch. It is shown whole before it is. */
function likeTheLast(subject) {
  const [last] = newestFirst(ownedBy(subject.scopes[0], "batch"));
  if (!last) return [];
  const { volume, ...plan } = last.plan;
  const lots = ownedBy(subject.scopes[0], "material").filter((lot) => last.lots.includes(lot.id));
  const detail = [last.about, PROCESSES[plan.process], HEATING[plan.heated], ...lots.map((lot) => lot.code)];
  const fills = { ...plan, material_lots: lots.map((lot) => lot.id) };
  return [{ label: t(`同 ${last.code}`, `As ${last.code}`), detail: detail.join(" · "), fills }];
}

defineAct("batch", {
  name: named("新建生产批次", "Start a batch"),
  starts: () =>
    factories().map(([code, factory]) => ({
      label: t("＋ 新批次", "＋ New batch") + (factories().length > 1 ? ` · ${factory.name}` : ""),
      task: { kind: "batch", key: "start" },
      subject: { kind: "batch", model: "factory.batch", code: t("新批次", "New batch"), scopes: [code], owner: code },
    })),
  fields: ({ subject }) => [
    ...likeTheLast(subject),
    { name: "volume", label: t("方量（m³）", "Volume (m³)"), number: true, between: [0.001, 2000], required: true },
    { name: "mix", label: t("配合比", "Mix"), required: true, most: 100 },
    {
      name: "grade",
      label: t("强度等级", "Grade"),
      required: true,
      choices: factoryOf(subject).grades.map((grade) => [String(grade), `C${grade}`]),
    },
    { name: "shift", label: t("班次", "Shift"), required: true, most: 60 },
    {
      name: "process",
      label: t("生产工艺", "Process"),
      required: true,
      buttons: true,
      choices: Object.entries(PROCESSES),
    },
    { name: "heated", label: t("养护", "Curing"), required: true, buttons: true, choices: Object.entries(HEATING) },
    lotsField(subject),
    { name: "code", label: t("批次号（留空则同步时编号）", "Code; blank to be numbered at sync"), most: 120 },
  ],
  items: ({ subject }, given) => [{ id: subject.id, scope: subject.scopes[0], ...given }],
  effects({ subject }, { code, material_lots: lots = [], ...given }) {
    const factory = factoryOf(subject);
    const plan = { ...given, grade: Number(given.grade), heated: given.heated === "true" };
    const { sets } = factory.batch_tasks.find((task) => task.key === "sets");
    const acceptance = Math.max(sets.acceptance, Math.ceil(plan.volume / factory.volume_per_set));
    const batch = {
      ...subject,
      code: code ?? `${subject.code} ${localTime().slice(5).replace("T", " ")}`,
      about: `${plan.mix} · C${plan.grade} · ${plan.shift}`,
      stage: "open",
      started_at: new Date().toISOString(),
      tasks: factory.batch_tasks,
      setsWanted: { ...sets, acceptance },
    };
    return { [subject.id]: { ...batch, plan, lots } };
  },
});

defineAct("batch-lots", {
  name: named("指定材料批", "Name the lots"),
  fields: ({ subject }) => [{ ...lotsField(subject), initial: String(current(subject).lots) }],
  items({ subject }, { material_lots: lots = [] }) {
    const before = current(subject).lots;
    return [{ added: lots.filter((id) => !before.includes(id)), removed: before.filter((id) => !lots.includes(id)) }];
  },
  effects: ({ subject }, { material_lots: lots = [] }) => ({ [subject.id]: { lots } }),
});

/** Its limits follow from the process, the heating and the air. */
function withPourSheet(batch, air) {
  const blanks = factoryOf(batch).pour_blanks[`${batch.plan.process} ${batch.plan.heated}`] ?? [];
  const [, blank] = blanks.filter(([least]) => least <= Math.round(air * 10)).pop() ?? [];
  return batch.tasks.map((task) => (task.key === "pour" && blank ? { ...task, blank } : task));
}

const inMoulds = (subject) => piecesIn(subject).filter((piece) => piece.stage === "planned");

defineAct("pouring", {
  name: named("浇筑", "Pour it"),
  onlyInTurn: true,
  stops: pourStops,
  hint: ({ subject }) =>
    h(
      "p.muted",
      inMoulds(subject)
        .map((piece) => piece.code)
        .join(t("、", ", ")),
    ),
  lacks: ({ subject }) =>
    !piecesIn(subject).length &&
    t("本批次还没有构件。请先扫构件入模。", "The batch has no pieces. Scan one to put it in."),
  fields: () => [
    {
      name: "air_temperature",
      label: t("气温（℃）", "Air temperature (℃)"),
      ...TEMPERATURE,
      between: [-50, 60],
      required: true,
    },
  ],
  label: () => t("已浇筑", "It is poured"),
  items: ({ subject }, given) => [{ ...given, pieces: inMoulds(subject).map((piece) => piece.id) }],
  effects({ subject }, { air_temperature: air }) {
    const batch = current(subject);
    const untested = text("本批次尚无已试压的同条件脱模试件", "The batch has no tested demoulding set");
    const cast = inMoulds(batch).map(({ id }) => [id, { stage: "cast", stops: [untested], isPouredHere: true }]);
    return { [batch.id]: { stage: "poured", tasks: withPourSheet(batch, air) }, ...Object.fromEntries(cast) };
  },
  leadsOn: () => true,
});

const reading = ({ at = new Date().toISOString(), temperature, air }) => ({ at, temperature, air });

defineAct("curing", {
  name: named("养护测温", "Curing temperature"),
  onlyInTurn: true,
  hint: ({ subject, first }) =>
    !current(subject).has_log &&
    h(
      "p.muted",
      first
        ? t(
            `第一次测温 ${first.temperature} ℃ 随本次一并发送。`,
            `The first reading, ${first.temperature} ℃, goes with this one.`,
          )
        : t(
            "养护记录至少两个测温点：第一次测温留在本机，随下一次发送。",
            "A log needs two readings, so the first stays on this tablet until the second.",
          ),
    ),
  fields: () => [
    { name: "temperature", label: t("混凝土温度（℃）", "Concrete (℃)"), ...TEMPERATURE, required: true },
    {
      name: "air",
      label: t("环境温度（℃，脱模前最后一次必填）", "Air (℃); needed at the last reading"),
      ...TEMPERATURE,
    },
    {
      name: "at",
      label: t("测温时间（留空则为现在）", "Taken at; blank for now"),
      type: "datetime-local",
      max: localTime(),
    },
  ],
  withhold(draft, given) {
    if (draft.first || current(draft.subject).has_log) return false;
    // The note keeps the draft from being taken for an empty one.
    return Object.assign(draft, { first: reading(given), values: { kept: "first" } });
  },
  items: ({ first }, given) => [{ readings: [first, reading(given)].filter(Boolean) }],
  effects: ({ subject }) => ({ [subject.id]: { has_log: true } }),
  isDue: (batch) => batch.plan.heated && (!batch.has_log || piecesIn(batch).some((piece) => piece.stage === "cast")),
});
