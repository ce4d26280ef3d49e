// On a phone each row of a table is a card, in which a cell carries its column's heading.

export function labelCells(within) {
  for (const table of within.querySelectorAll("table:not(.entry)")) {
    if (table.tHead?.rows.length !== 1) continue;
    const headings = [...table.tHead.rows[0].cells].flatMap((cell) => Array(cell.colSpan).fill(cell.textContent.trim()));
    for (const row of table.querySelectorAll(":scope > tbody > tr")) {
      let column = 0;
      for (const cell of row.cells) {
        if (cell.colSpan === 1 && headings[column]) cell.dataset.label = headings[column];
        if (!cell.children.length && !cell.textContent.trim()) cell.classList.add("unfilled");
        column += cell.colSpan;
      }
    }
    table.classList.add("cards");
  }
}
