// Adds a record in a dialog, and chooses it in the list that lacked it. The dialog shows that record's own form.
const FORM = "main form.form";

function choose(field, name, { id, label }) {
  const select = field.querySelector("select");
  if (select) {
    select.add(new Option(label, id, true, true));
    select.dispatchEvent(new Event("change", { bubbles: true }));
    return select.focus();
  }
  const box = Object.assign(document.createElement("input"), { type: "checkbox", name, value: id, checked: true });
  const row = document.createElement("label");
  row.append(box, label);
  field.querySelector("fieldset > div").append(row);
  box.focus();
}

/** The page behind may have fields with the same ids. */
function setApart(form) {
  for (const name of ["id", "for", "aria-describedby"])
    for (const one of form.querySelectorAll(`[${name}]`))
      one.setAttribute(name, one.getAttribute(name).replace(/\S+/g, "added-$&"));
}

async function open(link) {
  const dialog = Object.assign(document.createElement("dialog"), { className: "adding" });
  const say = (words) => {
    dialog.querySelector(".unsent")?.remove();
    const notice = Object.assign(document.createElement("p"), { className: "notice bad unsent", textContent: words });
    notice.setAttribute("role", "alert");
    dialog.querySelector("h2").after(notice);
  };

  async function show(answer) {
    const page = new DOMParser().parseFromString(answer && !answer.redirected ? await answer.text() : "", "text/html");
    const form = page.querySelector(FORM);
    if (!form) return false;
    const heading = Object.assign(document.createElement("h2"), { textContent: page.querySelector("h1").textContent });
    setApart(form);
    form.classList.remove("card");
    dialog.setAttribute("aria-label", heading.textContent);
    dialog.replaceChildren(heading, ...page.querySelectorAll("main > .notice.bad"), form);
    form.querySelector(".actions .quiet").onclick = (event) => {
      event.preventDefault();
      dialog.close();
    };
    form.onsubmit = async (event) => {
      event.preventDefault();
      const request = { method: "POST", body: new FormData(form), headers: { "X-Adding": "1" } };
      const saved = await fetch(link.href, request).catch(() => null);
      if (saved?.ok && saved.headers.get("Content-Type") === "application/json") {
        const made = await saved.json();
        if (!dialog.open) return;
        dialog.close();
        choose(link.closest(".field"), link.dataset.adds, made);
      } else if (!(await show(saved))) say(link.dataset.unsent);
    };
    form.querySelector("[aria-invalid=true]")?.focus();
    return true;
  }

  if (!(await show(await fetch(link.href).catch(() => null)))) return window.open(link.href);
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-adds]");
  if (!link) return;
  event.preventDefault();
  open(link);
});
