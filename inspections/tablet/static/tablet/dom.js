// Building elements. Text always goes in as text, never as markup.
import { SHAPES, VERDICTS, t } from "./words.js";

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value !== undefined) element.setAttribute(name, value === true ? "" : value);
  }
  return show(element, children);
}

/** Replace an element's content. Children that are false, empty or missing are left out. */
export function show(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

/** h("p.notice.bad", {role: "alert"}, "text"); the attributes may be left out. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split(".");
  const attributes = rest[0]?.constructor === Object ? rest.shift() : {};
  return fill(document.createElement(tag), { class: classes.join(" ") || undefined, ...attributes }, rest);
}

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const button = (label, onclick, classes = "", attributes = {}) =>
  h(`button${classes}`, { type: "button", onclick, ...attributes }, label);

export const badge = (verdict) =>
  VERDICTS[verdict] && h(`span.badge.${verdict}`, `${SHAPES[verdict]} ${VERDICTS[verdict]}`);

export function field(label, control) {
  const element = h("label.field", h("span", label), control);
  element.classList.toggle("required", Boolean(element.querySelector("[required]")));
  element.classList.toggle("long", Boolean(element.querySelector("textarea")));
  return element;
}

export function select(choices, chosen, onchange, attributes = {}) {
  const options = choices.map(([value, label]) => h("option", { value, selected: value === chosen }, label));
  return h("select", { ...attributes, onchange: (event) => onchange(event.target.value) }, options);
}

/** Opens a dialog around `content(close)`, and resolves to what `close` is given. */
export function dialog(content) {
  return new Promise((resolve) => {
    const box = h("dialog", { onclose: () => close() });
    function close(answer) {
      box.remove();
      resolve(answer);
    }
    document.body.append(show(box, content(close)));
    box.showModal();
  });
}

export function confirmed(question, yes) {
  return dialog((close) => [
    h("p", question),
    h(
      "div.buttons",
      button(t("返回", "Go back"), () => close(false)),
      button(yes, () => close(true), ".primary"),
    ),
  ]);
}

/** A line of text, typed or taken from `offers`; undefined if the person backs out. */
export function askText(question, value = "", offers = []) {
  return dialog((close) => {
    const input = h("input", { value, maxlength: 500 });
    const accept = (event) => {
      event.preventDefault();
      close(input.value.trim());
    };
    return h(
      "form.stack",
      { onsubmit: accept },
      offers.map((offer) => button(offer, () => close(offer))),
      field(question, input),
      h(
        "div.buttons",
        button(t("返回", "Go back"), () => close()),
        h("button.primary", t("确定", "OK")),
      ),
    );
  });
}

export function alarm(message) {
  show(document.getElementById("alarm"), message).hidden = !message;
}

/** Resolves once what has been changed is on the screen, or soon in any case: a hidden page draws nothing. */
export const drawn = () =>
  new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });

export const go = (...parts) => location.assign(`#/${parts.join("/")}`);
