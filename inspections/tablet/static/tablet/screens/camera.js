// Scanning a QR code inside the app: with the live camera, or from one photo where the browser lends none.
import { button, dialog, h, show } from "../dom.js";
import { WAYS_TO_LOOK, readCode } from "../qr/read.js";
import { t } from "../words.js";
import { chooseFile, pictureIn } from "./files.js";

const REST_MS = 40;
const LOOKED_AT_SIDE = 800;
const CAMERA = { facingMode: "environment", width: { ideal: 1920 }, height: { ideal: 1080 } };

const rest = () => new Promise((resolve) => setTimeout(resolve, REST_MS));

export const canScan = () => true;

/** The middle of a picture, `zoom` times enlarged. */
function pixels(canvas, source, width, height, zoom, side = LOOKED_AT_SIDE) {
  const [across, down] = [width, height].map((length) => Math.min(length, Math.max(width, height) / zoom));
  const scale = Math.min(side / Math.max(across, down), 1);
  Object.assign(canvas, { width: Math.round(across * scale), height: Math.round(down * scale) });
  const pen = canvas.getContext("2d", { willReadFrequently: true });
  pen.imageSmoothingQuality = "medium";
  pen.drawImage(source, (width - across) / 2, (height - down) / 2, across, down, 0, 0, canvas.width, canvas.height);
  return pen.getImageData(0, 0, canvas.width, canvas.height);
}

/** The browser's own reader may be missing, fail, or never answer, so nothing waits for it. */
async function askBrowser(video, session) {
  const detector = new BarcodeDetector({ formats: ["qr_code"] });
  for (; session.isOpen; await rest()) {
    const codes = video.readyState >= video.HAVE_CURRENT_DATA ? await detector.detect(video) : [];
    if (codes.length === 1) session.close(codes[0].rawValue);
  }
}

async function watch(video, session) {
  const canvas = h("canvas");
  askBrowser(video, session).catch(() => {});
  for (let turn = 0; session.isOpen; await rest()) {
    if (video.readyState < video.HAVE_CURRENT_DATA || !video.videoWidth) continue;
    // Every way of looking gets its turn at the middle, and at the whole view.
    const image = pixels(canvas, video, video.videoWidth, video.videoHeight, turn % 2 ? 1 : 2);
    const text = readCode(image, turn++ >> 1);
    if (text) session.close(text);
  }
}

async function readPhoto(file) {
  const [picture, canvas] = [await pictureIn(file), h("canvas")];
  for (let way = 0; picture && way < WAYS_TO_LOOK; way++) {
    for (const [zoom, side] of [[2], [1], [1, 2 * LOOKED_AT_SIDE]]) {
      const text = readCode(pixels(canvas, picture, picture.naturalWidth, picture.naturalHeight, zoom, side), way);
      if (text) return text;
      await rest();
    }
  }
  return undefined;
}

function torchButton(track) {
  const toggle = ({ currentTarget }) => {
    const torch = currentTarget.getAttribute("aria-pressed") !== "true";
    currentTarget.setAttribute("aria-pressed", torch);
    track.applyConstraints({ advanced: [{ torch }] }).catch(() => {});
  };
  return track.getCapabilities?.().torch && button(t("照明", "Light"), toggle, "", { "aria-pressed": "false" });
}

function whyNoCamera(error) {
  if (!isSecureContext)
    return t(
      "此地址不是 HTTPS，不能实时扫码。请拍照识别。",
      "This address is not HTTPS, so there is no live view. Take a photo of the label.",
    );
  if (error.name === "NotAllowedError")
    return t(
      "浏览器未获准使用摄像头。请在设置中允许，或拍照识别。",
      "The browser may not use the camera. Allow it in the settings, or take a photo of the label.",
    );
  return t(
    "没有摄像头，或摄像头正被占用。请拍照识别，或输入编号。",
    "There is no camera, or another app has it. Take a photo of the label, or type the code.",
  );
}

/** Resolves to the text of the QR code that is aimed at, whoever made it; or to nothing if the person backs out. */
export async function scan(prompt = t("对准标签上的二维码。", "Point it at the label's QR code.")) {
  const session = { isOpen: true };
  let stream;
  const stop = () => stream?.getTracks().forEach((track) => track.stop());
  const text = await dialog((close) => {
    session.close = close;
    const video = Object.assign(h("video", { playsinline: true, autoplay: true }), { muted: true });
    const hint = h("p", { role: "status" }, prompt);
    const start = async () => {
      video.srcObject = stream = await navigator.mediaDevices.getUserMedia({ video: CAMERA });
      buttons.prepend(torchButton(stream.getVideoTracks()[0]) || "");
    };
    const fromPhoto = async (file) => {
      show(hint, t("正在识别……", "Reading…"));
      const found = await readPhoto(file);
      if (found) close(found);
      else show(hint, t("照片中未识别出二维码。请靠近些再拍。", "No QR code could be read in it. Try from closer."));
    };
    const buttons = h(
      "div.buttons",
      button(t("拍照识别", "From a photo"), () => chooseFile("image/*", fromPhoto), "", { id: "scan-photo" }),
      button(t("取消", "Cancel"), () => close()),
    );
    const doWithout = (error) => {
      video.remove();
      show(hint, whyNoCamera(error));
    };
    start()
      .then(() => watch(video, session), doWithout)
      .finally(stop);
    return [video, hint, buttons];
  });
  session.isOpen = false;
  stop();
  return text;
}
