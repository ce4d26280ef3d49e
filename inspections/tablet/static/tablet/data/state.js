// What the screens show, held in memory and mirrored in the store.
import { all, get, remember, setting } from "./store.js";

export const state = {
  person: setting("person"),
  work: undefined,
  subjects: new Map(),
  // By subject, this tablet's records that the download does not show yet.
  own: new Map(),
  drafts: new Map(),
  // Everyone's, in the order in which they were finished.
  outbox: [],
  sent: [],
  // "unknown", "online", "offline", "logged-out" or "trouble"; with the last, `trouble` says what.
  link: "unknown",
  trouble: "",
  busy: false,
};

export const changes = new EventTarget();
export const announce = (what = "change") => changes.dispatchEvent(new Event(what));

export const isMine = (record) => record.person.username === state.person?.username;

/** Each person has their own choices on a shared tablet. */
export const choice = (name) => setting(`${state.person.username}.${name}`);
export const choose = (name, value) => remember(`${state.person.username}.${name}`, value);

export function adoptWork(work) {
  state.work = work;
  layOver();
}

/** The subjects as the server last told of them, changed by what has been recorded here since. */
export function layOver() {
  const { work } = state;
  const subjects = new Map(work?.subjects.map((subject) => [subject.id, subject]));
  const [own, absorbed] = [new Map(), new Set(work?.absorbed)];
  const entries = work ? [...state.sent, ...state.outbox].sort((a, b) => a.order - b.order) : [];
  for (const entry of entries.filter((one) => (one.stored || !one.refused) && !absorbed.has(one.order))) {
    own.set(entry.subject.id, [...(own.get(entry.subject.id) ?? []), entry]);
    for (const [id, fields] of Object.entries(entry.effects ?? {})) {
      if (subjects.has(id)) subjects.set(id, fields.id ? subjects.get(id) : { ...subjects.get(id), ...fields });
      else if (fields.id && isMine(entry)) subjects.set(id, { holds: [], findings: [], ...fields });
    }
  }
  Object.assign(state, { subjects, own });
}

export async function load() {
  const [drafts, outbox, sent] = await Promise.all(["drafts", "outbox", "sent"].map(all));
  Object.assign(state, { outbox, sent, drafts: new Map(drafts.filter(isMine).map((draft) => [draft.key, draft])) });
  adoptWork(state.person ? await get("work", state.person.username) : undefined);
}
