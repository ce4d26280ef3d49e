// A press whose time is the record, such as "Start now", is sent at once. Only its own row is drawn again.
import "./gate.js";

const form = document.querySelector("form.check-rows");

async function press(button) {
  const body = new FormData();
  for (const name of ["csrfmiddlewaretoken", "shift", "operator"]) body.set(name, form.elements[name]?.value ?? "");
  body.set("press", button.dataset.press);
  const place = button.closest(".check-row") ?? button;
  button.disabled = true;
  const answer = await fetch(location.href, { method: "POST", body, headers: { "X-In-Place": "1" } }).catch(() => undefined);
  const page = new DOMParser().parseFromString(answer?.ok ? await answer.text() : "", "text/html");
  const fresh = page.getElementById(place.id);
  const refusal = page.querySelector("main > [role=alert]") ?? (!fresh && form.querySelector("#unsent").content.firstChild);
  button.disabled = false;
  form.querySelector(".refused")?.remove();
  if (fresh) place.replaceWith(fresh);
  if (!refusal) return;
  const shown = refusal.cloneNode(true);
  shown.classList.add("refused");
  const row = (fresh ?? place).closest(".check-row");
  if (row) row.append(shown);
  else form.querySelector(".closing").before(shown);
  shown.scrollIntoView({ block: "center" });
}

form?.addEventListener("click", (event) => {
  const button = event.target.closest("[data-press]");
  if (button) press(button);
});
document.getElementById("tick-ready")?.addEventListener("click", () => {
  for (const box of form.querySelectorAll("[data-ready] .tap input")) box.checked = true;
});
