// A plan with its legend and its findings, as the pages and the app show it.
import { h, show } from "../dom.js";
import { t } from "../words.js";
import { legend, linesOf, marker, markersOf, nameOfFinding } from "./symbols.js";
import { Viewer } from "./viewer.js";

// A tap opens the nearest thing at once only if the next is this much further, in pixels.
const CLEARLY_NEARER = 10;

export const pictureOf = ({ id }) => `/api/v1/drawings/${id}/picture/`;

const entry = (href, name, detail) => h("li", h(href ? "a" : "div", { href }, h("strong", name), h("small", detail)));

/** `addressOf({kind, id})` gives where a tap on a piece, joint or finding leads, if anywhere. */
export function board(scene, picture, addressOf) {
  const [choices, rest] = [h("ul.plan-list.plan-choices", { "aria-live": "polite" }), h("div")];
  const onTap = (_at, near) => {
    const found = near.filter((one) => one.name && one.id);
    const isClear = found.length === 1 || found[1]?.away - found[0]?.away >= CLEARLY_NEARER;
    if (isClear && addressOf(found[0])) return location.assign(addressOf(found[0]));
    show(
      choices,
      found.map((one) => entry(addressOf(one), one.name, one.state)),
    );
    return found.length && choices.scrollIntoView({ block: "nearest" });
  };
  const viewer = new Viewer(scene.drawing, picture, onTap);
  const draw = (now) => {
    const [markers, unplaced] = [markersOf(now), now.positions.filter(({ at }) => !at)];
    viewer.draw(markers, linesOf(now));
    const remark = ({ at, beyond }) =>
      beyond ? t("位于本版图纸范围以外", "Beyond this drawing's edge") : !at && t("未在图上定位", "Not placed on the plan");
    const codes = unplaced.map(({ label }) => label).join(t("、", ", "));
    show(
      rest,
      legend(markers),
      codes && h("p.muted", t(`未在图上定位：${codes}`, `Not placed on the plan: ${codes}`)),
      now.findings.length > 0 && h("h2", t("未关闭的不合格项", "Open findings")),
      h(
        "ul.plan-list",
        now.findings.map((one) => entry(addressOf({ ...one, kind: "finding" }), `▲ ${nameOfFinding(one)}`, remark(one))),
      ),
    );
  };
  draw(scene);
  return { element: h("div.plan", viewer.element, choices, rest), viewer, draw };
}

/** A plan on which a tap chooses a point. */
export function pointPicker(scene, picture, chosen, onChoose) {
  const viewer = new Viewer(scene.drawing, picture, (at) => at && onChoose(draw(at)));
  function draw(at) {
    viewer.draw([...markersOf(scene), ...(at ? [marker("chosen", at)] : [])], linesOf(scene));
    return at;
  }
  draw(chosen);
  viewer.element.classList.add("short");
  return viewer;
}
