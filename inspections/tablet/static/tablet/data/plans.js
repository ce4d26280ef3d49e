// The downloaded storeys' plans, and their pictures, which are kept beside the person's work.
import { pictureOf } from "../plan/board.js";
import { within } from "./server.js";
import { announce, state } from "./state.js";
import { get, put } from "./store.js";

const PATIENCE_MS = 60_000;
const PIN = "pin ";

// No username has a space.
const shelf = () => `${state.person.username} plans`;

// A batch has a plan too, of another sort.
export const storeysWithPlans = () => [...state.subjects.values()].filter((subject) => subject.plan?.drawing);
export const keptPicture = async ({ id }) => (await get("work", shelf()))?.pictures[id];

/** Keeps each plan's picture, and no other. One that does not come is asked for again at the next sync. */
export async function fetchPictures() {
  const person = shelf();
  const [kept, pictures] = [(await get("work", person))?.pictures ?? {}, {}];
  for (const { drawing } of storeysWithPlans().map((storey) => storey.plan)) {
    const picture = kept[drawing.id] ?? (await fetched(drawing).catch(() => undefined));
    if (picture) pictures[drawing.id] = picture;
  }
  if (String(Object.keys(kept)) === String(Object.keys(pictures))) return;
  await put("work", { person, pictures });
  announce();
}

async function fetched(drawing) {
  const picture = await (await fetch(pictureOf(drawing), { signal: within(PATIENCE_MS) })).blob();
  // A Wi-Fi login page answers 200 to everything.
  return picture.type.startsWith("image/") ? picture : undefined;
}

/** Each pin is a field of its own on the storey, so that dropping one record leaves the others. */
export const pinEffect = (storey, pin) => ({ [storey.id]: { [PIN + pin.id]: pin } });

/** The storey's plan as it was downloaded, with what has been recorded here since. */
export function sceneOf(storey) {
  const { plan } = storey;
  const isNew = ({ id }) => !plan.findings.some((finding) => finding.id === id);
  const own = Object.keys(storey)
    .filter((name) => name.startsWith(PIN))
    .map((name) => storey[name])
    // Only the server carries a point to a revised drawing.
    .map((pin) => (pin.drawing === plan.drawing.id ? pin : { ...pin, at: null }));
  return {
    ...plan,
    positions: plan.positions.map((one) => ({ ...one, stage: state.subjects.get(one.piece)?.stage ?? one.stage })),
    joints: plan.joints.map((one) => ({ ...one, closed: state.subjects.get(one.id)?.closed ?? one.closed })),
    findings: [...plan.findings, ...own.filter(isNew)],
  };
}
