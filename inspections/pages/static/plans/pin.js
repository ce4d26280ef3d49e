// Choosing a finding's place, and marking up its photos.
import { button, h, show } from "../tablet/dom.js";
import { pictureOf, pointPicker } from "../tablet/plan/board.js";
import { markUp } from "../tablet/plan/markup.js";
import { subjectsNear } from "../tablet/plan/symbols.js";
import { t } from "../tablet/words.js";
import { present, scene } from "./page.js";

const form = document.querySelector("#plan + form");
const { x, y, subject, photos } = form.elements;

function choose(at) {
  [x.value, y.value] = at;
  if (!subject) return;
  const [chosen, options] = [subject.value, new Map([...subject.options].map((option) => [option.value, option]))];
  subject.options[0].after(...subjectsNear(scene, at).map(([id]) => options.get(id)));
  subject.value = chosen;
}

const viewer = pointPicker(scene, pictureOf(scene.drawing), x.value ? [+x.value, +y.value] : undefined, choose);
present(viewer.element);

const offers = h("div.plan-tools");
function offerMarkUp() {
  const mark = async (file) => {
    const marked = await markUp(file);
    if (!marked) return;
    const all = new DataTransfer();
    const copy = new File([marked], file.name.replace(/(\.\w+)?$/, t("-标注.jpg", "-marked.jpg")), { type: marked.type });
    for (const one of [...photos.files, copy]) all.items.add(one);
    photos.files = all.files;
    offerMarkUp();
  };
  const pictures = [...photos.files].filter((file) => /^image\/(jpeg|png)/.test(file.type));
  show(
    offers,
    pictures.map((file) => button(t(`标注 ${file.name}`, `Mark up ${file.name}`), () => mark(file))),
  );
}
photos?.after(offers);
photos?.addEventListener("change", offerMarkUp);
