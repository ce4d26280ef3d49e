// The outbox as one file, for a tablet that cannot reach the server; and its import at the office.
import { inBatches, reasonIn, sendEntries, sendPhoto } from "../data/server.js";
import { state } from "../data/state.js";
import { get } from "../data/store.js";
import { alarm, field, h, show } from "../dom.js";
import { localTime, say, t } from "../words.js";
import { heading, row } from "./parts.js";

const FORMAT = "precast-qa-outbox/1";
const MOST_MEGABYTES = 400;

function encoded(blob) {
  return new Promise((resolve, reject) => {
    const reader = Object.assign(new FileReader(), { onerror: reject });
    reader.onload = () => resolve({ type: blob.type, base64: reader.result.split(",").pop() });
    reader.readAsDataURL(blob);
  });
}

const decoded = ({ type, base64 }) => new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], { type });

/** The entries stay in the outbox. Whichever way they arrive first, the other adds nothing. */
export async function saveOutbox() {
  const entries = [];
  // Base 64 adds a third, and the photos and records need room too. A video that does not fit waits on the device.
  let videoRoom = (MOST_MEGABYTES / 2) * 2 ** 20;
  let leftOut = 0;
  for (const { person, subject, title, items, photos } of state.outbox) {
    const pictures = [];
    for (const photo of photos) {
      const kept = await get("photos", photo.id);
      const videoSize = kept?.blob.type.startsWith("video/") ? kept.blob.size : 0;
      if (videoSize > videoRoom) leftOut++;
      if (!kept || videoSize > videoRoom) continue;
      videoRoom -= videoSize;
      pictures.push({ ...photo, file: await encoded(kept.blob) });
    }
    // The token that a record was made under may have lapsed since.
    const author = person.username === state.person?.username ? state.person : person;
    entries.push({ person: author, code: subject.code, title, items, photos: pictures });
  }
  const href = URL.createObjectURL(
    new Blob([JSON.stringify({ format: FORMAT, entries })], { type: "application/json" }),
  );
  h("a", { href, download: `outbox-${localTime().replace(/\D/g, "")}.json` }).click();
  if (leftOut)
    alarm(
      t(
        `▲ 有 ${leftOut} 段视频未能放入文件，仍在本机，须联网发送。`,
        `▲ Videos that did not fit in the file: ${leftOut}. They stay on this device until it syncs.`,
      ),
    );
}

async function entriesIn(file) {
  if (file.size > MOST_MEGABYTES * 2 ** 20)
    throw new Error(t(`文件不能超过 ${MOST_MEGABYTES} MB。`, `A file may have at most ${MOST_MEGABYTES} MB.`));
  const saved = await new Response(file).json().catch(() => undefined);
  const isEntry = (entry) => entry?.person?.username && Array.isArray(entry.items) && Array.isArray(entry.photos);
  if (saved?.format === FORMAT && Array.isArray(saved.entries) && saved.entries.every(isEntry)) return saved.entries;
  throw new Error(
    t(
      `${file.name} 不是平板保存的离线记录文件，或已损坏。`,
      `${file.name} is not a tablet's saved outbox, or is damaged.`,
    ),
  );
}

async function* imported(entries) {
  for (const username of new Set(entries.map((entry) => entry.person.username))) {
    const own = entries.filter((entry) => entry.person.username === username);
    const author = { person: username, handover: own[own.length - 1].person.handover };
    for (const batch of inBatches(own)) {
      const answers = await sendEntries(batch, author).catch((error) => {
        if (!error.isRefusal) throw error;
        return batch.map(() => [{ status: "refused", error }]);
      });
      for (const [index, entry] of batch.entries()) {
        let reason = reasonIn(answers[index]);
        for (const { file, ...photo } of reason ? [] : entry.photos) {
          await sendPhoto(photo, decoded(file), author).catch((error) => (reason = error.message));
        }
        yield { entry, reason, isRepeat: answers[index][0]?.status === "repeated" };
      }
    }
  }
}

export function importScreen() {
  const report = h("ul.entries", { id: "imported" });
  const status = h("div", { role: "status" });
  const take = async ({ target }) => {
    const [file] = target.files;
    if (!file) return;
    show(report);
    show(status, h("p.notice", t("正在导入……", "Importing…")));
    let [taken, refused] = [0, 0];
    try {
      for await (const { entry, reason, isRepeat } of imported(await entriesIn(file))) {
        reason ? refused++ : taken++;
        const outcome =
          !reason && h("span.badge.done", isRepeat ? t("● 此前已收到", "● Already here") : t("● 已导入", "● Imported"));
        report.append(
          h(
            "li",
            row(undefined, `${entry.code} ${say(entry.title)}`, entry.person.name, outcome),
            reason && h("p.notice.bad", `✕ ${reason}`),
          ),
        );
      }
      show(
        status,
        h(
          `p.notice.${refused ? "warn" : "good"}`,
          t(`已收到 ${taken} 份，未接收 ${refused} 份。`, `Received: ${taken}. Refused: ${refused}.`),
        ),
      );
    } catch (error) {
      show(status, h("p.notice.bad", `✕ ${error.message}`));
    }
    target.value = "";
  };
  const about = t(
    "记录仍记在检查人名下，并注明由你导入。重复导入不会产生重复记录。",
    "Each record stays its author's, and says that you brought it in. Importing twice adds nothing.",
  );
  return h(
    "div.page",
    heading({ code: t("导入离线记录", "Import an outbox") }, about, "#/outbox"),
    h(
      "section.card.stack",
      field(
        t("平板保存的文件", "The file that the tablet saved"),
        h("input", { type: "file", accept: ".json", onchange: take }),
      ),
      status,
      report,
    ),
  );
}
