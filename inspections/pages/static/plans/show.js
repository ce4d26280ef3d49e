import { board, pictureOf } from "../tablet/plan/board.js";
import { present, scene } from "./page.js";

const addressOf = ({ kind, id }) => (kind === "finding" ? `/findings/${id}/` : `?open=${id}`);
const { element, viewer } = board(scene, pictureOf(scene.drawing), addressOf);
const sought = scene.findings.find(({ id }) => id === new URLSearchParams(location.search).get("finding"));
if (sought?.at) viewer.centre(sought.at);
present(element);
