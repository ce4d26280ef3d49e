// What a task is called, what it asks for and what it sends. Its act says: see acts/registry.js.
import { actOf } from "./acts/registry.js";
import { fold } from "./rules/decimal.js";
import { say } from "./words.js";

export const ALWAYS = [
  { kind: "finding", key: "finding" },
  { kind: "photos", key: "photos" },
];

export const nameOf = (task) => actOf(task).name(task);
export const blankOf = (task, subject) => actOf(task).blank?.(task, subject);
export const fieldsOf = (draft) => actOf(draft.task).fields?.(draft) ?? [];

export const needsWrench = (task) => ["tightening", "torque-check"].includes(task.kind);
export const needsEveryPoint = (task) => task.kind === "node-count";

function sent({ type, number, several }, value) {
  if (type === "datetime-local") return new Date(value).toISOString();
  if (several) return value.split(",");
  return number ? fold(value) : value;
}

export function givenIn(draft) {
  const filled = fieldsOf(draft).filter(({ name }) => draft.values[name]?.trim());
  return Object.fromEntries(filled.map((one) => [one.name, sent(one, draft.values[one.name])]));
}

/** Each write that a finished draft makes: its kind, its subject and its body. */
export function itemsOf(draft, now) {
  const given = givenIn(draft);
  const made = actOf(draft.task).items?.(draft, given, now) ?? [given];
  return made.map((one) => ({ kind: draft.task.kind, subject: draft.subject.id, ...(one.data ? one : { data: one }) }));
}

export function photoTarget(draft, photo) {
  const { task, subject, title } = draft;
  const own = actOf(task).photoTarget?.(draft, photo);
  return own ?? { record_type: subject.model, record: subject.id, caption: say(title) };
}
