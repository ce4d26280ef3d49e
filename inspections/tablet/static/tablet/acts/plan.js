// A storey's plan, and a finding that is pinned on it.
import { fetchPictures, pinEffect, storeysWithPlans } from "../data/plans.js";
import { current } from "../data/work.js";
import { subjectsNear } from "../plan/symbols.js";
import { pinScreen, planScreen, pointIn } from "../screens/plan.js";
import { t } from "../words.js";
import "./finding.js";
import { actOf, defineAct, named } from "./registry.js";

defineAct("plan", {
  name: named("平面图", "Floor plan"),
  screen: planScreen,
  download: fetchPictures,
  shortcuts: () =>
    storeysWithPlans().map(({ id, code }) => ({ label: t(`平面图 · ${code}`, `Plan · ${code}`), href: `#/task/${id}/plan` })),
});

const finding = actOf({ kind: "finding" });

function subjectsOf(draft) {
  const { plan } = current(draft.subject);
  const chosen = draft.values.subject;
  const others = plan ? subjectsNear(plan, pointIn(draft)) : [];
  if (!plan && chosen && chosen !== draft.subject.id) others.push([chosen, t("先前所选", "As chosen before")]);
  return [...others, [draft.subject.id, t("本楼层，不属于某个构件或接缝", "The storey, and no one piece or joint")]];
}

defineAct("pinned-finding", {
  name: named("在图上标记不合格项", "Pin a finding"),
  screen: pinScreen,
  fields: (draft) => [
    { name: "subject", label: t("所在构件或接缝", "What it is on"), required: true, choices: subjectsOf(draft) },
    ...finding.fields(draft),
  ],
  items: (draft, { subject, ...given }) => [
    { subject, data: { ...given, drawing: draft.values.drawing, at: pointIn(draft) } },
  ],
  effects: (draft, { description }) =>
    pinEffect(draft.subject, {
      id: draft.id,
      title: description,
      drawing: draft.values.drawing,
      at: pointIn(draft),
      pinned: true,
    }),
  photoTarget: finding.photoTarget,
});
