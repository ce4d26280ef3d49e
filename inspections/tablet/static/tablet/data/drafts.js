// A record from its first keystroke to the outbox, where it is frozen.
import { actOf } from "../acts/registry.js";
import { emptyAnswers } from "../rules/filling.js";
import { blankOf, givenIn, itemsOf, nameOf, photoTarget } from "../tasks.js";
import { announce, layOver, state } from "./state.js";
import { change, newId, put } from "./store.js";

const keyOf = (subject, task) => `${state.person.username} ${subject.id} ${task.key}`;
export const savedDraft = (subject, task) => state.drafts.get(keyOf(subject, task));

/** It holds its own copy of the blank, so a later download cannot change the form under the readings. */
export function newDraft(subject, task) {
  const blank = blankOf(task, subject);
  const { id, code, kind, model, scopes, owner, about } = subject;
  return {
    key: keyOf(subject, task),
    id: newId(),
    person: state.person,
    subject: { id, code, kind, model, scopes, owner, about },
    outline: state.work.types[subject.type],
    task,
    title: nameOf(task),
    downloadedAt: state.work.downloaded_at,
    startedAt: new Date().toISOString(),
    values: {},
    photos: [],
    ...(blank && { blank, answers: emptyAnswers(blank), at: [0, 0], typed: "" }),
  };
}

// A stray event after "Submit" must not bring a finished draft back.
const closed = new WeakSet();

function holdsNothing({ typed, firstDiagonal, photos, values, answers = [] }) {
  const isAnswered = ({ entries, waived, note, nominal, nominals }) => waived || note || nominal || nominals || entries.some(Boolean);
  return !(typed || firstDiagonal || photos.length || Object.values(values).some(Boolean) || answers.some(isAnswered));
}

/** One that was only looked at is not kept, or the next scan would open it as begun. */
export async function saveDraft(draft) {
  if (closed.has(draft)) return;
  if (holdsNothing(draft)) {
    state.drafts.delete(draft.key);
    await change(["drafts"], (drafts) => drafts.delete(draft.key));
  } else {
    state.drafts.set(draft.key, draft);
    await put("drafts", draft);
  }
}

export async function dropDraft(draft) {
  closed.add(draft);
  await change(["drafts", "photos"], (drafts, photos) => {
    drafts.delete(draft.key);
    draft.photos.forEach((photo) => photos.delete(photo.id));
  });
  state.drafts.delete(draft.key);
}

/** The draft as it will be sent. Its first item has the draft's id. */
export function entryOf(draft, verdict) {
  const now = new Date().toISOString();
  return {
    person: draft.person,
    subject: draft.subject,
    task: draft.task.key,
    title: draft.title,
    finishedAt: Date.now(),
    verdict,
    items: itemsOf(draft, now).map((item, index) => ({
      device_time: now,
      downloaded_at: draft.downloadedAt,
      ...item,
      data: { id: index ? newId() : draft.id, ...item.data },
    })),
    effects: actOf(draft.task).effects?.(draft, givenIn(draft)),
    photos: draft.photos.map((photo) => ({ ...photo, ...photoTarget(draft, photo) })),
    draft,
  };
}

export async function finish(draft, verdict, entry = entryOf(draft, verdict)) {
  if (closed.has(draft)) return;
  closed.add(draft);
  try {
    entry.order = await change(["drafts", "outbox"], (drafts, outbox) => {
      drafts.delete(draft.key);
      return outbox.add(entry);
    });
  } catch (error) {
    closed.delete(draft);
    throw error;
  }
  state.drafts.delete(draft.key);
  state.outbox.push(entry);
  state.justFinished = entry;
  layOver();
  announce();
}

/** Only a record that the server has refused outright: any other may be there already. */
export const mayReopen = (entry) =>
  entry.refused && !entry.stored && entry.items.length === 1 && !entry.draft.sent && !state.drafts.has(entry.draft.key);

export async function reopen(entry) {
  const draft = { ...entry.draft, id: newId() };
  await change(["drafts", "outbox"], (drafts, outbox) => {
    drafts.put(draft);
    outbox.delete(entry.order);
  });
  state.drafts.set(draft.key, draft);
  state.outbox = state.outbox.filter((other) => other !== entry);
}

export async function discard(entry) {
  await change(["outbox", "photos"], (outbox, photos) => {
    outbox.delete(entry.order);
    entry.photos.forEach((photo) => photos.delete(photo.id));
  });
  state.outbox = state.outbox.filter((other) => other !== entry);
  layOver();
  announce();
}
