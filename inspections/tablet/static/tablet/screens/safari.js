// On an iPad or iPhone the camera app opens a label in Safari, whose storage is apart from the installed app's.
// Neither can see the other, so work done here would lie unsent while the installed app showed an empty outbox.
import { isInSafari } from "../data/offline.js";
import { changes, state } from "../data/state.js";
import { remember } from "../data/store.js";
import { button, dialog, h } from "../dom.js";
import { t } from "../words.js";

async function warn() {
  // Someone who records nothing has no outbox to lose.
  if (!state.work?.subjects.length) return;
  changes.removeEventListener("change", warn);
  const only = await dialog((close) => [
    h("h2", t("标签在 Safari 中打开了", "The label has opened in Safari")),
    h(
      "p",
      t(
        "在这里填写的记录，主屏幕上的应用看不到，也不会发送。如果已添加到主屏幕，请打开它，用其中的“扫码”。",
        "The app on the home screen cannot see or send what is recorded here. If you have it, open it and use its Scan button.",
      ),
    ),
    button(t("这次在 Safari 中继续", "Go on in Safari this time"), () => close(false)),
    button(t("本机只用 Safari，不再提示", "This device uses only Safari"), () => close(true), "", { id: "only-safari" }),
  ]);
  remember("onlySafari", Boolean(only));
}

// The page loads this before the app, which rewrites the address.
const cameByLabel = new URLSearchParams(location.search).has("s") || location.hash.startsWith("#/scan/");
if (cameByLabel && isInSafari()) changes.addEventListener("change", warn);
