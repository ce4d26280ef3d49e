// A long list of records is narrowed by asking for the same page with the typed text, and taking its list.
const PAUSE_MS = 200;

for (const box of document.querySelectorAll("[data-narrows]")) {
  const select = box.previousElementSibling;
  let timer;

  async function narrow() {
    const typed = box.value;
    const address = new URL(location.href);
    address.searchParams.set(`find-${select.name}`, typed);
    const answer = await fetch(address).catch(() => null);
    const page = new DOMParser().parseFromString(answer?.ok ? await answer.text() : "", "text/html");
    const narrowed = page.querySelector(`select[name="${CSS.escape(select.name)}"]`);
    if (!narrowed || typed !== box.value) return;
    // What the person has chosen stays chosen, whether or not it matches.
    const [chosen] = select.selectedOptions;
    select.replaceChildren(...narrowed.options);
    if (chosen && ![...select.options].some((option) => option.value === chosen.value)) select.add(chosen);
    select.value = chosen?.value ?? "";
  }

  box.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(narrow, PAUSE_MS);
  });
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    select.focus();
  });
}
