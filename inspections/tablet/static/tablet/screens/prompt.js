// How a line and its entries read on the screen.
import { badge, h } from "../dom.js";
import { exact, plain, signed } from "../rules/decimal.js";
import { deviationOf, pointVerdict } from "../rules/judge.js";
import { SHAPES, say, t } from "../words.js";

export const TAKES = {
  measured: t("实测值", "Measured"),
  value: t("实测值", "Measured"),
  deviation: t("偏差", "Deviation"),
  nominal: t("设计值", "Design size"),
  gap: t("两线间距", "Gap"),
  diagonal: t("对角线", "Diagonal"),
};

export const SLIPS = {
  tenfold: t("像是差了 10 倍。", "This looks ten times off."),
  metres: t("像是以米为单位，此处应填毫米。", "This looks like metres; the unit here is millimetres."),
  deviation: t("像是偏差，此处应填实测值。", "This looks like a deviation; a measured value is asked for."),
  measured: t("像是实测值，此处应填偏差。", "This looks like a measured value; a deviation is asked for."),
  far: t("与允许范围相差很大。", "This is very far from the allowed range."),
};

const AXES = { x: t("横向 x", "across, x"), y: t("纵向 y", "along, y") };
// The forecast of how plates will meet rests on the sign of each offset.
const SIGNS = {
  x: t("面对图纸正面，向右为正", "+ is right, facing the drawn face"),
  y: t("向上为正", "+ is up"),
};

const EXTREMES = {
  largest: t("最大偏差", "largest deviation"),
  highest: t("最高值", "highest"),
  lowest: t("最低值", "lowest"),
};
const FROM_EDGE = { x: t("自左边量至中心", "left edge to centre"), y: t("自底边量至中心", "bottom edge to centre") };

/** One item may be on two sheets of a stop. */
const ON_MOULD = t("（模具上）", " (on the mould)");

export const titleOf = (line) => 
  `${say(line.name)}${line.stage === "on-mould" ? ON_MOULD : ""} ${line.location ?? ""}`.trim();

function whichPoint({ line, answer, point, extreme, needsPlace }) {
  const count = line.places?.length;
  if (needsPlace) return t(`${count} 处中的${EXTREMES[extreme]}`, `${EXTREMES[extreme]} of ${count} places`);
  if (extreme) return EXTREMES[extreme];
  return answer.count > 1 && t(`第 ${point + 1}/${answer.count} 点`, `point ${point + 1} of ${answer.count}`);
}

/** The range in the terms in which it is being typed, so that nobody has to add in their head. */
function rangeOf(line, takes, nominal) {
  if (!line.allowed) return undefined;
  const unit = line.unit ?? "";
  if (nominal === undefined) return h("p.range", t("允许 ", "Allowed "), h("b", line.allowed), ` ${unit}`);
  const upper = exact(line.shown_upper);
  const lower = line.kind === "magnitude" && upper !== undefined ? -upper : exact(line.shown_lower);
  const design = t(`设计 ${plain(nominal)}`, `design ${plain(nominal)}`);
  if (takes !== "measured" || lower === undefined || upper === undefined) {
    return h("p.range", t("允许 ", "Allowed "), h("b", line.allowed), ` ${unit} `, h("small", design));
  }
  const span = `${plain(nominal + lower)} ~ ${plain(nominal + upper)}`;
  return h("p.range", t("允许 ", "Allowed "), h("b", span), ` ${unit} `, h("small", `${design}, ${line.allowed}`));
}

export function promptFor(filling) {
  const { line, axis, takes, nominal, design } = filling;
  const which = whichPoint(filling);
  const size = line.item?.endsWith("size") && design.width && design.height && `${design.width} × ${design.height}`;
  const basis = {
    tightened: t("本项目从严", "Tightened for this project"),
    loosened: t("按设计文件放宽", "Loosened by the design"),
  };
  const remarks = [
    size && t(`设计 ${size}`, `design ${size}`),
    filling.isPosition && takes !== "deviation" ? FROM_EDGE[axis] : line.item?.endsWith("position") && SIGNS[axis],
    say(line.method),
    line.note && say(line.note),
    basis[line.basis?.kind],
  ];
  return [
    h("h2", titleOf(line), which && h("span.which", [which, AXES[axis]].filter(Boolean).join(" · "))),
    line.kind !== "check" && rangeOf(line, takes, nominal),
    line.blocked && h("p.notice.warn", say(line.blocked)),
    h(
      line.kind === "check" ? "p.method.asks" : "p.method",
      remarks.filter(Boolean).join(" · "),
      line.clause && h("cite", ` ${say(line.cite)} ${line.clause}`),
    ),
  ];
}

export function asEntered(line, entry) {
  if (entry.conforms !== undefined) return entry.conforms ? t("符合", "Conforms") : t("不符合", "Does not");
  if (entry.raw) return entry.raw.join(" / ");
  return entry.measured ?? (line.kind === "signed" ? signed(exact(entry.deviation)) : entry.deviation);
}

/** An entry's verdict, with the deviation that follows from it where that was not what was typed. */
export function outcome(line, entry) {
  const worked = line.kind !== "value" && (entry.raw || entry.measured !== undefined);
  return [
    worked && h("b.worked", h("small", t("偏差 ", "dev. ")), signed(deviationOf(line, entry))),
    badge(pointVerdict(line, entry)),
  ];
}

export function chipFor(line, entry, index) {
  const extreme = EXTREMES[line.points[index]?.extreme];
  if (!entry) return { classes: "", text: extreme ?? (line.points.length > 1 || index ? String(index + 1) : "…") };
  const verdict = pointVerdict(line, entry);
  return { classes: `.${verdict}`, text: `${SHAPES[verdict]} ${asEntered(line, entry)} ${entry.place ?? ""}`.trim() };
}
