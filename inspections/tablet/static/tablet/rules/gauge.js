// A laser sends "2.651m", or just "2.651", where the sheet takes millimetres.
import { fold, readTyped } from "./decimal.js";

/** The millimetres that a reading in metres stands for; undefined if it does not look like one. */
export function fromMetres(typed, unit) {
  const text = fold(typed);
  // No tape or rule shows a thousandth of a millimetre.
  const looksSo = /\d\s*(m|米)$/i.test(text) || /\.\d{3,4}$/.test(text);
  const metres = unit === "mm" && looksSo ? readTyped(text.replace(/\s*(m|米)$/i, "")) : undefined;
  return metres === undefined ? undefined : metres * 1000n;
}
