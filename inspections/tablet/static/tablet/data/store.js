// What the device keeps. Later versions may add stores, but must never drop or reshape one: they hold unsent work.

const STORES = {
  work: { keyPath: "person" },
  drafts: { keyPath: "key" },
  outbox: { keyPath: "order", autoIncrement: true },
  sent: { keyPath: "order" },
  photos: { keyPath: "id" },
};

// iOS closes the database of a page that is in the background, and says so with any of these.
const LOST = ["InvalidStateError", "UnknownError", "AbortError"];

let database;
let opening;

function connect() {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("precast-qa", 1);
    request.onupgradeneeded = () => {
      for (const [name, options] of Object.entries(STORES)) request.result.createObjectStore(name, options);
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      database = request.result;
      database.onversionchange = () => location.reload();
      resolve();
    };
  });
}

export function openStore() {
  opening ??= connect().finally(() => (opening = undefined));
  return opening;
}

function transact(names, act, mode) {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(names, mode, { durability: "strict" });
    transaction.onabort = () => reject(transaction.error);
    try {
      const request = act(...names.map((name) => transaction.objectStore(name)));
      transaction.oncomplete = () => resolve(request?.result);
      transaction.commit?.();
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  });
}

/** Run `act` on the named stores, all or nothing. Resolves, once it is on disk, to the result of the request it gives. */
export async function change(names, act, mode = "readwrite") {
  if (opening) await opening;
  const used = database;
  try {
    return await transact(names, act, mode);
  } catch (error) {
    if (!LOST.includes(error?.name)) throw error;
    // Nothing was written, so it is safe to do it all again.
    used.close();
    if (database === used) await openStore();
    return transact(names, act, mode);
  }
}

export const put = (name, value) => change([name], (store) => store.put(value));
export const get = (name, key) => change([name], (store) => store.get(key), "readonly");
export const all = (name) => change([name], (store) => store.getAll(), "readonly");

export const setting = (name) => JSON.parse(localStorage.getItem(`tablet.${name}`));
export const remember = (name, value) => localStorage.setItem(`tablet.${name}`, JSON.stringify(value));

/** crypto.randomUUID is missing over plain HTTP. */
export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
