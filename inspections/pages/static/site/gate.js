// A scan finds its piece's row and answers nothing. A code that no piece has can be tied to one.
import "./scan-into.js";

const input = document.getElementById("scanned");
const form = document.querySelector("form.check-rows");
const allRows = () => [...document.querySelectorAll(".check-row")];
const labelOf = (row) => row.querySelector("[name$=-label]");
const spelled = (text) => text.normalize("NFKC").trim().replace(/\s+/g, " ");
let unknown = "";

function rowOf(text) {
  const [lower, rows] = [text.toLowerCase(), allRows()];
  const code = (row) => row.dataset.code.toLowerCase();
  const isLabelled = (row) => [...(row.dataset.labels ?? "").split("\n"), labelOf(row)?.value].includes(text);
  const ending = rows.filter((row) => code(row).endsWith(lower));
  return (
    rows.find(isLabelled) ??
    rows.find((row) => lower.includes(row.id.replace("row-", "")) || code(row) === lower) ??
    (ending.length === 1 ? ending[0] : undefined)
  );
}

function point(found, text = "") {
  unknown = text;
  document.getElementById("unknown").hidden = !unknown;
  for (const button of document.querySelectorAll(".tie")) button.hidden = !unknown;
  for (const row of allRows()) row.classList.toggle("found", row === found);
  found?.scrollIntoView({ block: "center" });
}

function find() {
  const text = spelled(input.value);
  input.value = "";
  if (!text) return;
  const found = rowOf(text);
  point(found, found ? "" : text);
}

input?.addEventListener("change", find);
// A scanner ends with Enter, which must not send a half-filled form.
form?.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault();
  if (event.target === input) find();
  const readings = [...form.querySelectorAll(".measures input:not([type=checkbox])")];
  if (readings.includes(event.target)) readings[readings.indexOf(event.target) + 1]?.focus();
});
form?.querySelector(".check-row [role=alert]")?.scrollIntoView({ block: "center" });
for (const row of allRows()) {
  row.querySelector(".tie")?.addEventListener("click", () => {
    labelOf(row).value = unknown;
    point(row);
  });
}
