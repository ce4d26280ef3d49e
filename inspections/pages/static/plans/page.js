// What the plan's pages share.
import { show } from "../tablet/dom.js";
import { cookie, t } from "../tablet/words.js";

export const scene = JSON.parse(document.getElementById("scene").textContent);
export const present = (...parts) => show(document.getElementById("plan"), parts);

/** Reads or posts to a drawing's route in the API. Throws an error with the server's words. */
export async function ask({ id }, route, body) {
  const response = await fetch(`/api/v1/drawings/${id}/${route}/`, {
    method: body ? "POST" : "GET",
    headers: { "Content-Type": "application/json", "X-CSRFToken": cookie("csrftoken") ?? "" },
    body: body && JSON.stringify(body),
  }).catch(() => undefined);
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer;
  throw new Error(answer?.message ?? t("连不上服务器，未保存。", "The server cannot be reached, so that was not saved."));
}
