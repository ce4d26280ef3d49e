// The whole sheet as a list. A tap on any point goes to it.
import { button, h, show } from "../dom.js";
import { sheetVerdict } from "../rules/judge.js";
import { SHAPES, VERDICTS, t } from "../words.js";
import { chipFor, titleOf } from "./prompt.js";

export function lineList(filling, moveTo) {
  const rows = filling.lines.map(() => h("li"));
  let current;

  function drawRow(index) {
    const line = filling.lines[index];
    rows[index].hidden = line.glance ? index !== filling.glances[0] : !filling.isAsked(index);
    if (rows[index].hidden) return;
    if (line.glance) return drawChecks(index);
    const { entries, count, waived, note } = filling.draft.answers[index];
    const [atLine, atPoint] = filling.draft.at ?? [];
    const verdict = filling.verdictOf(index);
    const chip = ({ classes, text }, point) =>
      button(text, () => moveTo([index, point]), `.chip${classes}`, {
        "aria-current": index === atLine && point === atPoint && "true",
      });
    const chips = waived
      ? chip({ classes: "", text: t(`不适用：${waived}`, `Not applicable: ${waived}`) }, 0)
      : Array.from({ length: count }, (_, point) => chip(chipFor(line, entries[point], point), point));
    const mark = h(`span.mark.${verdict}`, { role: "img", "aria-label": VERDICTS[verdict] }, SHAPES[verdict]);
    const words = h(
      "div.words",
      h("strong", titleOf(line)),
      h("small", [line.allowed, line.allowed && line.unit, note].filter(Boolean).join(" ")),
    );
    show(rows[index], mark, words, h("div.chips", chips)).className = index === atLine ? "current" : "";
  }

  function drawChecks(index) {
    const verdict = sheetVerdict(filling.glances.map((one) => filling.verdictOf(one)));
    const count = filling.glances.length;
    const words = h("div.words", h("strong", t("目测检查", "Visual checks")), h("small", t(`${count} 项`, `${count} items`)));
    const chip = button(SHAPES[verdict], () => moveTo([index, 0]), `.chip.${verdict}`, { "aria-label": VERDICTS[verdict] });
    show(rows[index], h(`span.mark.${verdict}`, SHAPES[verdict]), words, h("div.chips", chip));
  }

  /** Only the row that was left and the row that is reached can have changed, with those that fold with them. */
  function refresh() {
    const reached = filling.draft.at?.[0];
    const heads = [current, reached].filter((one) => one !== undefined).map((one) => filling.lines[one].under ?? one);
    for (const index of new Set(heads.flatMap((head) => [head, ...filling.beneath[head]]))) drawRow(index);
    if (reached !== current) requestAnimationFrame(() => rows[reached]?.scrollIntoView({ block: "center" }));
    current = reached;
  }

  rows.forEach((_, index) => drawRow(index));
  return { element: h("ol.lines", rows), refresh };
}
