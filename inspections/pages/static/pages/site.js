import "./adding.js";
import "./picker.js";
import { labelCells } from "./tables.js";

labelCells(document);

const toggle = document.querySelector(".menu-toggle");
toggle?.addEventListener("click", () => {
  const open = document.body.classList.toggle("menu-open");
  toggle.setAttribute("aria-expanded", open);
  if (open) document.querySelector("#menu a").focus();
});

document.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  const opener = document.querySelector("details.dropdown[open] > summary, .menu-open .menu-toggle");
  opener?.click();
  opener?.focus();
});

document.addEventListener("click", (event) => {
  for (const open of document.querySelectorAll("details.dropdown[open]")) {
    if (!open.contains(event.target)) open.open = false;
  }
});

document.querySelector("[aria-invalid=true]")?.focus();

// A page that waits for a job marks any element with data-refresh="seconds".
const seconds = document.querySelector("[data-refresh]")?.dataset.refresh;
if (seconds) setTimeout(() => location.reload(), seconds * 1000);

// Parts that take a moment to work out, such as a lot's verdict in a list, are fetched one after another.
for (const place of document.querySelectorAll("[data-load]")) {
  const answer = await fetch(place.dataset.load).catch(() => null);
  if (answer?.ok && !answer.redirected) place.innerHTML = await answer.text();
  labelCells(place);
}
