// Pieces that several screens show.
import { state } from "../data/state.js";
import { sync } from "../data/sync.js";
import { button, h } from "../dom.js";
import { ago, say, t } from "../words.js";
import { needingSignal } from "./signal.js";

let repeated = {};

/** With its project's name, where another project has the same code. */
export function codeOf({ code, owner }) {
  if (repeated.work !== state.work) {
    const owners = new Map();
    for (const one of state.work?.subjects ?? []) owners.set(one.code, new Set(owners.get(one.code)).add(one.owner));
    repeated = { work: state.work, owners };
  }
  return owner && repeated.owners?.get(code)?.size > 1 ? `${code} · ${state.work.owners[owner] ?? owner}` : code;
}

const screenOf = ({ id }) => (state.subjects.has(id) ? `#/subject/${id}` : "#/");

export function heading(subject, title, back = screenOf(subject)) {
  return h(
    "div.heading",
    h("a.button.back", { href: back, "aria-label": t("返回", "Back") }, "‹"),
    h("div", h("h1", codeOf(subject)), h("p", title)),
  );
}

export const asOf = () =>
  t(`截至上次同步（${ago(state.work.fetchedAt)}）`, `As of the last sync, ${ago(state.work.fetchedAt)}`);

/** The holds that the tablet knows of, and how old that knowledge is. */
export function warnings(subjectId) {
  const holds = state.subjects.get(subjectId)?.holds ?? [];
  if (!holds.length) return undefined;
  const lines = holds.map((hold) =>
    h("strong", t(`■ ${hold.on} 已冻结：${say(hold)} `, `■ ${hold.on} is held: ${say(hold)} `)),
  );
  return h("p.notice.bad.holds", { role: "alert" }, lines, h("small", asOf()));
}

/** A hold point as far as this tablet knows. It never says "cleared": only the server can. */
export function holdPoint(name, stops) {
  const title = stops.length
    ? t(`■ 停检点“${name}”未通过`, `■ The hold point “${name}” is not cleared`)
    : t(`○ 停检点“${name}”：未发现阻碍`, `○ Hold point “${name}”: nothing is known to stand in the way`);
  const basis = t(
    `${asOf()}，加上本机的记录。以服务器的判定为准。`,
    `${asOf()}, with this tablet's own records. The server judges again.`,
  );
  return h(
    `section.notice.words.hold-point${stops.length ? ".bad" : ""}`,
    { "data-stops": String(stops.length) },
    h("strong", title),
    stops.map((stop) => h("span", `· ${stop}`)),
    h("small", basis),
    stops.length > 0 &&
      h("div.buttons", needingSignal(button(t("同步后再看", "Sync and look again"), () => sync({ download: true })))),
  );
}

export const row = (href, main, detail, ...end) =>
  h(href ? "a.row" : "div.row", { href }, h("span.words", h("strong", main), detail && h("small", detail)), end);
