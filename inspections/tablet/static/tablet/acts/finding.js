// What can be recorded on any subject.
import { t } from "../words.js";
import { defineAct, named } from "./registry.js";

defineAct("finding", {
  name: named("报告不合格项", "Report a finding"),
  fields: () => [
    { name: "description", label: t("问题描述", "What is wrong"), required: true, long: true, most: 1000 },
    {
      name: "serious",
      label: t("严重程度", "How serious"),
      required: true,
      choices: [
        ["false", t("一般缺陷", "General defect")],
        ["true", t("严重缺陷", "Serious defect")],
      ],
    },
  ],
  photoTarget: (draft) => ({ record_type: "finding", record: draft.id }),
});

defineAct("photos", {
  name: named("拍照存档", "Add photos"),
  fields: () => [{ name: "caption", label: t("说明", "Caption"), most: 200 }],
  items: () => [],
  photoTarget: ({ subject, values }) => ({
    record_type: subject.model,
    record: subject.id,
    caption: values.caption ?? "",
  }),
});
