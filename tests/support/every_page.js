() => {
  for (const folded of document.querySelectorAll("main details:not(.dropdown)")) folded.open = true;
  const width = document.documentElement.clientWidth;
  const name = (part) => `${part.localName}.${part.getAttribute("class") ?? ""} ${part.textContent.trim().slice(0, 12)}`;
  const box = (part) => part.getBoundingClientRect();
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter(
      (part) => box(part).width > 1 && box(part).bottom > 0 && !part.closest("details:not([open]) > div, svg"),
    );
  // A link in a sentence is as tall as its line, as WCAG 2.5.5 allows.
  const inSentence = (link) =>
    getComputedStyle(link).display === "inline" && link.parentElement.textContent.trim() !== link.textContent.trim();
  const small = shown("a[href], button, summary, select, textarea, input").filter((part) => {
    const { width, height } = box((part.matches("[type=checkbox], [type=radio]") && part.labels[0]) || part);
    return Math.round(Math.min(width, height)) < 44 && !(part.localName === "a" && inSentence(part));
  });
  const scrolls = (part) => part.scrollWidth > part.clientWidth + 1;
  const outside = (part) => box(part).right > width + 1;
  const words = [document.title];
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    if (!walker.currentNode.parentElement.closest("script, noscript, style, code, pre, textarea, [lang=en]")) words.push(walker.currentNode.data);
  }
  for (const part of document.querySelectorAll("[placeholder], [aria-label], [title]")) {
    words.push(...["placeholder", "aria-label", "title"].map((key) => part.getAttribute(key) ?? ""));
  }
  return {
    "scrolls sideways": scrolls(document.documentElement) ? [name(shown("body *").filter(outside).pop() ?? document.body)] : [],
    // The picture of a printed form keeps its shape, and is moved within its frame.
    "table scrolls sideways": shown(".scroll:not(.facsimile)").filter(scrolls).map(name),
    "clipped verdict": shown(".badge").filter(outside).map(name),
    "small target": small.map((part) => `${part.parentElement.localName} > ${name(part)}`).slice(0, 4),
    text: words.join("\n"),
  };
}
