// The controls of a form. Each keeps its value, as text, in the draft. A field is described by:
//   name, label, required, initial    and any other attribute of an <input>
//   most, long                        the length of a text, and whether it takes several lines
//   number, signed, places, between   a decimal, its sign, its most decimal places and its [least, most]
//   choices                           [value, label, remark] each: a list, or `buttons`, or `several` of them
//   scans                             a scanned label picks its choice; or the ids of all that may be scanned
//   fills, detail                     not a field but a button, which sets other fields to the values in `fills`
import { saveDraft } from "../data/drafts.js";
import { button, field, h, select } from "../dom.js";
import { fold } from "../rules/decimal.js";
import { t } from "../words.js";

const chosenIn = (value) => value.split(",").filter(Boolean);

/** A tap on what is chosen takes it back, unless one choice must be made. */
export function pick(draft, { name, several, required }, value) {
  const chosen = chosenIn(draft.values[name] ?? "");
  const others = chosen.filter((one) => one !== value);
  const isUndone = chosen.includes(value) && (several || !required);
  draft.values[name] = isUndone ? String(others) : several ? String([...others, value]) : value;
  return saveDraft(draft);
}

export const takesScan = ({ scans, choices }, id) =>
  Array.isArray(scans) ? scans.includes(id) : Boolean(scans) && choices.some(([value]) => value === id);

/** Why the browser should not let it go, or nothing. */
function numberProblem({ signed, places = 12, between: [least, most] = [] }, typed) {
  const text = fold(typed);
  if (!text) return "";
  if (!new RegExp(`^${signed ? "-?" : ""}\\d{1,12}(\\.\\d{1,${places}})?$`).test(text))
    return places < 12
      ? t(`请输入数字，至多 ${places} 位小数。`, `Type a number, with decimal places up to ${places}.`)
      : t("请输入数字。", "Type a number.");
  return Number(text) < least || Number(text) > most
    ? t(`应在 ${least} 至 ${most} 之间。`, `It must be from ${least} to ${most}.`)
    : "";
}

function numberControl(one, attributes, keep) {
  const input = h("input", { inputmode: "decimal", ...attributes, oninput: () => changed() });
  const check = () => input.setCustomValidity(numberProblem(one, input.value));
  function changed() {
    check();
    keep(input.value);
  }
  check();
  if (!one.signed) return input;
  // A tablet's number pad may have no minus.
  const negate = () => {
    input.value = input.value.startsWith("-") ? input.value.slice(1) : `-${input.value}`;
    changed();
    input.focus();
  };
  return h("span.buttons", input, button("±", negate, "", { "aria-label": t("正负号", "Change the sign") }));
}

function choiceButtons(draft, one, redraw) {
  const chosen = chosenIn(draft.values[one.name]);
  const choices = one.choices.map(([value, label, remark]) =>
    button(
      h("span.words", h("strong", chosen.includes(value) && "✓ ", label), remark && h("small", remark)),
      () => redraw(pick(draft, one, value)),
      ".choice",
      { "aria-pressed": String(chosen.includes(value)), value },
    ),
  );
  return h(
    `fieldset.field.wide${one.required ? ".required" : ""}`,
    { name: one.name },
    h("legend", one.label),
    h("div.buttons.wrap", choices.length ? choices : h("span.muted", t("暂无可选项。", "There is none to choose."))),
  );
}

function filler(draft, { label, detail, fills }, redraw) {
  const fill = () => {
    for (const [name, value] of Object.entries(fills)) draft.values[name] = String(value);
    redraw(saveDraft(draft), { focus: true });
  };
  return button(h("span.words", h("strong", label), h("small", detail)), fill, ".choice.wide", { id: "fill" });
}

/** The first choice that is needed and not made. The browser itself looks after the other controls. */
export const unchosen = (draft, fields) =>
  fields.find(
    ({ name, required, buttons, several, choices }) =>
      required &&
      (buttons || several) &&
      !choices.some(([value]) => chosenIn(draft.values[name] ?? "").includes(value)),
  );

export function controlFor(draft, one, redraw) {
  if (one.fills) return filler(draft, one, redraw);
  const { name, label, choices, long, number, most, initial, signed, places, between, scans, ...attributes } = one;
  const value = (draft.values[name] ??= initial ?? "");
  if (one.buttons || one.several) return choiceButtons(draft, one, redraw);
  const keep = (text) => {
    draft.values[name] = text;
    return saveDraft(draft);
  };
  const typed = {
    name,
    maxlength: most,
    autocomplete: "off",
    oninput: (event) => keep(event.target.value),
    ...attributes,
  };
  const control = choices
    ? select([["", "—"], ...choices], value, (chosen) => keep(chosen).then(redraw), { name, ...attributes })
    : long
      ? h("textarea", { rows: 4, ...typed }, value)
      : number
        ? numberControl(one, { ...typed, value }, keep)
        : h("input", { ...typed, value });
  return field(label, control);
}
