// Starts the app, and shows the screen that the address names.
import "./acts/index.js";
import { actOf, allActs } from "./acts/registry.js";
import { newDraft, savedDraft } from "./data/drafts.js";
import { install } from "./data/offline.js";
import { handOver, logIn, loginMayHaveChanged, vouchForLogin } from "./data/person.js";
import { changes, choice, choose, load, state } from "./data/state.js";
import { newId, openStore } from "./data/store.js";
import { sync } from "./data/sync.js";
import { idIn, nextTask, scannedId, tasksOf } from "./data/work.js";
import { alarm, button, h, show } from "./dom.js";
import { drawBar } from "./screens/bar.js";
import { formScreen } from "./screens/form.js";
import { HomeScreen } from "./screens/home.js";
import { importScreen } from "./screens/outbox-file.js";
import { OutboxScreen } from "./screens/outbox.js";
import { SheetScreen } from "./screens/sheet.js";
import { markSignal, needingSignal } from "./screens/signal.js";
import { pageOf, subjectScreen } from "./screens/subject.js";
import { ALWAYS } from "./tasks.js";
import { t } from "./words.js";

const SYNC_EVERY_MS = 30_000;
const REMEMBERED_SCANS = 50;
const LONGEST_SCAN = 1000;

let screen = {};
// Until it is settled who holds the tablet, no screen opens.
let isSettled = false;
let isElsewhere = false;

function present(next) {
  screen = next instanceof Element ? { element: next } : next;
  show(document.querySelector("main"), screen.element).scrollTop = 0;
  if (screen instanceof SheetScreen) screen.input.focus({ preventScroll: true });
  screen.onShown?.();
}

const message = (text, ...buttons) => present(h("div.page.stack.alone", h("p", text), buttons));
const home = () => h("a.button", { href: "#/" }, t("返回", "Go back"));

/** A label of something that was not downloaded: fetch it, or leave it to the office's pages. */
async function fetchSubject(id) {
  const address = location.hash;
  message(t("正在查找……", "Looking it up…"));
  choose("also", [...new Set([id, ...(choice("also") ?? [])])].slice(0, REMEMBERED_SCANS));
  await sync({ download: true });
  if (location.hash !== address) return;
  if (state.subjects.has(id)) route();
  else if (state.link === "online") location.replace(pageOf(id));
  else
    message(
      t(
        "此标签不在已下载的任务中。下次同步时会一并下载。",
        "This label is not in the work that was downloaded. It will come with the next sync.",
      ),
      home(),
    );
}

function route() {
  if (isElsewhere) return undefined;
  const [name, id, key] = location.hash.split("/").slice(1);
  if (name === "outbox") return present(new OutboxScreen());
  if (!state.person) {
    const text = t(
      "请联网登录。本机上未发送的记录不会丢失。",
      "Log in, which needs a signal. Unsent records on this device are kept.",
    );
    return message(text, needingSignal(button(t("登录", "Log in"), logIn, ".primary.large")));
  }
  if (!isSettled) return askWho();
  if (name === "import") return present(importScreen());
  if (name === "start") return startSubject(id, decodeURIComponent(key ?? ""));
  if (!idIn(id ?? "")) return present(new HomeScreen());
  const subject = state.subjects.get(id);
  const begun = name === "task" && savedDraft({ id }, { key });
  if (!subject && !begun) return fetchSubject(id);
  if (name === "scan") {
    // A mould that is scanned just before a piece is the one that the piece goes into.
    Object.assign(state, { scannedBefore: state.scanned, scanned: id });
    const next = nextTask(subject);
    history.replaceState(null, "", next ? `#/task/${id}/${next.key}` : `#/subject/${id}`);
    return route();
  }
  const task = subject && [...tasksOf(subject), ...ALWAYS].find((one) => one.key === key);
  if (!task && !begun) return present(subjectScreen(id));
  return openDraft(begun || newDraft(subject, task));
}

function openDraft(draft) {
  present(actOf(draft.task).screen?.(draft) ?? (draft.blank ? new SheetScreen(draft) : formScreen(draft)));
}

/** A record that creates its subject, such as a batch, in the place that has this code. */
function startSubject(kind, place) {
  const isIt = ({ task, subject }) => task.kind === kind && subject.scopes[0] === place;
  const start = allActs()
    .flatMap((act) => act.starts?.() ?? [])
    .find(isIt);
  if (!start) return present(new HomeScreen());
  return openDraft([...state.drafts.values()].find(isIt) ?? newDraft({ ...start.subject, id: newId() }, start.task));
}

function settle() {
  isSettled = true;
  route();
}

function askWho() {
  const { name } = state.person;
  const confirm = () => {
    vouchForLogin();
    settle();
  };
  message(
    t(
      `目前无法确认登录。你是 ${name} 吗？记录将记在此人名下。`,
      `The login cannot be confirmed now. Are you ${name}? The records will be in that name.`,
    ),
    button(t(`我是 ${name}`, `I am ${name}`), confirm, ".primary.large", { id: "it-is-me" }),
    button(t("我不是", "I am someone else"), handOver),
  );
}

/** The camera app opens a new tab for each label. Only the newest works, so that two never edit one record. */
function yieldToNewerTabs() {
  const tabs = new BroadcastChannel("tablet");
  tabs.postMessage("opened");
  tabs.onmessage = () => {
    isElsewhere = true;
    message(
      t("应用已在另一个标签页中打开。", "The app is open in another tab."),
      button(t("在此继续", "Go on here"), () => location.reload(), ".primary.large"),
    );
  };
}

/** On screens with no field of their own, a scanner's keys are gathered here. */
let scanned = "";
function onKey(event) {
  if (document.querySelector("dialog") || !event.key) return;
  screen.onKey?.(event);
  if (document.activeElement.matches("input, textarea") || event.defaultPrevented) return;
  if (event.key === "Enter" && scanned && screen.onScan?.(scanned)) event.preventDefault();
  else if (event.key === "Enter" && scannedId(scanned)) {
    event.preventDefault();
    location.assign(`#/scan/${scannedId(scanned)}`);
  }
  if (event.key === "Enter") scanned = "";
  else if (event.key.length === 1) scanned = (scanned + event.key).slice(-LONGEST_SCAN);
}

function listen() {
  const syncHere = () => isElsewhere || document.hidden || sync();
  changes.addEventListener("change", () => {
    drawBar();
    markSignal();
    if (!isSettled && state.link === "online" && state.person) settle();
    screen.onChange?.();
  });
  changes.addEventListener("work", () => screen.onWork?.());
  changes.addEventListener("person", () => {
    // What is on the screen may be the last person's.
    if (isSettled) history.replaceState(null, "", "#/");
    state.justFinished = undefined;
    drawBar();
    settle();
  });
  addEventListener("hashchange", route);
  addEventListener("keydown", onKey);
  addEventListener("online", syncHere);
  addEventListener("offline", syncHere);
  document.addEventListener("visibilitychange", syncHere);
  setInterval(syncHere, SYNC_EVERY_MS);
}

async function start() {
  document.documentElement.lang = t("zh-Hans", "en");
  const label = idIn(location.search);
  if (label) history.replaceState(null, "", `${location.pathname}#/scan/${label}`);
  yieldToNewerTabs();
  await openStore();
  await load();
  drawBar();
  listen();
  install();
  if (state.person && !loginMayHaveChanged()) settle();
  else message(t("正在连接……", "Connecting…"));
  await sync();
  const loggedOut = state.link === "logged-out";
  if (loggedOut && !state.person && !state.outbox.length) return logIn();
  // A login may have been ended so that someone else could take over.
  if (loggedOut || !isSettled) {
    isSettled = false;
    route();
  }
  return undefined;
}

// Nearly always the device's storage, which the person must hear of before they rely on it.
addEventListener("unhandledrejection", ({ reason }) => {
  alarm(
    t(
      `✕ 刚才的操作未能保存（${reason?.name}）。请检查存储空间，同步后再继续。`,
      `✕ That could not be saved (${reason?.name}). Check the free space, and sync before you go on.`,
    ),
  );
});
start();
