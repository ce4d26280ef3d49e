// A sheet, or a stop: the several sheets that one walk round a piece fills in.
import { state } from "../data/state.js";
import { newId } from "../data/store.js";
import { entriesOf } from "../rules/filling.js";
import { walkOf } from "../rules/walk.js";
import { NOTE } from "./common.js";
import { defineAct, text } from "./registry.js";

const JUST_FAILED = text(
  "此型号刚出现不合格，须逐点记录。",
  "A piece of this type has just failed, so it is recorded point by point.",
);

const linesOf = (digest) =>
  state.work.blanks[digest].lines.map(([location, number]) => ({ ...state.work.lines[number], location }));

/** What is already finished is not asked for again, unless all of it is. */
function partsOf(task) {
  const due = task.parts?.filter((part) => part.due);
  return due?.length ? due : (task.parts ?? [{ stage: task.key, blank: task.blank }]);
}

/** The server has not heard of it yet, or has not been asked since. */
const hasJustFailed = (type) =>
  [...state.own].some(
    ([id, entries]) => state.subjects.get(id)?.type === type && entries.some((entry) => entry.verdict === "fail"),
  );

function walkFor(task, subject) {
  const parts = partsOf(task);
  const justFailed = subject?.type && hasJustFailed(subject.type) && JUST_FAILED;
  const sheets = parts.map(({ stage, blank, every_point_for: always }) => {
    const lines = linesOf(blank);
    const asks = always && !justFailed ? state.work.blanks[blank].asks : [];
    return { stage, lines, asks: asks.filter(([[first]]) => !always.includes(`${stage}/${lines[first].item}`)) };
  });
  return {
    lines: walkOf(sheets, state.work.types[subject?.type]),
    notes: parts.flatMap((part) => state.work.blanks[part.blank].notes),
    everyPoint: parts.find((part) => part.every_point)?.every_point ?? justFailed,
  };
}

/** The sheets that have entries, each with its id. The first has the draft's. */
function sheetsOf(draft) {
  const entries = entriesOf(draft);
  const sheets = partsOf(draft.task)
    .map((part) => ({ ...part, entries: entries.filter(({ line }) => (line.stage ?? part.stage) === part.stage) }))
    .filter((sheet) => sheet.entries.length);
  draft.sheetIds ??= {};
  return sheets.map((sheet, index) => ({ ...sheet, id: index ? (draft.sheetIds[sheet.stage] ??= newId()) : draft.id }));
}

function asSent({ line, entry: { at, place, ...entry } }) {
  if (!line.places || entry.not_applicable) return { rule: line.rule, location: line.location, ...entry };
  const { point, ...value } = entry;
  const location = place ?? line.location;
  const among = line.places.filter((other) => other !== location);
  return { rule: line.rule, location, ...value, extreme: line.points[point - 1].extreme, among };
}

defineAct("sheet", {
  name: (task) => task.name ?? state.work.blanks[task.blank].name,
  blank: (task, subject) =>
    task.short ? walkFor(task, subject) : { notes: state.work.blanks[task.blank].notes, lines: linesOf(task.blank) },
  fields: () => [{ ...NOTE, most: 2000 }],
  items: (draft, given) =>
    sheetsOf(draft).map(({ id, stage, blank, entries }) => ({
      id,
      stage,
      limits: blank,
      instrument: ((!draft.task.parts || entries.some(({ line }) => !line.glance)) && draft.instrument) || null,
      device_started_at: draft.startedAt,
      entries: entries.map(asSent),
      ...given,
    })),
  photoTarget(draft, photo) {
    const shown = sheetsOf(draft).find(({ entries }) => entries.some(({ line }) => line.rule === photo.rule));
    return { record_type: "sheet", record: shown?.id ?? draft.id };
  },
  leadsOn: (draft) => ["batch", "delivery"].includes(draft.subject.kind),
});
