// An act is one kind of record that the tablet makes. Each is defined in a file here, which index.js names.

const ACTS = new Map();

/**
 * `kind` is that of the server's tasks for it, and by default of the sync items that it makes. Only `name` is needed.
 *
 * name(task)               its title, as {zh, en}
 * fields(draft)            what its form asks: see screens/fields.js. They come after any readings
 * blank(task, subject)     the lines to take readings on, if it has any
 * screen(draft)            a screen of its own, in place of the form: an element, or an object with `element` and any of
 *                          onKey(event), onScan(text), onChange() and onWork(). It ends with `submit` of screens/form.js
 * items(draft, given, now) the body of each write, or {kind, subject, data} for one of another kind or subject.
 *                          `given` has the fields' values, and is by default the one body
 * effects(draft, given)    how subjects look until the server says so itself: {id: fields}. A new id adds a subject
 * photoTarget(draft, photo) the record that a photo goes with; by default the subject
 * stops(subject)           at a hold point: what is known to stand in the way, as a list of texts
 * hint(draft)              what to show above the fields
 * lacks(draft)             why it cannot be recorded yet, if it cannot
 * label(draft)             the words on the button that ends it
 * withhold(draft, given)   true if it has kept the values in the draft, to go with a later record
 * isDue(subject, task)     whether its task is still to be done, where one record of it need not end it
 * waits(subject)           true while its task should come after the subject's other due tasks
 * leadsOn(draft)           true if the subject's next task should open as this one ends
 * onlyInTurn               it is not listed at all while its subject is at another stage
 * needsSignal              it is a request: sent at once, and never put in the outbox
 * download()               fetches and keeps what it needs offline besides the work; every sync runs it
 * shortcuts()              the home screen's links to its tasks, each as {label, href}
 * starts()                 for an act that creates its subject: the home screen's buttons, each as
 *                          {label, task, subject}, where the subject has no id yet
 */
export function defineAct(kind, act) {
  if (ACTS.has(kind) || !act.name) throw new Error(`The act ${kind} is defined twice, or has no name`);
  ACTS.set(kind, act);
}

/** Undefined for a task from a newer server than this app. */
export const actOf = (task) => ACTS.get(task.kind);
export const allActs = () => [...ACTS.values()];

export const text = (zh, en) => ({ zh, en });
export const named = (zh, en) => () => text(zh, en);
