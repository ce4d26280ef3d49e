// Links and buttons that lead to the server, and are switched off while it is out of reach.
import { state } from "../data/state.js";
import { h } from "../dom.js";
import { t } from "../words.js";

export const hasSignal = () => navigator.onLine && !["offline", "unknown"].includes(state.link);

function mark(element) {
  const isOff = !hasSignal();
  element.setAttribute("aria-disabled", isOff);
  element.title = isOff ? t("需要联网", "This needs a signal") : "";
  if (!element.dataset.signal) element.disabled = isOff;
  else if (isOff) element.removeAttribute("href");
  else element.href = element.dataset.signal;
  return element;
}

export const signalLink = (href, label, classes = "") =>
  mark(h(`a.button${classes}`, { role: "link", "data-signal": href }, label));

export function needingSignal(button) {
  button.dataset.signal = "";
  return mark(button);
}

export const markSignal = () => document.querySelectorAll("[data-signal]").forEach(mark);
