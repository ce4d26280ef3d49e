// Placing positions, and giving rooms their walls, by tapping.
import { button, h, select, show } from "../tablet/dom.js";
import { pictureOf } from "../tablet/plan/board.js";
import { linesOf, marker, positionMarkers, roomMarkers } from "../tablet/plan/symbols.js";
import { Viewer } from "../tablet/plan/viewer.js";
import { t } from "../tablet/words.js";
import { ask, present, scene as first } from "./page.js";

const { drawing, marks } = first;
const [tools, hint] = [h("div.plan-tools"), h("p.notice", { role: "status" })];
const viewer = new Viewer(drawing, pictureOf(drawing), (at, near) => isSaving || (room ? tapRoom : tapPosition)(at, near));
let scene = first;
let isSaving = false;
// The position in hand, whether it takes two taps, and the first of them.
let [position, byEnds, start] = [unplaced(), false, undefined];
// The room in hand, while rooms are being assigned.
let room;

function unplaced() {
  return scene.positions.find(({ at }) => !at)?.id ?? "";
}

const positionAt = (near) => near.find((one) => one.position)?.position;
const roomNamed = (name) => ({ name, positions: scene.rooms.find((one) => one.name === name)?.positions ?? [] });

async function save(route, body, then) {
  isSaving = true;
  try {
    await ask(drawing, route, body);
    scene = await ask(drawing, "plan");
    then();
    draw();
  } catch (error) {
    draw();
    show(hint, `✕ ${error.message}`).classList.add("bad");
  }
  isSaving = false;
}

function tapPosition(at, near) {
  if (!position) position = positionAt(near) ?? "";
  else if (at && byEnds && !start) start = at;
  else if (at) {
    const points = start ? [start, at] : [near.find((one) => one.look === "chosen")?.at ?? at];
    start = undefined;
    return save("place", { position, points }, () => (position = unplaced()));
  }
  return draw();
}

function tapRoom(at, near) {
  const [wall, { positions }] = [positionAt(near), room];
  if (wall) room.positions = positions.includes(wall) ? positions.filter((one) => one !== wall) : [...positions, wall];
  else if (at) room.at = at;
  room.isChanged = true;
  draw();
}

function positionTools() {
  const named = ({ id, code, at }) => [id, at ? code : `○ ${code} ${t("（未定位）", "(not placed)")}`];
  const pick = (id) => {
    [position, start] = [id, undefined];
    draw();
  };
  const toggle = () => pick(position, (byEnds = !byEnds));
  return [
    h("label", t("构件", "Position"), select([["", "—"], ...scene.positions.map(named)], position, pick, { id: "position" })),
    button(t("点两端画线", "Tap both ends"), toggle, "", { "aria-pressed": String(byEnds) }),
    scene.positions.find(({ id }) => id === position)?.at &&
      button(t("从图上移除", "Take it off the plan"), () => save("place", { position, points: [] }, () => {})),
  ];
}

function roomTools() {
  const pick = (name) => draw((room = roomNamed(name)));
  const isKnown = scene.rooms.some(({ name }) => name === room.name);
  const names = [...scene.rooms.map(({ name }) => [name, name]), ["", t("＋ 新房间", "＋ A new room")]];
  const name = h("input", { id: "name", value: room.name, maxlength: 60, oninput: () => (room.name = name.value.trim()) });
  const keep = () =>
    room.name
      ? save("room", { name: room.name, positions: room.positions, at: room.at }, () => (room = roomNamed(room.name)))
      : name.focus();
  return [
    h("label", t("房间", "Room"), select(names, isKnown ? room.name : "", pick, { id: "room" })),
    !isKnown && h("label", t("名称", "Name"), name),
    button(t("保存房间", "Save the room"), keep, ".primary", { id: "save-room", disabled: isKnown && !room.isChanged }),
  ];
}

function advice(offered) {
  if (room)
    return t(
      `已选 ${room.positions.length} 个构件。点构件以选中或取消，点空白处放房间名，然后保存。`,
      `Pieces chosen: ${room.positions.length}. Tap a piece to add or drop it, and open floor for the name. Then save.`,
    );
  const { code } = scene.positions.find(({ id }) => id === position) ?? {};
  if (!code) return t("点图上的构件，或从列表中选一个，即可移动。", "To move a position, tap it or choose it from the list.");
  if (byEnds && start) return t(`再点 ${code} 的另一端。`, `Now tap the other end of ${code}.`);
  if (byEnds) return t(`点 ${code} 的一端。`, `Tap one end of ${code}.`);
  return offered.length
    ? t(`点出 ${code} 的位置。红圈是图上写有其编号之处。`, `Tap where ${code} is. The rings are where the drawing has its mark.`)
    : t(`点出 ${code} 的位置。`, `Tap where ${code} is.`);
}

function draw() {
  const offered = room || byEnds ? [] : (marks[position] ?? []);
  const rings = [...offered, ...[room ? room.at : start].filter(Boolean)].map((at) => marker("chosen", at));
  const lines = linesOf({ ...scene, rooms: [room ?? { positions: [position] }] }, () => true);
  viewer.draw([...roomMarkers(scene), ...positionMarkers(scene), ...rings], lines);
  const mode = (label, isOn, start, id) => button(label, () => draw(start()), "", { "aria-pressed": String(isOn), id });
  show(
    tools,
    mode(t("定位构件", "Place positions"), !room, () => (room = undefined), "positions"),
    mode(t("划分房间", "Assign rooms"), Boolean(room), () => (room = roomNamed(scene.rooms[0]?.name ?? "")), "rooms"),
    room ? roomTools() : positionTools(),
  );
  show(hint, advice(offered)).classList.remove("bad");
}

draw();
present(h("div.plan", tools, hint, viewer.element));
