// What waits to be sent, what was refused and why, and what the server made of the rest.
import { discard, mayReopen, reopen } from "../data/drafts.js";
import { isMine, layOver, state } from "../data/state.js";
import { put } from "../data/store.js";
import { sync } from "../data/sync.js";
import { badge, button, confirmed, go, h, show } from "../dom.js";
import { ago, say, t } from "../words.js";
import { saveOutbox } from "./outbox-file.js";
import { heading, row } from "./parts.js";

const summary = (entry, ...end) =>
  row(
    undefined,
    `${entry.subject.code} ${say(entry.title)}`,
    `${entry.person.name} · ${ago(entry.finishedAt)}`,
    ...end,
  );

function refusal(entry) {
  const retry = async () => {
    await put("outbox", Object.assign(entry, { refused: undefined }));
    layOver();
    await sync();
  };
  const mend = async () => {
    await reopen(entry);
    go("task", entry.subject.id, entry.task);
  };
  const drop = async () => {
    const question = t(
      "永久删除这份未被接收的内容？如需保留，请先存为文件。",
      "Delete for good what the server did not take? To keep it, save the outbox to a file first.",
    );
    if (await confirmed(question, t("删除", "Delete"))) await discard(entry);
  };
  return [
    h(
      "p.notice.bad",
      `✕ ${entry.stored ? t("照片未被接收：", "A photo was refused: ") : t("未被接收：", "Refused: ")}${entry.refused}`,
    ),
    isMine(entry) &&
      h(
        "div.buttons.wrap",
        button(t("重试", "Try again"), retry),
        mayReopen(entry) && button(t("修改", "Mend it"), mend),
        button(t("删除", "Delete"), drop, ".quiet"),
      ),
  ];
}

function waiting(entry) {
  const count = entry.photos.length;
  const { name } = entry.person;
  const note = !isMine(entry)
    ? t(`等待 ${name} 登录`, `Waits for ${name} to log in`)
    : count > 0 &&
      (entry.stored
        ? t(`记录已送达，${count} 张照片待传`, `Sent; photos to go: ${count}`)
        : t(`${count} 张照片`, `Photos: ${count}`));
  return h("li", summary(entry, note && h("small", note), badge(entry.verdict)), entry.refused && refusal(entry));
}

function sent(entry) {
  const { verdict = entry.verdict, flags } = entry.stored;
  const differs =
    entry.verdict !== verdict && [entry.verdict, verdict].some((one) => one === "fail" || one === "incomplete");
  const remarks = [
    differs &&
      t(
        "服务器的判定与本机不同，以服务器为准。",
        "The server judged it otherwise than this tablet, and its verdict stands.",
      ),
    ...new Set(flags.map(say)),
  ];
  return h(
    "li",
    summary(entry, badge(verdict) ?? badge("done")),
    remarks.filter(Boolean).map((remark) => h("p.notice.warn", `▲ ${remark}`)),
  );
}

export class OutboxScreen {
  element = h("div.page");

  constructor() {
    this.onChange();
  }

  onChange() {
    const history = state.sent.filter(isMine).reverse();
    const { outbox } = state;
    show(
      this.element,
      heading(
        { code: t("离线记录", "Outbox") },
        t("服务器确认收到之前，记录一直留在本机。", "A record stays here until the server has acknowledged it."),
        "#/",
      ),
      h(
        "div.buttons.wrap",
        button(t("立即同步", "Sync now"), () => sync({ download: true }), ".primary", { id: "sync" }),
        outbox.length > 0 && button(t("存为文件", "Save to a file"), saveOutbox, "", { id: "save-outbox" }),
        h("a.button.quiet", { href: "#/import" }, t("导入文件", "Import a file")),
      ),
      h(
        "section.card",
        h("h2", t("待发送", "Waiting")),
        h(
          "ul.entries",
          { id: "waiting" },
          outbox.map(waiting),
          !outbox.length && h("li.empty", t("✓ 全部已送达。", "✓ Everything has been sent.")),
        ),
      ),
      history.length > 0 &&
        h("section.card", h("h2", t("已送达", "Sent")), h("ul.entries", { id: "sent" }, history.map(sent))),
    );
  }
}
