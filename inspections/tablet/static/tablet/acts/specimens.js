// Taking specimens: a batch's sets together, or one set of a batch, a shift or a storey.
import { current } from "../data/work.js";
import { say, t, today } from "../words.js";
import { defineAct, named, text } from "./registry.js";

const PURPOSES = {
  demould: text("脱模试件", "Demoulding set"),
  acceptance: text("标养试件", "Standard-cured set"),
  release: text("出厂试件", "Early-release set"),
};

const SET = [
  {
    name: "early",
    label: t("养护条件", "Curing"),
    choices: [
      ["false", t("标准养护（验收用）", "Standard, for acceptance")],
      ["true", t("同条件养护（拆除支撑用）", "With the work, for removing braces")],
    ],
    initial: "false",
    required: true,
  },
];
const SET_CODE = {
  name: "code",
  label: t("写在试件上的编号", "The code written on the specimens"),
  required: true,
  most: 120,
};

/** Those that the batch lacks, and one more of each purpose that it does not. */
function setsOffered({ task, subject }) {
  const lacking = current(subject).setsWanted ?? task.sets;
  return Object.keys(PURPOSES).flatMap((purpose) => {
    const wanted = lacking[purpose];
    return Array.from({ length: wanted || 1 }, (_, index) => ({
      key: `${purpose}-${index + 1}`,
      name: say(PURPOSES[purpose]) + (wanted > 1 ? ` ${index + 1}` : ""),
      purpose,
      isWanted: wanted > 0,
    }));
  });
}

const setsTaken = (draft) => setsOffered(draft).filter(({ key }) => draft.values.taken?.split(",").includes(key));

/** From the record's random id, so that two tablets with no signal are unlikely to offer the same. */
const codeFor = (draft, { key, purpose }) =>
  `SK-${today().replaceAll("-", "").slice(2)}-${draft.id.slice(0, 4).toUpperCase()}` +
  `${{ demould: "T", acceptance: "B", release: "C" }[purpose]}${key.split("-")[1]}`;

defineAct("batch-sets", {
  name: named("留置试件", "Take specimens"),
  fields(draft) {
    const offered = setsOffered(draft);
    draft.values.taken ??= String(offered.filter((one) => one.isWanted).map((one) => one.key));
    const choices = offered.map(({ key, name }) => [key, name]);
    return [
      { name: "taken", label: t("已留置", "Taken"), choices, several: true, required: true },
      ...setsTaken(draft).map((one) => ({
        ...SET_CODE,
        name: one.key,
        label: t(`${one.name}：写在试件上的编号`, `${one.name}: the code to write on it`),
        initial: codeFor(draft, one),
      })),
    ];
  },
  items: (draft, given) => [{ sets: setsTaken(draft).map(({ key, purpose }) => ({ purpose, code: given[key] })) }],
  effects(draft) {
    const taken = setsTaken(draft).map(({ key }) => key);
    const lacking = setsOffered(draft).filter(({ key, isWanted }) => isWanted && !taken.includes(key));
    const sets = { demould: 0, acceptance: 0, release: 0 };
    for (const { purpose } of lacking) sets[purpose] += 1;
    return { [draft.subject.id]: { setsWanted: sets } };
  },
  leadsOn: () => true,
  isDue: (subject, task) => Object.values(subject.setsWanted ?? task.sets).some(Boolean),
});

defineAct("batch-set", {
  name: ({ set }) => text(`另取一组${PURPOSES[set.purpose].zh}`, `${PURPOSES[set.purpose].en}, with its own details`),
  fields: ({ task }) => [
    SET_CODE,
    {
      name: "cast_on",
      label: t("成型日期", "Cast on"),
      type: "date",
      required: true,
      initial: task.set.cast_on,
      max: today(),
    },
    {
      name: "required_mpa",
      label: t("要求强度（MPa）", "Strength to reach (MPa)"),
      number: true,
      required: true,
      initial: task.set.required_mpa,
    },
  ],
  items: ({ task }, given) => [{ ...task.set, ...given }],
});

defineAct("shift-set", { name: named("留置试件", "Take specimens"), fields: () => [SET_CODE, ...SET] });

defineAct("storey-set", {
  name: named("留置试件", "Take specimens"),
  fields: ({ task, values }) => [
    {
      name: "plan",
      label: t("材料", "Material"),
      required: true,
      choices: task.plans.map(([key, name]) => [key, say(name)]),
    },
    {
      name: "material_lot",
      label: t("材料批", "Material lot"),
      required: values.plan !== "cast-joint",
      choices: task.lots,
    },
    {
      name: "worked_on",
      label: t("施工日期", "Date of the shift"),
      type: "date",
      required: true,
      initial: today(),
      max: today(),
    },
    { name: "name", label: t("班次", "Shift"), required: true, most: 60 },
    { name: "witness", label: t("见证人", "Witness"), most: 150 },
    { name: "mix", label: t("配合比", "Mix"), required: true, most: 100 },
    {
      name: "required_mpa",
      label: t("设计强度（MPa，留空则按标准）", "Design strength (MPa); blank for the standard's"),
      number: true,
    },
    ...(values.plan === "cast-joint"
      ? [{ name: "volume_m3", label: t("方量（m³）", "Volume (m³)"), number: true, required: true }]
      : []),
    { ...SET_CODE, name: "set_code" },
    ...SET,
  ],
});
