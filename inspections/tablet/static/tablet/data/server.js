import { cookie, t } from "../words.js";

const PATIENCE_MS = 120_000;
const PART_BYTES = 2 ** 19;
export const MOST_VIDEO_MEGABYTES = 100;

/** A signal that gives up after `ms`. The browser's own needs Chromium 103. */
export function within(ms) {
  const controller = new AbortController();
  setTimeout(() => controller.abort(), ms);
  return controller.signal;
}

/** `status` is 0 when no answer came. */
export class ServerError extends Error {
  constructor(status, body) {
    super(
      body?.message ??
        (status
          ? t(`服务器出错（${status}）。`, `The server failed (${status}).`)
          : t("连不上服务器。", "The server cannot be reached.")),
    );
    Object.assign(this, { status, code: body?.code });
  }

  /** Whether sending the same again could ever succeed without a person's help. */
  get isRefusal() {
    return (
      [400, 403, 409, 413, 415].includes(this.status) &&
      !["other_person", "permission_denied", "not_authenticated"].includes(this.code)
    );
  }
}

export const call = (path, body, patience) => ask(`sync/${path}`, body, patience);

async function ask(path, body, patience = PATIENCE_MS) {
  const isJson = body && !(body instanceof FormData);
  const headers = { "Accept-Language": t("zh-hans", "en"), "X-CSRFToken": cookie("csrftoken") ?? "" };
  const response = await fetch(`/api/v1/${path}`, {
    method: body ? "POST" : "GET",
    headers: isJson ? { ...headers, "Content-Type": "application/json" } : headers,
    body: isJson ? JSON.stringify(body) : body,
    cache: "no-store",
    signal: within(patience),
  }).catch(() => undefined);
  // A Wi-Fi login page answers 200 to everything, so only JSON counts as an answer.
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer;
  throw new ServerError(response && !response.ok ? response.status : 0, answer);
}

/** Sends the items of these outbox entries, and gives each entry's results. */
export async function sendEntries(entries, envelope) {
  const { results } = await call("", { ...envelope, items: entries.flatMap((entry) => entry.items) });
  return entries.map((entry) => results.splice(0, entry.items.length));
}

function formOf(values) {
  const form = new FormData();
  for (const [name, value] of Object.entries(values)) if (value !== undefined) form.append(name, value);
  return form;
}

/** Over plain HTTP a browser lends no hash, and only the size is checked. */
async function digestOf(blob) {
  const digest = crypto.subtle && (await crypto.subtle.digest("SHA-256", await blob.arrayBuffer()));
  return digest && Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Attaches a file, going on from as much of it as the server already has. */
export async function sendInParts(about, blob, onProgress) {
  // One that is too large is refused unread.
  const sha256 = blob.size <= MOST_VIDEO_MEGABYTES * 2 ** 20 ? await digestOf(blob) : undefined;
  const whole = { ...about, size: blob.size, sha256 };
  let answer = await ask("uploads/", formOf(whole));
  while (!answer.attachment) {
    const offset = answer.received;
    onProgress?.(offset / blob.size);
    answer = await ask("uploads/", formOf({ ...whole, offset, part: blob.slice(offset, offset + PART_BYTES) }));
  }
  return answer.attachment;
}

/** A photo or a video. One from a saved outbox goes whole, since the office has a steady connection. */
export function sendPhoto(photo, blob, author) {
  const name = `${photo.id}.${blob.type.split(/[/;]/)[1]?.replace("quicktime", "mov") ?? "jpg"}`;
  if (blob.size > PART_BYTES && !author.handover) return sendInParts({ ...photo, ...author, name }, blob);
  const form = formOf({ ...photo, ...author });
  form.append("file", blob, name);
  return call("photos/", form);
}

const ENTRIES_PER_BATCH = 25;
const ITEMS_PER_BATCH = 200;

export function* inBatches(entries) {
  let batch = [];
  for (const entry of entries) {
    const items = [...batch, entry].flatMap((one) => one.items).length;
    if (batch.length === ENTRIES_PER_BATCH || items > ITEMS_PER_BATCH) yield batch.splice(0);
    batch.push(entry);
  }
  if (batch.length) yield batch;
}

export const reasonIn = (results) => results.find((result) => result.status === "refused")?.error.message;
