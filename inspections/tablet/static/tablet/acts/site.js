// Receiving, placing and grouting a piece.
import { current } from "../data/work.js";
import { h } from "../dom.js";
import { localTime, t } from "../words.js";
import { NOTE, OPERATOR, onSite } from "./common.js";
import { defineAct, named } from "./registry.js";

const HOLD_POINT = t(
  "这是停检点：条件未满足时仍会记录，并在同步时开具不合格项。",
  "This is a hold point. If it was not cleared, the work is recorded and a finding opens at sync.",
);

const shiftOf = (task) =>
  task.shifts.length
    ? [
        {
          name: "shift",
          label: t("工作班（留空则取当天的）", "Shift; blank for that of the same day"),
          choices: task.shifts,
        },
      ]
    : [];

defineAct("reception", {
  name: named("接收或退回", "Accept or return"),
  hint: () => h("p.muted", HOLD_POINT),
  fields: ({ values }) => [
    {
      name: "accepted",
      label: t("结论", "Decision"),
      required: true,
      choices: [
        ["true", t("接收", "Accept")],
        ["false", t("退回", "Return")],
      ],
    },
    {
      ...NOTE,
      label: t("备注（退回须写明原因）", "Note; a return needs its reason"),
      required: values.accepted === "false",
    },
  ],
  items: onSite,
  effects: ({ subject }, { accepted }) => ({ [subject.id]: { stage: accepted === "true" ? "received" : "returned" } }),
});

defineAct("installation", {
  name: named("记录就位", "Record the placing"),
  hint: () => h("p.muted", HOLD_POINT),
  fields: ({ task }) => [...shiftOf(task), OPERATOR, NOTE],
  items: onSite,
  effects: ({ subject }) => ({ [subject.id]: { stage: "installed" } }),
});

/** For a grouting whose start is not on record. */
function beginning(subject) {
  const time = { type: "datetime-local", max: localTime() };
  const mixed = t("加水时间（已登记则留空）", "Water added; blank if the mix is on record");
  return [
    ...(current(subject).mixesGrout ? [{ ...time, name: "mixed_at", label: mixed }] : []),
    { ...time, name: "started_at", label: t("开始灌浆", "Grouting began"), required: true },
  ];
}

defineAct("grouting", {
  name: named("灌浆时间", "Grouting times"),
  label: ({ subject }) => (current(subject).isGrouting ? t("灌浆完成", "Finished") : undefined),
  fields: ({ task, subject }) => [
    ...(current(subject).isGrouting ? [] : beginning(subject)),
    {
      name: "device_time",
      label: t("灌浆结束（留空则为现在）", "Grouting ended; blank for now"),
      type: "datetime-local",
      max: localTime(),
    },
    ...shiftOf(task),
    ...(task.state ? [{ name: "regrouted", label: t("补灌的套筒", "Sleeves grouted again"), most: 200 }] : []),
    OPERATOR,
    NOTE,
  ],
  items: onSite,
  effects: ({ subject }) => ({ [subject.id]: { isGrouting: false } }),
});
