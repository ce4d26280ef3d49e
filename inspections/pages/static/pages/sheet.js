// Shows the server's verdict on each line as it is typed. Nothing is judged here.
const form = document.querySelector("#sheet");
let timer;
let newest = 0;
let unsaved = false;

async function judge() {
  const asked = ++newest;
  const body = new URLSearchParams([...new FormData(form), ["judge", "1"]].filter(([, value]) => value));
  const verdicts = await fetch(location.href, { method: "POST", body })
    .then((answer) => answer.json())
    .catch(() => null);
  if (asked !== newest) return;
  document.querySelector("#unreachable").hidden = verdicts !== null;
  for (const row of form.querySelectorAll("[data-line]")) show(row, verdicts?.[row.dataset.line]);
}

function show(row, verdict) {
  row.querySelector(".verdict").innerHTML = verdict?.html ?? "";
  if (verdict?.opens) unfold(row);
  row.querySelectorAll(".point").forEach((input, index) => {
    input.className = `point ${verdict?.points[index] ?? ""}`;
  });
}

function unfold(head) {
  for (const row of form.querySelectorAll("[data-under]")) if (row.dataset.under === head.dataset.line) row.hidden = false;
}

for (const button of form.querySelectorAll(".unfold")) button.onclick = () => unfold(button.closest("tr"));
form.elements.together?.addEventListener("input", judge);

function changed(row) {
  unsaved = true;
  if (!row) return;
  // A verdict on what was typed before must not stand beside what is typed now.
  newest++;
  row.querySelector(".verdict .good")?.remove();
  clearTimeout(timer);
  timer = setTimeout(judge, 200);
}

form.addEventListener("input", (event) => changed(event.target.closest("[data-line]")));

// A second tap takes an answer back.
const answered = new WeakSet(form.querySelectorAll(".answer input:checked"));
form.addEventListener("click", ({ target }) => {
  if (!target.matches(".answer input")) return;
  const again = answered.has(target);
  for (const input of form.elements[target.name]) answered.delete(input);
  if (again) target.checked = false;
  else answered.add(target);
  changed(target.closest("[data-line]"));
});

form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !event.target.matches("input, select")) return;
  event.preventDefault();
  const stops = [...form.querySelectorAll(".point, [name*='|place'], .answer.yes input, .foot button")];
  const follows = (stop) => event.target.compareDocumentPosition(stop) & Node.DOCUMENT_POSITION_FOLLOWING;
  stops.find((stop) => follows(stop) && stop.offsetParent)?.focus();
});

form.addEventListener("submit", () => (unsaved = false));
addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
form.querySelector(".verdict .error")?.closest("tr").scrollIntoView({ block: "center" });
