// A storey's plan, and pinning a finding on it.
import { saveDraft } from "../data/drafts.js";
import { keptPicture, sceneOf } from "../data/plans.js";
import { current } from "../data/work.js";
import { h, show } from "../dom.js";
import { board, pointPicker } from "../plan/board.js";
import { say, t } from "../words.js";
import { closingForm } from "./form.js";
import { asOf, heading } from "./parts.js";

// By storey, so that coming back from a task finds the plan as it was left.
const views = new Map();
const addresses = new Map();

async function showPicture(viewer, drawing, notice) {
  const picture = !addresses.has(drawing.id) && (await keptPicture(drawing));
  if (picture) addresses.set(drawing.id, URL.createObjectURL(picture));
  notice.hidden = addresses.has(drawing.id);
  if (notice.hidden && !viewer.image.hasAttribute("href")) viewer.image.setAttribute("href", addresses.get(drawing.id));
}

const lacking = () =>
  h("p.notice.warn", { hidden: true }, t("▲ 图纸尚未下载，请联网同步。", "▲ The drawing has not been downloaded. Sync with a signal."));

export function planScreen({ subject }) {
  const [storey, notice] = [current(subject), lacking()];
  const { drawing } = storey.plan;
  const addressOf = ({ kind, id }) => (kind === "finding" ? undefined : `#/scan/${id}`);
  const { element, viewer, draw } = board(sceneOf(storey), undefined, addressOf);
  const last = views.get(drawing.id);
  if (last?.isMoved) Object.assign(viewer, { view: last.view, isMoved: true });
  views.set(drawing.id, viewer);
  const onChange = () => showPicture(viewer, drawing, notice);
  const onWork = () => {
    const now = current(subject);
    if (now.plan?.drawing.id === drawing.id) draw(sceneOf(now));
    else dispatchEvent(new Event("hashchange"));
  };
  onChange();
  const pin = h("a.button.primary", { href: `#/task/${storey.id}/pin`, id: "pin" }, t("在图上标记不合格项", "Pin a finding"));
  const top = heading(storey, `${t("平面图", "Floor plan")} · ${asOf()}`, "#/");
  return { element: h("div.page", top, notice, pin, element), onWork, onChange };
}

export const pointIn = ({ values }) => values.at?.split(",").map(Number);

export function pinScreen(draft) {
  const [storey, notice, place] = [current(draft.subject), lacking(), h("section.card")];
  const ask = h("p.notice", t("在图上点出位置。", "Tap the place on the plan."));
  const verdict = () => {
    if (pointIn(draft)) return "done";
    ask.classList.add("bad");
    return ask.scrollIntoView();
  };
  const drawForm = () => show(place, closingForm(draft, verdict));
  const top = heading(storey, say(draft.title), storey.plan ? `#/task/${storey.id}/plan` : "#/");
  // A record that was begun can be finished after its storey has left the download.
  if (!storey.plan) return h("div.page", top, drawForm());
  const { drawing } = storey.plan;
  const chosen = draft.values.drawing === drawing.id ? pointIn(draft) : undefined;
  const viewer = pointPicker(sceneOf(storey), undefined, chosen, (at) => {
    Object.assign(draft.values, { at: String(at), drawing: drawing.id });
    ask.classList.remove("bad");
    drawForm();
    saveDraft(draft);
  });
  const onChange = () => showPicture(viewer, drawing, notice);
  onChange();
  return { element: h("div.page", top, notice, ask, viewer.element, drawForm()), onChange };
}
