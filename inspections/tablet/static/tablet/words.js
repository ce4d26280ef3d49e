// Both languages travel with the app, so that the choice works with no signal.

export const cookie = (name) => document.cookie.match(new RegExp(`(?:^|; )${name}=([^;]*)`))?.[1];

// The office's pages keep their language in the same cookie.
export const isChinese = !(cookie("django_language") ?? navigator.language).startsWith("en");

export function switchLanguage() {
  document.cookie = `django_language=${isChinese ? "en" : "zh-hans"}; path=/; max-age=31536000; samesite=lax`;
  location.reload();
}

export const t = (zh, en) => (isChinese ? zh : en);

/** Wording that the server sent in both languages, or a person's own text. */
export const say = (text) => (typeof text === "object" ? t(text.zh, text.en) : (text ?? ""));

export const VERDICTS = {
  pass: t("合格", "Pass"),
  fail: t("不合格", "Fail"),
  warn: t("注意", "Warning"),
  incomplete: t("未完成", "Incomplete"),
  "not-applicable": t("不适用", "Not applicable"),
  done: t("已记录", "Recorded"),
};

export const SHAPES = { pass: "✓", fail: "✕", warn: "▲", incomplete: "○", "not-applicable": "—", done: "●" };

export const KINDS = {
  today: t("今日", "Today"),
  piece: t("构件", "Pieces"),
  node: t("节点", "Nodes"),
  joint: t("接缝", "Joints"),
  mould: t("模具", "Moulds"),
  plate: t("预埋钢板", "Plates"),
  batch: t("生产批次", "Batches"),
  delivery: t("发货单", "Deliveries"),
  material: t("材料", "Materials"),
  storey: t("楼层", "Storeys"),
  shift: t("工作班", "Shifts"),
  lot: t("检验批", "Lots"),
};

export function ago(moment) {
  const minutes = Math.max(Math.floor((Date.now() - moment) / 60_000), 0);
  if (minutes < 1) return t("刚刚", "just now");
  const [count, unit] =
    minutes < 120 ? [minutes, "minute"] : minutes < 2880 ? [minutes / 60, "hour"] : [minutes / 1440, "day"];
  return new Intl.RelativeTimeFormat(t("zh-Hans", "en")).format(-Math.floor(count), unit);
}

/** As an <input type="datetime-local"> holds it, by the device's clock and zone. */
export function localTime(moment = Date.now()) {
  return new Date(moment - new Date(moment).getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

export const today = () => localTime().slice(0, 10);
