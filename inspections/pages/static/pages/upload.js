// Sends the files of an upload form in parts, so that a weak signal, or even a reload, does not start them again.
import { sendInParts } from "../tablet/data/server.js";
import { newId, remember, setting } from "../tablet/data/store.js";

const RETRY_MS = 3000;

const form = document.querySelector("form[data-resumes]");
const [status, progress] = ["[role=status]", "progress"].map((selector) => form.querySelector(selector));

async function send(file, about) {
  const key = `${about.record} ${file.name} ${file.size} ${file.lastModified}`;
  const { [key]: id = newId(), ...others } = setting("uploads") ?? {};
  remember("uploads", { ...others, [key]: id });
  const showShare = (share) => {
    status.textContent = file.name;
    progress.value = share;
  };
  for (showShare(0); ; await new Promise((resolve) => setTimeout(resolve, RETRY_MS))) {
    try {
      await sendInParts({ ...about, id, name: file.name }, file, showShare);
      return remember("uploads", others);
    } catch (error) {
      if (![0, 502, 503, 504].includes(error.status)) throw error;
      status.textContent = `${error.message} ${form.dataset.resumes}`;
    }
  }
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const about = Object.fromEntries(["record_type", "record", "caption"].map((name) => [name, form[name].value]));
  const [button, refused, files] = [form.querySelector("button"), [], [...form.file.files]];
  [button.disabled, progress.hidden, status.className] = [true, false, ""];
  for (const file of files) await send(file, about).catch((error) => refused.push(error.message));
  if (!refused.length) return location.reload();
  [button.disabled, progress.hidden, status.className] = [false, true, "notice bad"];
  status.textContent = [...refused, refused.length < files.length ? form.dataset.others : ""].join(" ");
  return form.reset();
});
