// A lorry: starting its delivery, loading a piece, and sending it off.
import { dispatchStops, factories, factoryOf, leavingStops, openDeliveries, piecesIn } from "../data/line.js";
import { current } from "../data/work.js";
import { h } from "../dom.js";
import { localTime, t } from "../words.js";
import { defineAct, named } from "./registry.js";

defineAct("delivery", {
  name: named("新建发货单", "Start a delivery"),
  starts: () =>
    factories()
      .filter(([, factory]) => factory.projects.length)
      .map(([code, factory]) => ({
        label: t("＋ 新发货单", "＋ New delivery") + (factories().length > 1 ? ` · ${factory.name}` : ""),
        task: { kind: "delivery", key: "start" },
        subject: { kind: "delivery", model: "factory.delivery", code: t("新发货单", "New delivery"), scopes: [code] },
      })),
  fields({ subject }) {
    const choices = factoryOf(subject).projects.map(({ code, name }) => [code, name]);
    const initial = choices.length === 1 ? choices[0][0] : undefined;
    return [
      { name: "project", label: t("项目", "Project"), choices, initial, buttons: true, required: true },
      { name: "vehicle", label: t("车牌号", "Vehicle"), most: 60 },
      { name: "driver", label: t("司机", "Driver"), most: 100 },
      { name: "code", label: t("发货单号（留空则同步时编号）", "Number; blank to be numbered at sync"), most: 120 },
    ];
  },
  items: ({ subject }, given) => [{ id: subject.id, factory: subject.scopes[0], ...given }],
  effects({ subject }, { project, vehicle = "", code = `${subject.code} ${localTime().slice(5).replace("T", " ")}` }) {
    const tasks = factoryOf(subject).projects.find((one) => one.code === project).delivery_tasks;
    return { [subject.id]: { ...subject, code, owner: project, about: vehicle, stage: "loading", tasks } };
  },
});

defineAct("loading", {
  name: named("装车", "Load"),
  onlyInTurn: true,
  stops: leavingStops,
  lacks: ({ subject }) =>
    !openDeliveries(current(subject)).length &&
    t(
      "该项目没有正在装车的发货单。请先在首页新建。",
      "No lorry is being loaded for its project. Start a delivery on the home screen.",
    ),
  fields({ subject }) {
    const choices = openDeliveries(current(subject)).map((one) => [one.id, one.code, one.about]);
    const initial = choices.length === 1 ? choices[0][0] : undefined;
    return [{ name: "delivery", label: t("发货单", "Delivery"), choices, initial, buttons: true, required: true }];
  },
  label: () => t("已装车", "It is loaded"),
  effects: ({ subject }, { delivery }) => ({ [subject.id]: { delivery } }),
  waits: (piece) => !openDeliveries(piece).length,
});

defineAct("dispatch", {
  name: named("发车", "Dispatch"),
  onlyInTurn: true,
  stops: dispatchStops,
  lacks: ({ subject }) =>
    !piecesIn(subject).length && t("尚未装车。请先扫构件。", "Nothing is loaded. Scan a piece to load it."),
  hint: ({ subject }) =>
    h(
      "p.muted",
      piecesIn(subject)
        .map((piece) => piece.code)
        .join(t("、", ", ")),
    ),
  label: () => t("已发车", "It has left"),
  items: ({ subject }) => [{ pieces: piecesIn(subject).map((piece) => piece.id) }],
  effects: ({ subject }) => ({
    [subject.id]: { stage: "gone" },
    ...Object.fromEntries(piecesIn(subject).map(({ id }) => [id, { stage: "shipped" }])),
  }),
});
