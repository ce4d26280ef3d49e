// Who is using the tablet. Work is filed under the person who made it, and sent only under their own login.
import { cookie } from "../words.js";
import { ServerError, call, within } from "./server.js";
import { announce, load, state } from "./state.js";
import { remember, setting } from "./store.js";

const GREETING_MS = 6000;

// Each login changes this cookie, which shows with no signal that someone has logged in meanwhile.
const loginMark = () => cookie("csrftoken") ?? "";
export const loginMayHaveChanged = () => setting("login") !== loginMark();
export const vouchForLogin = () => remember("login", loginMark());

/** Ask the server who is logged in, and become that person. */
export async function greet() {
  if (setting("leaving") && !loginMayHaveChanged()) await logOut();
  const { server_time: serverTime, ...person } = await call("", undefined, GREETING_MS);
  remember("leaving", false);
  vouchForLogin();
  state.clockError = Date.now() - Date.parse(serverTime);
  await become(person);
}

async function become(person) {
  const isAnother = person?.username !== state.person?.username;
  remember("person", (state.person = person));
  if (isAnother) {
    await load();
    announce("person");
  }
}

/** With no signal the login cannot be ended yet. It is ended before anyone else could work under it. */
export async function handOver() {
  remember("leaving", true);
  vouchForLogin();
  await become(null);
  await logOut().then(logIn, () => {});
}

async function logOut() {
  const options = { method: "POST", headers: { "X-CSRFToken": loginMark() }, redirect: "manual" };
  const response = await fetch("/logout/", { ...options, signal: within(GREETING_MS) }).catch(() => {});
  if (response?.type !== "opaqueredirect") throw new ServerError(response?.status ?? 0);
}

export function logIn() {
  location.assign(`/login/?next=${encodeURIComponent(location.pathname + location.search + location.hash)}`);
}
