import { state } from "../data/state.js";
import { entriesOf } from "../rules/filling.js";
import { NOTE } from "./common.js";
import { defineAct } from "./registry.js";

defineAct("sheet", {
  name: (task) => state.work.blanks[task.blank].name,
  blank(task) {
    const { lines, notes } = state.work.blanks[task.blank];
    return { notes, lines: lines.map(([location, number]) => ({ ...state.work.lines[number], location })) };
  },
  fields: () => [{ ...NOTE, most: 2000 }],
  items(draft, given) {
    const entries = entriesOf(draft).map(({ line, entry: { at, ...entry } }) => ({
      rule: line.rule,
      location: line.location,
      ...entry,
    }));
    const { task, instrument, startedAt } = draft;
    const sheet = { stage: task.key, limits: task.blank, instrument: instrument || null, device_started_at: startedAt };
    return [{ ...sheet, entries, ...given }];
  },
  photoTarget: (draft) => ({ record_type: "sheet", record: draft.id }),
  leadsOn: (draft) => ["batch", "delivery"].includes(draft.subject.kind),
});
