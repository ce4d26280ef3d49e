// Today's pieces, scanning or searching for a subject, the records begun, and whether the tablet is ready for a shift.
import { actOf, allActs } from "../acts/registry.js";
import { cautions, hasNewVersion, mayBeEvicted, obstacle } from "../data/offline.js";
import { choice, choose, state } from "../data/state.js";
import { sync } from "../data/sync.js";
import { nextTask, scannedId, search, tasksOf } from "../data/work.js";
import { badge, button, dialog, field, go, h, select, show } from "../dom.js";
import { nameOf } from "../tasks.js";
import { KINDS, ago, say, t } from "../words.js";
import { canScan, scan } from "./camera.js";
import { codeOf, row } from "./parts.js";
import { signalLink } from "./signal.js";
import { subjectRow, todaysRows } from "./today.js";

const PAGE = 30;
const TODAY = "today";

async function chooseStoreys() {
  const chosen = new Set(choice("storeys"));
  const toggle = (id) => (event) =>
    event.currentTarget.setAttribute("aria-pressed", !chosen.delete(id) && Boolean(chosen.add(id)));
  const accepted = await dialog((close) => [
    h(
      "p",
      t(
        "选择要下载的楼层。不选则下载正在进行的全部工作。",
        "Choose the storeys to download. With none chosen, all the work in hand comes.",
      ),
    ),
    h(
      "div.buttons.wrap",
      state.work.storeys.map(([id, name]) => button(name, toggle(id), "", { "aria-pressed": String(chosen.has(id)) })),
    ),
    h(
      "div.buttons",
      button(t("返回", "Go back"), () => close()),
      button(t("下载", "Download"), () => close(true), ".primary"),
    ),
  ]);
  if (!accepted) return;
  choose("storeys", [...chosen]);
  await sync({ download: true });
}

function readiness() {
  const reason = obstacle();
  const { work } = state;
  const title = reason
    ? t("▲ 尚不能离线工作", "▲ Not ready for offline work")
    : t("✓ 可以离线工作", "✓ Ready for offline work");
  const age =
    work &&
    t(
      `${work.subjects.length} 项，任务与冻结信息更新于${ago(work.fetchedAt)}。`,
      `${work.subjects.length} subjects; work and holds were updated ${ago(work.fetchedAt)}.`,
    );
  const risk =
    mayBeEvicted() &&
    t("建议添加到主屏幕，以免浏览器清理数据。", "Add the app to the home screen, so that the browser keeps its data.");
  return [
    h(
      `section.notice.ready.${reason ? "warn" : "good"}`,
      { "data-ready": String(!reason) },
      h("div.words", h("strong", title), reason && h("span", reason), age && h("small", age, " ", risk)),
      h(
        "div.buttons",
        reason && state.link === "online" && signalLink("/tablet/setup/", t("设置方法", "How to set up")),
        work?.storeys.length > 0 &&
          button(
            t("楼层", "Storeys") + (choice("storeys")?.length ? ` ${choice("storeys").length}` : ""),
            chooseStoreys,
          ),
        button(t("立即同步", "Sync now"), () => sync({ download: true }), "", { id: "sync" }),
      ),
    ),
    cautions().map((caution) => h("p.notice.warn", `▲ ${caution}`)),
    hasNewVersion() &&
      button(
        t("已有新版本，点此启用（记录不受影响）", "A new version is ready. Start it; your records stay"),
        () => location.reload(),
        "",
        { id: "update" },
      ),
  ];
}

function begun() {
  const entry = state.justFinished;
  const subject = state.subjects.get(entry?.subject.id);
  const next = subject && nextTask(subject);
  const code = entry && codeOf(subject ?? entry.subject);
  const sameTurn =
    next && entry.task !== "start" && next.turn === subject.tasks.find((task) => task.key === entry.task)?.turn;
  const onward =
    sameTurn &&
    h(
      "a.button.primary",
      { href: `#/scan/${subject.id}` },
      t(`继续：${say(nameOf(next))}`, `Next: ${say(nameOf(next))}`),
    );
  const drafts = [...state.drafts.values()];
  return [
    entry &&
      h(
        "section.card",
        { id: "finished" },
        row(undefined, t(`已保存 ${code}`, `Saved ${code}`), say(entry.title), badge(entry.verdict), onward),
      ),
    drafts.length > 0 &&
      h(
        "section.card",
        h("h2", t("未提交的记录", "Begun, not submitted")),
        drafts.map((draft) =>
          row(
            `#/task/${draft.subject.id}/${draft.task.key}`,
            codeOf(state.subjects.get(draft.subject.id) ?? draft.subject),
            say(draft.title),
            h("span.next", t("继续 ›", "Go on ›")),
          ),
        ),
      ),
  ];
}

const starts = () =>
  allActs()
    .flatMap((act) => act.starts?.() ?? [])
    .map(({ label, task, subject }) =>
      h(
        "a.button",
        { href: `#/start/${task.kind}/${encodeURIComponent(subject.scopes[0])}`, "data-start": task.kind },
        label,
      ),
    );

const shortcuts = () =>
  allActs()
    .flatMap((act) => act.shortcuts?.() ?? [])
    .map(({ label, href }) => h("a.button", { href }, label));

function fixedTask(redraw) {
  const names = new Map();
  for (const subject of state.subjects.values()) {
    if (["piece", "node", "joint"].includes(subject.kind))
      for (const task of subject.tasks.filter((one) => actOf(one) && one.stages?.length !== 0 && !names.has(one.key)))
        names.set(task.key, say(nameOf(task)));
  }
  const keep = (key) => {
    choose("task", key);
    redraw();
  };
  return field(
    t("扫码后打开", "A scan opens"),
    select([["", t("下一项任务", "The next task")], ...names], choice("task") ?? "", keep, { id: "opens" }),
  );
}

export class HomeScreen {
  shown = PAGE;

  constructor() {
    const placeholder = t("扫码，或输入部分编号", "Scan, or type part of a code");
    this.input = h("input", {
      id: "find",
      type: "search",
      autocomplete: "off",
      autocapitalize: "characters",
      placeholder,
      "aria-label": placeholder,
      oninput: () => this.drawList(),
    });
    const submit = (event) => {
      event.preventDefault();
      this.open(this.input.value);
    };
    const camera =
      canScan() && button(t("扫码", "Scan"), async () => this.open(await scan()), ".primary.large", { id: "scan" });
    for (const name of ["status", "begun", "opens", "starts", "tabs"]) this[name] = h(`div.${name}`);
    this.list = h("ul.subjects");
    const finder = h("form.finder", { onsubmit: submit }, this.input, camera, this.opens);
    this.element = h("div.page", this.status, finder, this.begun, this.starts, h("section.card", this.tabs, this.list));
    this.onChange();
    this.onWork();
  }

  /** A scanner types without the field being chosen first, and choosing it would call up the keyboard. */
  onKey(event) {
    if (event.key?.length === 1 && event.key !== " " && !event.ctrlKey && !event.metaKey) this.input.focus();
  }

  open(text) {
    if (!text?.trim()) return;
    const id = scannedId(text) ?? search(text).only?.id;
    if (id) return go("scan", id);
    this.input.value = text;
    this.input.select();
    this.drawList();
  }

  onChange() {
    show(this.status, readiness());
  }

  onWork() {
    show(this.begun, begun());
    show(this.starts, starts(), shortcuts());
    show(this.opens, state.work && fixedTask(() => this.drawList()));
    this.drawList();
  }

  drawList() {
    const text = this.input.value.trim();
    const subjects = text ? search(text).found : [...state.subjects.values()];
    const today = text ? [] : todaysRows();
    const kinds = [...(today.length ? [TODAY] : []), ...new Set(subjects.map((subject) => subject.kind))];
    const kind = kinds.includes(choice("kind")) && !text ? choice("kind") : kinds[0];
    const pick = (other) => {
      choose("kind", other);
      this.shown = PAGE;
      this.drawList();
    };
    show(
      this.tabs,
      !text &&
        kinds.map((other) =>
          button(KINDS[other] ?? other, () => pick(other), "", { "aria-pressed": String(other === kind) }),
        ),
    );
    const listed = text ? subjects : subjects.filter((subject) => subject.kind === kind);
    const due = new Set(listed.filter((subject) => tasksOf(subject).some((task) => task.due && task.isOffered)));
    const inOrder = text ? listed : [...due, ...listed.filter((subject) => !due.has(subject))];
    const ranked = kind === TODAY ? today : inOrder.map((subject) => () => subjectRow(subject));
    const more = () => {
      this.shown += PAGE;
      this.drawList();
    };
    const nothing = text
      ? t("已下载的任务中没有这个编号。", "No such code is in the work that was downloaded.")
      : state.work
        ? t(
            "暂无任务。这里列出你担任检查、施工或试验岗位的项目和工厂的工作。",
            "Nothing is in hand. Work comes from the projects and factories where your role records.",
          )
        : t("正在等待下载任务……", "Waiting for your work to download…");
    const rest = ranked.length - this.shown;
    show(
      this.list,
      ranked.slice(0, this.shown).map((draw) => draw()),
      rest > 0 && h("li", button(t(`还有 ${rest} 项`, `${rest} more`), more, ".quiet")),
      !ranked.length && h("li.empty", nothing),
    );
  }
}
