// Lining a revision up with the drawing before it, by the same two points on each.
import { button, h, show } from "../tablet/dom.js";
import { pictureOf } from "../tablet/plan/board.js";
import { marker } from "../tablet/plan/symbols.js";
import { Viewer } from "../tablet/plan/viewer.js";
import { t } from "../tablet/words.js";
import { ask, present, scene } from "./page.js";

const problem = h("p.notice.bad", { role: "alert", hidden: true });
const sides = [scene.drawing, scene.revised].map((drawing) => {
  const points = [];
  const viewer = new Viewer(drawing, pictureOf(drawing), (at) => {
    if (!at) return;
    // A third tap begins again.
    points.splice(0, points.length === 2 ? 2 : 0);
    points.push(at);
    viewer.draw(points.map((point, index) => marker("chosen", point, { label: "AB"[index], kind: "room" })));
    byPoints.disabled = sides.some((side) => side.points.length < 2);
  });
  viewer.element.classList.add("short");
  return { drawing, points, viewer };
});

async function save(anchors) {
  try {
    await ask(scene.revised, "align", { anchors });
    location.assign(`/storeys/${scene.storey}/plan/`);
  } catch (error) {
    show(problem, `✕ ${error.message}`).hidden = false;
  }
}

const anchors = () => sides[0].points.map((point, index) => [...point, ...sides[1].points[index]]);
const byPoints = button(t("按这两点对齐", "Line up by these points"), () => save(anchors()), ".primary", { disabled: true });
const advice = t(
  "在两张图上按同样的顺序点出相距较远的两个点，例如两个轴线交点。标记和构件位置将随之移到新图上。",
  "Tap the same two points on each drawing, in the same order and far apart, such as two grid crossings. Pins and places follow them.",
);
const titles = [t("原图：", "Before: "), t("新图：", "Revision: ")];
present(
  h(
    "div.plan",
    h("p.notice", advice),
    h(
      "div.plan-pair",
      sides.map(({ drawing, viewer }, index) => h("div", h("h2", titles[index] + drawing.name), viewer.element)),
    ),
    problem,
    h("div.plan-tools", byPoints, button(t("两张图的范围完全相同", "Both show exactly the same area"), () => save([]))),
  ),
);
