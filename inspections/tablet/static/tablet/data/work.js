// Finding a subject, and what is next for it.
import { actOf } from "../acts/registry.js";
import { fold } from "../rules/decimal.js";
import { savedDraft } from "./drafts.js";
import { choice, state } from "./state.js";

/** The id in a label's address, however a scanner's keyboard layout has garbled the rest. */
export const idIn = (text) =>
  fold(text)
    .match(/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/i)?.[0]
    .toLowerCase();

/** A maker's code as the server keeps it. */
export const spelled = (text) => text.normalize("NFKC").trim().replace(/\s+/g, " ");

/** The id that a scan stands for: by a maker's label that was tied to a piece, or by one of ours. */
export function scannedId(text) {
  const wanted = spelled(text);
  return [...state.subjects.values()].find((subject) => subject.labels?.includes(wanted))?.id ?? idIn(text);
}

const bare = (text) =>
  fold(text)
    .toLowerCase()
    .replace(/[\s#_-]/g, "");

/** A whole code finds that subject alone, though other codes may begin with it. */
export function search(text) {
  const wanted = bare(text);
  const subjects = [...state.subjects.values()];
  const whole = subjects.filter((subject) => bare(subject.code) === wanted);
  const partly = subjects.filter(
    (subject) => !whole.includes(subject) && bare(`${subject.code} ${subject.about}`).includes(wanted),
  );
  const pieces = partly.filter((subject) => subject.kind === "piece" && bare(subject.code).endsWith(wanted));
  const sure = [whole, pieces, partly].find((found) => found.length);
  return { found: [...whole, ...partly], only: sure?.length === 1 ? sure[0] : undefined };
}

/** A draft keeps only the name of its subject. This is all that is known of it now. */
export const current = (subject) => state.subjects.get(subject.id) ?? subject;

function withOwnRecords(subject, task) {
  const entries = (state.own.get(subject.id) ?? []).filter((entry) => entry.task === task.key);
  const verdicts = entries.map((entry) => entry.stored?.verdict ?? entry.verdict);
  const due = actOf(task).isDue?.(subject, task);
  if (!entries.length) return { ...task, due: due ?? task.due };
  const last = verdicts[verdicts.length - 1];
  // A failure governs until its finding is closed, which only the server can know.
  const failed = [task.state, ...verdicts].includes("fail");
  const isLacking = task.due && (last === "incomplete" || entries.length < (task.wanted ?? 1));
  return { ...task, due: due ?? isLacking, state: failed ? "fail" : last, isLocal: true };
}

/** A subject's tasks, with this tablet's records laid over the server's word. Only those of its stage are offered. */
export function tasksOf(subject) {
  const tasks = subject.tasks.filter(actOf).map((task) => withOwnRecords(subject, task));
  // A piece in no batch never changes its stage in the factory, so the work on it says how far it has come.
  const isFollowed = subject.batch || subject.stage === "returned";
  const begun = isFollowed ? [] : tasks.filter((task) => task.state && task.kind === "sheet" && task.stages);
  const reached = Math.max(0, ...begun.map((task) => task.turn ?? 0));
  const isAtStage = (task) => !task.stages || task.stages.includes(subject.stage);
  const isInTurn = (task) =>
    reached && task.kind === "sheet" && task.turn <= reached ? task.turn === reached : isAtStage(task);
  return tasks.map((task) => ({
    ...task,
    isOffered: Boolean(task.again) || isInTurn(task) || (task.sampled && isAtStage(task)),
  }));
}

/** What a scan opens: a record that was begun, the task that the person has fixed on, or the first that is due. */
export function nextTask(subject) {
  const tasks = tasksOf(subject);
  const fixed = tasks.find((task) => task.key === choice("task"));
  if (fixed) {
    const isOpen = (fixed.isOffered || (!subject.batch && !actOf(fixed).onlyInTurn)) && (fixed.due || !fixed.state);
    return savedDraft(subject, fixed) || isOpen ? fixed : undefined;
  }
  const due = tasks.filter((task) => task.due && task.isOffered);
  // A record that waits for more, as a first curing temperature does, keeps its place.
  const begun = tasks.find((task) => savedDraft(subject, task) && !actOf(task).withhold);
  return begun ?? due.find((task) => !actOf(task).waits?.(subject)) ?? due[0];
}
