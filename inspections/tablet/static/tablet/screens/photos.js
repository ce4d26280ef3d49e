import { saveDraft } from "../data/drafts.js";
import { MOST_VIDEO_MEGABYTES } from "../data/server.js";
import { change, get, newId, put } from "../data/store.js";
import { button, dialog, h, show } from "../dom.js";
import { markUp } from "../plan/markup.js";
import { t } from "../words.js";
import { chooseFile, pictureIn } from "./files.js";

const LONGEST_SIDE = 2048;
const SMALL_ENOUGH = 1_000_000;
// Elsewhere a file may stand for a paper, which a video cannot.
const FILMED = ["sheet", "finding", "piece", "storey", "joint", "node", "shift", "batch", "mould"];

/** A camera's full picture would fill the device and crawl over a weak signal. One that cannot be read stays as it is. */
async function reduced(file) {
  const picture = file.size > SMALL_ENOUGH && (await pictureIn(file));
  if (!picture) return file;
  const scale = Math.min(LONGEST_SIDE / Math.max(picture.width, picture.height), 1);
  const canvas = h("canvas", { width: Math.round(picture.width * scale), height: Math.round(picture.height * scale) });
  canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
  return (await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.85))) ?? file;
}

async function keep(draft, line, file, takenAt = new Date().toISOString()) {
  const id = newId();
  // Copied, since the camera's own file may be gone by the time that it is sent.
  await put("photos", { id, blob: new Blob([await file.arrayBuffer()], { type: file.type }) });
  draft.photos.push({
    id,
    taken_at: takenAt,
    ...(line?.rule && { rule: line.rule, location: line.location.slice(0, 60) }),
  });
  await saveDraft(draft);
}

/** Opens the camera. `line` is the item that the photo shows, if any. */
export function takePhoto(draft, line, then) {
  chooseFile("image/*", async (file) => keep(draft, line, await reduced(file)).then(() => then()));
}

export function takeVideo(draft, line, then) {
  chooseFile("video/*", (file) => {
    if (file.size <= MOST_VIDEO_MEGABYTES * 2 ** 20) return keep(draft, line, file).then(() => then());
    const size = Math.ceil(file.size / 2 ** 20);
    const advice = t(
      `这段视频有 ${size} MB，超过 ${MOST_VIDEO_MEGABYTES} MB，未添加。请拍短一些，或调低相机的分辨率。`,
      `This video has ${size} MB, over the ${MOST_VIDEO_MEGABYTES} MB allowed, and was not added. Film a shorter one, or lower the camera's resolution.`,
    );
    return dialog((close) => [h("p", advice), button(t("确定", "OK"), () => close(), ".primary")]);
  });
}

function takesVideos(draft) {
  const model = ["sheet", "finding"].includes(draft.task?.kind) ? draft.task.kind : draft.subject?.model;
  return FILMED.includes(model?.split(".").pop());
}

/** Shows a photo or plays a video, and resolves to "delete", "mark" or nothing. */
function review(blob, isVideo) {
  const src = URL.createObjectURL(blob);
  return dialog((close) => [
    isVideo ? h("video", { src, controls: true, playsinline: true }) : h("img", { src, alt: t("照片", "Photo") }),
    h(
      "div.buttons",
      button(t("返回", "Go back"), () => close(), ".primary"),
      !isVideo && button(t("标注", "Mark up"), () => close("mark"), "", { id: "mark-up" }),
      button(t("删除", "Delete"), () => close("delete")),
    ),
  ]).finally(() => URL.revokeObjectURL(src));
}

export function photoStrip(draft) {
  const strip = h("div.photos");
  const remove = async (photo) => {
    draft.photos = draft.photos.filter((other) => other !== photo);
    await saveDraft(draft);
    await change(["photos"], (photos) => photos.delete(photo.id));
    draw();
  };
  const thumbnail = (photo) => {
    const element = h("button.thumbnail", { type: "button" });
    get("photos", photo.id).then(({ blob }) => {
      const isVideo = blob.type.startsWith("video/");
      const image = h("img", { alt: t("照片", "Photo"), onload: () => URL.revokeObjectURL(image.src) });
      if (!isVideo) image.src = URL.createObjectURL(blob);
      element.onclick = async () => {
        const wish = await review(blob, isVideo);
        const marked = wish === "mark" && (await markUp(blob));
        if (marked) await keep(draft, photo, marked, photo.taken_at).then(draw);
        if (wish === "delete") await remove(photo);
      };
      show(element, isVideo ? h("small", t("▶ 视频", "▶ Video"), h("br"), `${Math.ceil(blob.size / 2 ** 20)} MB`) : image);
    });
    return element;
  };
  const add = button(t("＋ 拍照", "＋ Photo"), () => takePhoto(draft, undefined, draw), "", { id: "add-photo" });
  const film = button(t("＋ 录像", "＋ Video"), () => takeVideo(draft, undefined, draw), "", { id: "add-video" });
  const draw = () => show(strip, add, takesVideos(draft) && film, draft.photos.map(thumbnail));
  return draw();
}
