// One subject: what the tablet knows of it, and what can be recorded on it now.
import { actOf } from "../acts/registry.js";
import { savedDraft } from "../data/drafts.js";
import { piecesIn } from "../data/line.js";
import { state } from "../data/state.js";
import { nextTask, tasksOf } from "../data/work.js";
import { badge, go, h, show } from "../dom.js";
import { ALWAYS, nameOf } from "../tasks.js";
import { say, t } from "../words.js";
import { asOf, heading, holdPoint, row, warnings } from "./parts.js";
import { signalLink } from "./signal.js";
import { steps, subjectRow } from "./today.js";

const address = (subject, task) => `#/task/${subject.id}/${task.key}`;

function taskRow(subject, task, isNext) {
  const detail = [
    savedDraft(subject, task) && t("已开始填写", "Begun"),
    task.sampled && t("在抽样范围内", "In the sample"),
    actOf(task).needsSignal && t("需联网", "Needs a signal"),
  ];
  const line = row(
    address(subject, task),
    say(nameOf(task)),
    detail.filter(Boolean).join(" · "),
    badge(task.state),
    h("span.next", isNext ? t("下一项 ›", "Next ›") : "›"),
  );
  line.classList.toggle("chosen", isNext);
  return line;
}

/** A piece's batch, mould and lorry; the pieces of a batch or a lorry. */
function related(subject) {
  const around = [subject.batch, subject.mould, subject.delivery].map((id) => state.subjects.get(id)).filter(Boolean);
  const rows = [
    ...around.map((one) => subjectRow(one)),
    ...piecesIn(subject).map((one) => subjectRow(one, { withSteps: true })),
  ];
  return rows.length > 0 && h("section.card", h("ul.subjects", rows));
}

export function subjectScreen(id) {
  const element = h("div");
  const onWork = () => (state.subjects.has(id) ? show(element, subjectPage(state.subjects.get(id))) : go());
  onWork();
  return { element, onWork };
}

function subjectPage(subject) {
  const [next, tasks] = [nextTask(subject), tasksOf(subject)];
  const now = tasks.filter((task) => task.isOffered || task.key === next?.key);
  // A sheet may be needed out of turn. A step of the line is never taken twice or early.
  const others = tasks.filter((task) => !now.includes(task) && !actOf(task).onlyInTurn);
  const ahead = now.find((task) => task.due && actOf(task).stops);
  const findings = subject.findings.map((finding) => h("span", `▲ ${finding.code} ${say(finding)}`));
  const isChosenMould = subject.kind === "mould" && state.scanned === subject.id;
  return h(
    "div.page",
    heading(subject, subject.about, "#/"),
    subject.kind === "piece" && steps(subject),
    warnings(subject.id) ?? h("p.muted", t(`${asOf()}，未被冻结。`, `${asOf()}, it is not held.`)),
    findings.length > 0 && h("p.notice.warn.words", h("strong", t("未关闭的不合格项", "Open findings")), findings),
    isChosenMould && h("p.notice", t("接着扫要入此模的构件。", "Now scan the piece that goes into it.")),
    ahead && holdPoint(say(nameOf(ahead)), actOf(ahead).stops(subject)),
    now.length > 0 &&
      h(
        "section.card",
        { id: "offered" },
        now.map((task) => taskRow(subject, task, task.key === next?.key)),
      ),
    related(subject),
    h(
      "div.buttons.wrap",
      ALWAYS.map((task) => h("a.button", { href: address(subject, task) }, say(nameOf(task)))),
      signalLink(pageOf(subject.id), t("完整档案（需联网）", "Its full record (needs a signal)"), ".quiet"),
    ),
    others.length > 0 &&
      h(
        "details.card",
        h("summary", t("不属于当前阶段的记录", "Records that are not due at this stage")),
        others.map((task) => taskRow(subject, task, false)),
      ),
  );
}

export const pageOf = (id) => `/subjects/${id}/`;
