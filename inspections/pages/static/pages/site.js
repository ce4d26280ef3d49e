import "./picker.js";

const toggle = document.querySelector(".menu-toggle");
toggle?.addEventListener("click", () => {
  toggle.setAttribute("aria-expanded", document.body.classList.toggle("menu-open"));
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

// Every page starts at the top of a long menu otherwise.
const current = document.querySelector("#menu [aria-current]");
if (current) current.parentElement.scrollTop = current.offsetTop - current.parentElement.clientHeight / 2;

// Parts that take a moment to work out, such as a lot's verdict in a list, are fetched one after another.
for (const place of document.querySelectorAll("[data-load]")) {
  const answer = await fetch(place.dataset.load).catch(() => null);
  if (answer?.ok && !answer.redirected) place.innerHTML = await answer.text();
}
