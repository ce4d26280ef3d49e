// Whether the app would work with no signal, and if not, why.
import { t } from "../words.js";
import { announce, state } from "./state.js";
import { setting } from "./store.js";

const VERSION = document.documentElement.dataset.version;
const CLOCK_TOLERANCE_MS = 5 * 60_000;
const status = { installed: false, failure: "", persistent: false, newVersion: false };

export async function install() {
  const workers = navigator.serviceWorker;
  if (!workers) return;
  const look = async () => {
    const kept = await caches.keys();
    status.installed = Boolean((await workers.getRegistration())?.active) && kept.length > 0;
    status.newVersion = status.installed && !kept.includes(`tablet-${VERSION}`);
    announce();
  };
  workers.ready.then(look);
  workers.addEventListener("controllerchange", () => {
    workers.controller.addEventListener("statechange", look);
    look();
  });
  try {
    const registration = await workers.register("/tablet/worker.js");
    addEventListener("online", () => registration.update().catch(() => {}));
  } catch (error) {
    status.failure = error.name;
  }
  status.persistent = await navigator.storage?.persist?.();
  await look();
}

/** In a tab on an iPad or iPhone, where the app may also be installed, with an outbox of its own. */
export const isInSafari = () => navigator.standalone === false && navigator.maxTouchPoints > 0 && !setting("onlySafari");

export const hasNewVersion = () => status.newVersion;

export function obstacle() {
  if (!isSecureContext) {
    return t(
      "此地址不是 HTTPS，浏览器不允许离线打开，扫码须拍照识别。有信号时可正常使用。",
      "This address is not HTTPS, so the browser will not open the app offline, and scanning takes a photo. It works while there is a signal.",
    );
  }
  if (!navigator.serviceWorker) {
    return t(
      "此浏览器（或无痕模式）不支持离线应用。",
      "This browser, or its private mode, cannot keep an app offline.",
    );
  }
  if (!status.installed && status.failure === "SecurityError") {
    return t("本机尚未信任服务器的证书。", "This device does not trust the server's certificate yet.");
  }
  if (!status.installed)
    return t("应用尚未保存到本机，请保持连接。", "The app is not saved on this device yet. Stay connected.");
  return state.work ? undefined : t("尚未下载任务。", "Your work has not been downloaded yet.");
}

export function cautions() {
  const minutes = Math.round(Math.abs(state.clockError) / 60_000);
  const count = state.work?.left_out;
  return [
    Math.abs(state.clockError) > CLOCK_TOLERANCE_MS &&
      t(
        `本机时间与服务器相差 ${minutes} 分钟，请核对哪一方有误。`,
        `This device's clock and the server's differ by ${minutes} minutes. Check which is right.`,
      ),
    isInSafari() &&
      state.outbox.length > 0 &&
      t(
        `Safari 中有 ${state.outbox.length} 份记录未发送，主屏幕上的应用看不到它们。有信号后请回到这里。`,
        `Unsent in Safari: ${state.outbox.length}. The app on the home screen cannot see them, so come back here with a signal.`,
      ),
    count &&
      t(`另有 ${count} 项未下载，请选择楼层。`, `${count} more did not fit in the download. Choose your storeys.`),
  ].filter(Boolean);
}

export const mayBeEvicted = () => status.installed && !status.persistent;
