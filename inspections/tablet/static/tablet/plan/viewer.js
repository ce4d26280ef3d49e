// A drawing that pans and zooms, with markers that keep their size. The pages and the app both use it.
// A marker is {at: [x, y], nudge, element, ...}; `at` is in the drawing's pixels and `nudge` in the screen's.
import { button, h, show, svg } from "../dom.js";
import { t } from "../words.js";

const REACH = 24;
// A finger that moves less than this has tapped.
const SLACK = 8;
const MOST_SCALE = 4;

const between = (value, least, most) => Math.min(Math.max(value, least), most);
const distance = ([x, y], [otherX, otherY]) => Math.hypot(x - otherX, y - otherY);

export class Viewer {
  markers = [];
  fingers = new Map();
  view = { x: 0, y: 0, scale: 1 };
  isMoved = false;

  /** `onTap(at, near)` is given the point, or null off the drawing, and the markers in reach, nearest first. */
  constructor({ width, height }, address, onTap) {
    Object.assign(this, { width, height, onTap });
    this.image = svg("image", { width, height, href: address });
    [this.lines, this.symbols] = [svg("g", {}), svg("g", {})];
    this.sheet = svg("g", {}, svg("rect", { width, height, class: "paper" }), this.image, this.lines);
    this.surface = svg("svg", { role: "group", "aria-label": t("平面图", "Floor plan") }, this.sheet, this.symbols);
    const control = (sign, label, act) => button(sign, act, "", { "aria-label": label, title: label });
    const controls = h(
      "div.plan-zoom",
      control("＋", t("放大", "Zoom in"), () => this.zoom(1.6)),
      control("－", t("缩小", "Zoom out"), () => this.zoom(1 / 1.6)),
      control(t("全图", "Fit"), t("显示全图", "Show it all"), () => this.fit()),
    );
    this.element = h("div.plan-view", this.surface, controls);
    this.element.style.setProperty("--tall", `${Math.round((100 * height) / width)}vw`);
    this.listen();
    new ResizeObserver(() => (this.isMoved ? this.move(this.view) : this.fit())).observe(this.element);
  }

  get size() {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  get leastScale() {
    return Math.min(this.size[0] / this.width, this.size[1] / this.height) || 1;
  }

  draw(markers, lines = []) {
    this.markers = markers;
    show(this.lines, lines);
    show(
      this.symbols,
      markers.map((marker) => marker.element),
    );
    for (const marker of markers)
      marker.element.onkeydown = (event) => event.key === "Enter" && this.onTap(marker.at, [marker]);
    this.place();
  }

  fit() {
    const [[across, down], scale] = [this.size, this.leastScale];
    this.move({ scale, x: (across - this.width * scale) / 2, y: (down - this.height * scale) / 2 });
    this.isMoved = false;
    if (this.wanted && across) this.centre(this.wanted);
  }

  /** Before the viewer has a size, the point is kept until it has. */
  centre([x, y]) {
    const [[across, down], scale] = [this.size, Math.max(this.view.scale, 2 * this.leastScale)];
    this.wanted = across ? undefined : [x, y];
    if (across) this.move({ scale, x: across / 2 - x * scale, y: down / 2 - y * scale });
  }

  /** What was under `from` comes under `to`. */
  zoom(factor, from = this.size.map((side) => side / 2), to = from) {
    const scale = between(this.view.scale * factor, this.leastScale, Math.max(MOST_SCALE, this.leastScale));
    const [x, y] = this.onDrawing(from);
    this.move({ scale, x: to[0] - x * scale, y: to[1] - y * scale });
  }

  /** Some of the drawing always stays under the middle. */
  move({ x, y, scale }) {
    const [across, down] = this.size.map((side) => side / 2);
    const kept = (offset, middle, side) => between(offset, middle - side * scale, middle);
    this.view = { scale, x: kept(x, across, this.width), y: kept(y, down, this.height) };
    this.isMoved = true;
    this.place();
  }

  place() {
    const { x, y, scale } = this.view;
    this.sheet.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    for (const marker of this.markers) marker.element.setAttribute("transform", `translate(${this.onScreen(marker)})`);
    // Codes would hide a crowded plan, so they come as it is enlarged.
    const room = (this.width * this.height * scale * scale) / (this.markers.length || 1);
    this.element.classList.toggle("crowded", room < 3500);
  }

  onScreen({ at, nudge = [0, 0] }) {
    const { x, y, scale } = this.view;
    return [x + at[0] * scale + nudge[0], y + at[1] * scale + nudge[1]];
  }

  onDrawing([left, top]) {
    return [(left - this.view.x) / this.view.scale, (top - this.view.y) / this.view.scale];
  }

  tap(point) {
    const at = this.onDrawing(point).map(Math.round);
    const isOn = at[0] >= 0 && at[1] >= 0 && at[0] <= this.width && at[1] <= this.height;
    const near = this.markers
      .map((marker) => ({ ...marker, away: distance(point, this.onScreen(marker)) }))
      .filter(({ away }) => away <= REACH)
      .sort((one, other) => one.away - other.away);
    this.onTap(isOn ? at : null, near);
  }

  listen() {
    const { surface, fingers } = this;
    const pointOf = ({ clientX, clientY }) => {
      const { left, top } = surface.getBoundingClientRect();
      return [clientX - left, clientY - top];
    };
    const grip = () => {
      const [one, other = one] = fingers.values();
      return { middle: [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2], span: distance(one, other) };
    };
    let start;
    surface.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      surface.setPointerCapture(event.pointerId);
      fingers.set(event.pointerId, pointOf(event));
      start = fingers.size === 1 ? pointOf(event) : undefined;
    });
    surface.addEventListener("pointermove", (event) => {
      if (!fingers.has(event.pointerId) || (start && distance(start, pointOf(event)) < SLACK)) return;
      const before = grip();
      fingers.set(event.pointerId, pointOf(event));
      const after = grip();
      start = undefined;
      this.zoom(before.span && after.span ? after.span / before.span : 1, before.middle, after.middle);
    });
    for (const end of ["pointerup", "pointercancel"])
      surface.addEventListener(end, (event) => fingers.delete(event.pointerId));
    // On the click that follows, or that click would land on whatever the tap had opened.
    surface.addEventListener("click", () => start && this.tap(start));
    const onWheel = (event) => {
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.2 : 1 / 1.2, pointOf(event));
    };
    surface.addEventListener("wheel", onWheel, { passive: false });
  }
}
