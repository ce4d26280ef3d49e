// The bar on every screen: who is working, whether the server is in reach, and how much waits to be sent.
import { handOver, logIn } from "../data/person.js";
import { state } from "../data/state.js";
import { button, confirmed, dialog, h, show } from "../dom.js";
import { switchLanguage, t } from "../words.js";
import { signalLink } from "./signal.js";

const LINKS = {
  unknown: t("… 连接中", "… Connecting"),
  online: t("● 在线", "● Online"),
  offline: t("○ 离线", "○ Offline"),
};

async function leave() {
  const question = t(
    "下一位须联网登录后才能使用。你未发送的记录留在本机，待你再次登录后发送。",
    "The next person needs a signal to log in. Your unsent records stay here, and go when you log in again.",
  );
  if (await confirmed(question, t("退出登录", "Log out"))) await handOver();
}

async function menu() {
  const chosen = await dialog((close) =>
    h(
      "div.stack",
      button(t("English", "中文"), () => close(switchLanguage)),
      signalLink("/", t("管理页面（需联网）", "The office's pages (needs a signal)")),
      state.person && button(t("换人使用", "Hand the tablet over"), () => close(leave), "", { id: "hand-over" }),
      button(t("关闭", "Close"), () => close(), ".quiet"),
    ),
  );
  await chosen?.();
}

function link() {
  if (state.link === "logged-out")
    return button(t("▲ 登录后发送", "▲ Log in to send"), logIn, ".urgent", { id: "log-in" });
  if (state.link !== "trouble") return h("span.link", LINKS[state.link]);
  const explain = () =>
    dialog((close) => [
      h("p", state.trouble),
      h("p", t("记录都在本机，稍后自动重试。", "Your records are kept, and will be tried again.")),
      button(t("关闭", "Close"), close),
    ]);
  return button(t("▲ 同步受阻", "▲ Sync failed"), explain, ".urgent");
}

let drawn;

export function drawBar() {
  const { outbox, person, work } = state;
  const refused = outbox.filter((entry) => entry.refused).length;
  const bar = document.getElementById("bar");
  Object.assign(bar.dataset, { link: state.link, busy: state.busy });
  // Replacing a button under a finger would lose the tap.
  const content = String([outbox.length, refused, person?.name, work?.is_demo, state.link]);
  if (content === drawn) return;
  drawn = content;
  show(
    bar,
    h("a.home", { href: "#/" }, "Precast QA"),
    work?.is_demo && h("span.demo", t("演示数据", "Demo data")),
    link(),
    h(
      `a.button${refused ? ".urgent" : ""}`,
      { href: "#/outbox" },
      refused > 0 && "✕ ",
      t("待发送 ", "Outbox "),
      h("b", { id: "count" }, String(outbox.length)),
    ),
    button(h("span", person?.name ?? "☰"), menu, ".who", { id: "who" }),
  );
}
