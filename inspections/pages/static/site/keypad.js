// The app's keypad on a page. Its records go through the API, and its times follow the server's clock.
import { BoltRun } from "../tablet/screens/bolt-run.js";
import { t } from "../tablet/words.js";

const work = JSON.parse(document.getElementById("work").textContent);
const ahead = Date.parse(work.now) - Date.now();
const PATHS = {
  tightening: "tightenings/several",
  clicks: "clicks/several",
  "torque-check": "torque-checks",
  "node-count": "node-counts",
  "wrench-check": "wrench-checks",
};

async function send({ kind, subject, at, data }, alreadyDone) {
  const about = kind === "wrench-check" ? "wrench" : "node";
  const answer = await fetch(`/api/v1/${PATHS[kind]}/`, {
    method: "POST",
    keepalive: true,
    headers: {
      "Content-Type": "application/json",
      "Accept-Language": document.documentElement.lang,
      "X-CSRFToken": document.querySelector("[name=csrfmiddlewaretoken]").value,
    },
    body: JSON.stringify({ ...data, [about]: subject, done_at: at, already_done: alreadyDone }),
  }).catch(() => undefined);
  const body = await answer?.json().catch(() => undefined);
  if (!body) throw { message: t("无法连接服务器，尚未保存。", "The server cannot be reached, so this is not saved yet.") };
  if (!answer.ok) throw body.error ?? body;
  return [body].flat().some((record) => record.verdict === "fail");
}

const run = new BoltRun({
  ...work,
  start: new URLSearchParams(location.search).get("from"),
  now: () => Date.now() + ahead,
  async store({ items, alreadyDone = false }) {
    let failed = false;
    for (const item of items) failed = (await send(item, alreadyDone)) || failed;
    return { failed };
  },
  // Only the server knows how a failure changes the sample.
  onFailedCheck: () => location.reload(),
  linkTo: (node) => `/nodes/${node.id}/`,
});
document.getElementById("keypad").append(run.element);
addEventListener("keydown", (event) => run.onKey(event));
addEventListener("beforeunload", (event) => run.isUnsaved && event.preventDefault());
// A link waits for what is not yet sent.
addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]");
  if (!link || !run.isUnsaved) return;
  event.preventDefault();
  if (await run.flush()) location.assign(link.href);
});
