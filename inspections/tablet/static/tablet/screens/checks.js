// All of a subject's visual checks on one screen: "none found", or tap what is wrong.
import { button, dialog, h } from "../dom.js";
import { SHAPES, say, t } from "../words.js";
import { steady } from "./keypad.js";
import { titleOf } from "./prompt.js";

// The standards word each defect twice, as something that is absent: once when serious and once when not.
const DEFECTS = {
  "exposed-bars": t("露筋", "Exposed bars"),
  honeycomb: t("蜂窝", "Honeycomb"),
  cavities: t("孔洞", "Cavities"),
  inclusions: t("夹渣", "Inclusions"),
  looseness: t("疏松", "Loose concrete"),
  cracks: t("裂缝", "Cracks"),
  connections: t("连接部位缺陷", "Faults at a connection"),
  shape: t("外形缺陷", "Faults of shape"),
  surface: t("外表缺陷", "Blemishes"),
};

/** The indexes of the checks, with the grades of one defect together. */
function tilesOf({ lines, glances }) {
  const isGraded = (line) => DEFECTS[line.item] && glances.some((at) => lines[at].item === line.item && lines[at].serious);
  const tiles = new Map();
  for (const index of glances) {
    const key = isGraded(lines[index]) ? `${lines[index].item} ${lines[index].location}` : index;
    tiles.set(key, [...(tiles.get(key) ?? []), index]);
  }
  return [...tiles.values()];
}

/** Resolves to {wrong: index} or {waived: reason}, to {} to take the answer back, or to undefined. */
function ask(filling, tile, name) {
  const [first, isGraded] = [filling.lines[tile[0]], tile.length > 1];
  const reason = t("本构件无此项", "This piece has no such feature");
  return dialog((close) => {
    const wrong = (index) => {
      const line = filling.lines[index];
      const grade = line.serious ? t("✕ 严重缺陷", "✕ Serious") : t("✕ 一般缺陷", "✕ General");
      const words = isGraded ? [grade, t(`要求：${say(line.name)}`, `Asked for: ${say(line.name)}`)] : [t("✕ 不符合", "✕ Does not conform")];
      return button(h("span.words", h("strong", words[0]), h("small", words[1])), () => close({ wrong: index }), ".no", {
        "data-grade": line.serious ? "serious" : "general",
      });
    };
    return h(
      "div.stack",
      h("h2", name),
      h("p.muted", say(first.method), ` · ${say(first.cite)} ${first.clause}`),
      tile.map(wrong),
      first.optional && button(t("— 不适用", "— Not applicable"), () => close({ waived: reason }), "", { id: "waive-check" }),
      tile.some((index) => filling.isAnswered(index)) && button(t("清除", "Clear"), () => close({})),
      button(t("返回", "Go back"), () => close(), ".quiet"),
    );
  });
}

/** `act` makes a change to the filling and redraws. `photograph` opens the camera for a line. */
export function checksPanel(filling, act, photograph) {
  const { lines, draft } = filling;
  const drawTile = (tile) => {
    const line = lines[tile[0]];
    const name = tile.length > 1 ? `${DEFECTS[line.item]} ${line.location}`.trim() : titleOf(line);
    const verdicts = tile.map((index) => filling.verdictOf(index));
    const verdict = ["fail", "warn", "incomplete", "not-applicable"].find((one) => verdicts.includes(one)) ?? "pass";
    const answer = async () => {
      const said = await ask(filling, tile, name);
      if (!said) return;
      act(() => filling.answerChecks(tile, said));
      if (said.wrong !== undefined) photograph(lines[said.wrong]);
    };
    const remark = verdict === "incomplete" && line.optional && t("如不适用，请点此", "Tap if it does not apply");
    const words = h("span.words", name, remark && h("small", remark));
    return button([h("b", SHAPES[verdict]), words], answer, `.tile.${verdict}`, { "data-item": line.item });
  };
  const anyWrong = filling.glances.some((index) => draft.answers[index].entries[0]?.conforms === false);
  const label = anyWrong ? t("✓ 其余未发现问题", "✓ Nothing else found") : t("✓ 未发现问题", "✓ None found");
  const done = button(label, () => act(() => filling.noneFound()), ".key.yes", { id: "none-found" });
  steady(done);
  const count = draft.photos.length ? ` ${draft.photos.length}` : "";
  return [
    h("h2", t("目测检查", "Visual checks"), h("span.which", t("发现问题，请点该项", "Tap any that is wrong"))),
    h("div.tiles", tilesOf(filling).map(drawTile)),
    h(
      "div.tools",
      button(t("跳过 ›", "Skip ›"), () => act(() => filling.moveOn())),
      button(t("拍照", "Photo") + count, () => photograph()),
    ),
    done,
  ];
}
