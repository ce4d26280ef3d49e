// Which bolt is next. A node has `steps` by key, each with the bolts that are `left` and perhaps a `band`.
import { exact } from "./decimal.js";

export const MODES = { both: ["first", "final", "tails"], first: ["first"], final: ["final"], check: ["check", "threads"] };
export const HOUR_MS = 3_600_000;

const left = (node, key) => node.steps[key]?.left ?? [];
const isTight = (node) => MODES.both.every((key) => !left(node, key).length);

/** The bolts that can take this step now. A doubled sample is checked before its failed bolt is tightened again. */
export function boltsFor(node, key, now) {
  if (key === "final") return left(node, key).filter((bolt) => !left(node, "first").includes(bolt));
  if (key === "threads") return isTight(node) ? [...left(node, key)].sort((a, b) => a - b) : [];
  if (key !== "check") return left(node, key);
  const { opens, doubled } = node.steps.check ?? {};
  if (!(isTight(node) || doubled) || Date.parse(opens) > now) return [];
  return left(node, key).filter((bolt) => !left(node, "final").includes(bolt));
}

export const stepOf = (node, mode, now) => MODES[mode].find((key) => boltsFor(node, key, now).length);

export const isWithin = (band, ...torques) =>
  !band || torques.every((torque) => exact(band.lower) <= exact(torque) && exact(torque) <= exact(band.upper));

/** Within 5% of its setting. The server judges again. */
export function passesOnTester(set, tested) {
  const [wanted, found] = [exact(set), exact(tested)];
  return wanted * 95n <= found * 100n && found * 100n <= wanted * 105n;
}
