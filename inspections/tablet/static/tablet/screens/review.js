// The end of a sheet: its verdict, what failed or is still empty, and the closing form.
import { badge, button, confirmed, h } from "../dom.js";
import { entriesOf } from "../rules/filling.js";
import { needsEveryPoint } from "../tasks.js";
import { say, t } from "../words.js";
import { closingForm } from "./form.js";
import { steady } from "./keypad.js";
import { titleOf } from "./prompt.js";

export function review(filling, moveTo) {
  const { draft, verdicts, verdict } = filling;
  const empty = filling.places.filter((at) => filling.isOpen(at) && at[1] < filling.lines[at[0]].points.length);
  const failed = filling.lines.filter((_, index) => verdicts[index] === "fail");
  const blocked = filling.lines.filter((line, index) => line.blocked && verdicts[index] === "incomplete");
  const mayEnd = entriesOf(draft).length > 0 && !(empty.length && needsEveryPoint(draft.task));
  const mayGo = async () => {
    const question = t(
      `还有 ${empty.length} 个测点未填，空白不算合格。仍要提交？`,
      `${empty.length} still empty, and blank is not a pass. Submit anyway?`,
    );
    return mayEnd && (!empty.length || (await confirmed(question, t("仍然提交", "Submit anyway")))) && verdict;
  };
  const form = closingForm(draft, mayGo);
  const submit = form.querySelector("#submit");
  if (mayEnd) steady(submit);
  else submit.disabled = true;
  return [
    h("h2", { id: "verdict", "data-verdict": verdict }, t("本表结论 ", "This sheet "), badge(verdict)),
    failed.length > 0 && h("p.notice.bad", `✕ ${[...new Set(failed.map(titleOf))].join(t("；", "; "))}`),
    blocked.length > 0 && h("p.notice.warn", `○ ${[...new Set(blocked.map((line) => say(line.blocked)))].join(" ")}`),
    h(
      "div.buttons",
      button(t("‹ 返回读数", "‹ Back to the readings"), () => moveTo(draft.last ?? [0, 0])),
      empty.length > 0 &&
        button(
          t(`补填 ${empty.length} 个空测点`, `Fill in the ${empty.length} empty`),
          () => moveTo(empty[0]),
          ".primary",
        ),
    ),
    form,
    [...new Set(draft.blank.notes?.map(say))].map((note) => h("p.muted", note)),
  ];
}
