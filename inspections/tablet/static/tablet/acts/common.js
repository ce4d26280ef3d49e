// Fields that several acts ask for.
import { t } from "../words.js";

export const OPERATOR = { name: "operator", label: t("操作人（如非本人）", "Done by, if not by you"), most: 150 };
export const NOTE = { name: "note", label: t("备注", "Note"), most: 500 };

/** The one body of a record of work on site, which carries its own time. */
export const onSite = (_draft, given, now) => [{ device_time: now, ...given }];
