// Drawing on a photo with a finger. The marks go on a copy, so the photo as it was taken is kept too.
import { button, dialog, h } from "../dom.js";
import { pictureIn } from "../screens/files.js";
import { t } from "../words.js";

const LONGEST_SIDE = 2048;

/** Resolves to the marked copy as a JPEG; to nothing if nothing was drawn, or the browser cannot show the file. */
export async function markUp(file) {
  const picture = await pictureIn(file);
  if (!picture) return undefined;
  const scale = Math.min(LONGEST_SIDE / Math.max(picture.width, picture.height), 1);
  const [width, height] = [picture.width, picture.height].map((side) => Math.round(side * scale));
  const canvas = h("canvas", { width, height, "aria-label": t("在照片上画线", "Draw on the photo") });
  const [pen, strokes] = [canvas.getContext("2d"), []];
  const paint = () => {
    pen.drawImage(picture, 0, 0, width, height);
    // A white edge keeps the red in sight on rust and brick.
    for (const [strokeStyle, share] of Object.entries({ "#fff": 70, "#e01010": 120 })) {
      Object.assign(pen, { strokeStyle, lineWidth: Math.max(width, height) / share, lineCap: "round", lineJoin: "round" });
      for (const points of strokes) {
        pen.beginPath();
        for (const point of [points[0], ...points]) pen.lineTo(...point);
        pen.stroke();
      }
    }
  };
  const extend = (event) => {
    if (!event.isPrimary || !canvas.hasPointerCapture(event.pointerId)) return;
    const box = canvas.getBoundingClientRect();
    const point = [((event.clientX - box.left) * width) / box.width, ((event.clientY - box.top) * height) / box.height];
    strokes[strokes.length - 1].push(point);
    paint();
  };
  canvas.onpointerdown = (event) => {
    if (!event.isPrimary) return;
    canvas.setPointerCapture(event.pointerId);
    strokes.push([]);
    extend(event);
  };
  canvas.onpointermove = extend;
  paint();
  const isKept = await dialog((close) =>
    h(
      "div.markup",
      h("p", t("用手指圈出问题。原照片另行保留。", "Circle the fault with a finger. The original is kept too.")),
      canvas,
      h(
        "div",
        button(t("返回", "Go back"), () => close(false)),
        button(t("撤销", "Undo"), () => paint(strokes.pop())),
        button(t("保存", "Save"), () => close(true), ".primary", { id: "keep-marks" }),
      ),
    ),
  );
  return isKept && strokes.length ? new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", 0.85)) : undefined;
}
