// Getting a photo or a video from the device's camera app.
import { h } from "../dom.js";

// Safari drops a chooser that nothing refers to while the camera is open.
let chooser;

export function chooseFile(accept, then) {
  const onchange = ({ target }) => target.files[0] && then(target.files[0]);
  chooser = h("input", { type: "file", accept, capture: "environment", onchange });
  chooser.click();
}

/** A loaded image, upright as the camera was held; nothing if this browser cannot read the file. */
export function pictureIn(file) {
  const src = URL.createObjectURL(file);
  const loading = new Promise((resolve) => {
    const image = h("img", { src, onload: () => resolve(image), onerror: () => resolve() });
  });
  return loading.finally(() => URL.revokeObjectURL(src));
}
