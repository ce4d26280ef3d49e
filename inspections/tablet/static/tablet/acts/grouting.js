// Sleeve grouting as it is worked. The grouting itself, which finishes a start, is in site.js.
import { state } from "../data/state.js";
import { current } from "../data/work.js";
import { say, t } from "../words.js";
import { NOTE, onSite } from "./common.js";
import { defineAct, named } from "./registry.js";

defineAct("grout-mix", {
  name: named("加水拌制", "Water added"),
  label: () => t("现在加水", "Water added now"),
  fields: () => [NOTE],
  items: onSite,
  isDue: () => true,
});

defineAct("grouting-start", {
  name: named("开始灌浆", "Start grouting"),
  label: () => t("现在开始", "Start now"),
  fields({ subject }) {
    const choices = current(subject).tasks.find((task) => task.kind === "grouting")?.shifts ?? [];
    const label = t("工作班（留空则取当天的）", "Shift; blank for that of the same day");
    return choices.length > 1 ? [{ name: "shift", label, choices }] : [];
  },
  items: onSite,
  effects: ({ subject }) => ({ [subject.id]: { isGrouting: true } }),
});

defineAct("fullness-test", {
  name: named("灌浆饱满度检测", "Fullness test"),
  fields: () => [
    {
      name: "method",
      label: t("检测方法", "Method"),
      required: true,
      choices: state.work.fullnessMethods.map(([key, name]) => [key, say(name)]),
    },
    { name: "sleeves", label: t("受检套筒", "Sleeves tested"), required: true, most: 200 },
    {
      name: "full",
      label: t("结果", "Result"),
      required: true,
      choices: [
        ["true", t("全部饱满", "All of them are full")],
        ["false", t("有套筒不饱满", "One or more is not full")],
      ],
    },
    NOTE,
  ],
  items: onSite,
});

defineAct("stand-by", {
  name: named("旁站记录", "Stand-by record"),
  fields: ({ task }) => [
    {
      name: "supervisor",
      label: t("全程旁站的监理人员", "Supervisor who stood by throughout"),
      required: true,
      ...(task.supervisors.length ? { choices: task.supervisors.map((name) => [name, name]) } : { most: 150 }),
    },
    { name: "problems", label: t("发现的问题及处理", "Problems seen, and what was done"), most: 500, long: true },
  ],
  items: onSite,
});
