// Sends the outbox, then fetches the person's work. Nothing leaves the outbox before the server has acknowledged it.
import { allActs } from "../acts/registry.js";
import { entryOf, finish } from "./drafts.js";
import { greet } from "./person.js";
import { call, inBatches, reasonIn, sendEntries, sendPhoto } from "./server.js";
import { adoptWork, announce, choice, isMine, layOver, state } from "./state.js";
import { change, get, put } from "./store.js";

const FRESH_MS = 5 * 60_000;
const HISTORY = 100;

let queue = Promise.resolve();
let waiting;

/** Runs after any sync that is under way, so that two never overlap. Never rejects: `state.link` says how it went. */
export function sync({ download = false } = {}) {
  if (!waiting) {
    waiting = { download };
    queue = queue.then(() => {
      const options = waiting;
      waiting = undefined;
      return run(options);
    });
  }
  waiting.download ||= download;
  return queue;
}

async function run({ download }) {
  state.busy = true;
  announce();
  try {
    await greet();
    state.link = "online";
    const hasSent = await sendRecords();
    // Holds matter more than photos, which may take long on a weak signal.
    if (download || hasSent || !state.work || Math.abs(Date.now() - state.work.fetchedAt) > FRESH_MS) await fetchWork();
    await sendPhotos();
    for (const act of allActs()) await act.download?.();
  } catch (error) {
    const loggedOut = error.status === 401 || error.code === "not_authenticated";
    state.link = loggedOut ? "logged-out" : error.status === 0 ? "offline" : "trouble";
    state.trouble = error.message;
  }
  state.busy = false;
  announce();
}

/** Ask the server for leave to proceed, after all that was recorded before. Gives its refusal, or nothing. */
export async function request(draft) {
  await sync();
  const entry = entryOf(draft, "done");
  let results;
  try {
    [results] = await sendEntries([entry], { person: entry.person.username, sent_at: new Date().toISOString() });
  } catch (error) {
    return error;
  }
  const refused = results.find((result) => result.status === "refused");
  if (!refused) await finish(draft, "done", { ...entry, stored: { flags: [] } });
  return refused?.error;
}

const due = () => state.outbox.filter((entry) => isMine(entry) && !entry.refused);

/** Gives whether any of them created a subject, which the server has by now given its code. */
async function sendRecords() {
  const waiting = due().filter((entry) => !entry.stored);
  for (const batch of inBatches(waiting)) await sendBatch(batch);
  return waiting.some((entry) => entry.stored && entry.effects?.[entry.subject.id]?.id);
}

async function sendBatch(batch) {
  let answers;
  try {
    answers = await sendEntries(batch, { person: batch[0].person.username, sent_at: new Date().toISOString() });
  } catch (error) {
    if (!error.isRefusal) throw error;
    // The whole request was refused, so find the entry that is to blame.
    if (batch.length === 1) return settle([Object.assign(batch[0], { refused: error.message })]);
    for (const entry of batch) await sendBatch([entry]);
    return undefined;
  }
  batch.forEach((entry, index) => {
    const results = answers[index];
    entry.refused = reasonIn(results);
    if (entry.refused) return;
    const records = results.flatMap((result) => result.answer ?? []);
    const verdicts = records.map((record) => record.verdict);
    entry.stored = {
      verdict: ["fail", "incomplete", "not-checked", "warn", "pass"].find((verdict) => verdicts.includes(verdict)),
      flags: records.flatMap((record) => record.flags ?? []),
    };
  });
  return settle(batch);
}

async function sendPhotos() {
  for (const entry of due().filter((one) => one.stored)) {
    if (!entry.photos.length) await settle([entry]);
    for (const photo of [...entry.photos]) {
      try {
        // It is gone only if another tab has sent it meanwhile.
        const kept = await get("photos", photo.id);
        if (kept) await sendPhoto(photo, kept.blob, { person: entry.person.username });
        entry.photos = entry.photos.filter((other) => other !== photo);
        await settle([entry], photo.id);
      } catch (error) {
        if (!error.isRefusal) throw error;
        await settle([Object.assign(entry, { refused: error.message })]);
      }
    }
  }
}

/** Store how these entries now stand. One with nothing left to send moves to the history. */
async function settle(entries, sentPhoto) {
  const finished = entries.filter((entry) => entry.stored && !entry.photos.length);
  const history = finished.map(({ items, draft, ...entry }) => entry);
  await change(["outbox", "sent", "photos"], (outbox, sent, photos) => {
    for (const entry of entries) finished.includes(entry) ? outbox.delete(entry.order) : outbox.put(entry);
    for (const entry of history) sent.put(entry);
    if (sentPhoto) photos.delete(sentPhoto);
  });
  state.outbox = state.outbox.filter((entry) => !finished.includes(entry));
  state.sent.push(...history);
  layOver();
  if (entries.some((entry) => entry.refused)) announce("work");
  announce();
}

/** The work with the changed subjects replaced, or nothing if one of them names a blank that is not here. */
function refreshed(work, { changed, ...rest }) {
  const fresh = new Map(changed.map((subject) => [subject.id, subject]));
  const subjects = work.subjects.map((subject) => fresh.get(subject.id) ?? subject);
  const sheets = subjects.flatMap((subject) => subject.tasks).flatMap((task) => task.parts ?? task);
  return sheets.every(({ blank }) => !blank || work.blanks[blank]) ? { ...work, ...rest, subjects } : undefined;
}

async function fetchWork() {
  const query = new URLSearchParams([
    ...(choice("storeys") ?? []).map((id) => ["storeys", id]),
    ...(choice("also") ?? []).map((id) => ["also", id]),
  ]);
  // What the server had by now shows in its answer. For the rest, the tablet's own record says what is done.
  const absorbed = [...state.sent, ...state.outbox].filter((entry) => entry.stored).map((entry) => entry.order);
  const known = state.work;
  const answer = await call(`work/?${query}${known?.cursor ? `&since=${encodeURIComponent(known.cursor)}` : ""}`);
  const latest = answer.changed ? (refreshed(known, answer) ?? (await call(`work/?${query}`))) : answer;
  const work = { ...latest, absorbed, fetchedAt: Date.now() };
  await put("work", work);
  if (work.person !== state.person?.username) return;
  adoptWork(work);
  const old = state.sent.filter(isMine).slice(0, -HISTORY);
  await change(["sent"], (sent) => old.forEach((entry) => sent.delete(entry.order)));
  state.sent = state.sent.filter((entry) => !old.includes(entry));
  announce("work");
}
