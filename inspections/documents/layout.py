"""Lays a form out on A4 pages, once for both renderers. Lengths are in points."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise

from inspections.documents import blocks
from inspections.documents.form import Cell, Form, Grid
from inspections.documents.printing import Printing
from inspections.documents.typeface import typeface
from tolerances.text import Text

A4 = (595.28, 841.89)
# The wider left margin is for the binder.
LEFT, RIGHT, TOP, BOTTOM = 56.0, 36.0, 36.0, 74.0
PADDING = 3.0
LEADING = 1.28
FONT_SIZES = {"value": 8.5, "label": 8.5, "heading": 9.5, "note": 7.5, "title": 16.0}
# A conclusion has room for some handwriting and a stamp.
ROW_HEIGHT, SIGNATURE_HEIGHT, CONCLUSION_HEIGHT, PHOTO_HEIGHT = 17.0, 36.0, 56.0, 190.0
# Every rule falls on one of this many steps across the page, so that Excel needs few columns for all the grids.
STEPS = 72
# A longer cell continues in a new row: a row must fit a landscape page, and Excel's limit of 409 points.
MOST_LINES = 22
MOST_PLAN_HEIGHT = 400.0
# A signature's place holds the signer's title, the drawing, and the name and date, in these shares.
SIGNATURE_SHARES = (0.36, 0.31, 0.33)
# A form of two pages is set smaller by the first of these that brings it onto one.
SCALES = (0.9, 0.8)
# One of up to this many takes the first, if that saves a page.
MOST_PAGES_TO_SHRINK = 6
_ACCOUNTS = Text("签名账号：{accounts}。", "Accounts that signed: {accounts}.")
_ACCOUNT = Text("{title} {account}{voucher}{twice}", "{title} {account}{voucher}{twice}")
_VOUCHED = Text("，身份确认人 {voucher}", ", vouched for by {voucher}")
_TWICE = Text("（同一人签署多栏）", " (one person in more than one place)")


@dataclass(slots=True)
class Box:
    """A cell between two steps across, and from row `top` up to but not including row `bottom`."""

    cell: Cell
    left: int
    right: int
    top: int
    bottom: int
    lines: list[str]
    ruled: bool
    drawing: bytes = b""
    scale: float = 1.0

    @property
    def size(self) -> float:
        return round(FONT_SIZES[self.cell.style] * self.scale, 1)

    @property
    def needs(self) -> float:
        cell = self.cell
        least = SIGNATURE_HEIGHT if cell.signer else CONCLUSION_HEIGHT if cell.stated_by else ROW_HEIGHT
        least = PHOTO_HEIGHT if cell.photo else least
        if cell.plan:
            least = min((A4[0] - LEFT - RIGHT) * cell.plan.height / cell.plan.width + 2 * PADDING, MOST_PLAN_HEIGHT)
        return max(
            max(least, cell.height) * self.scale, len(self.lines) * self.size * LEADING + 2 * PADDING * self.scale**2
        )


@dataclass(slots=True)
class Page:
    heights: list[float] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)

    def add(self, boxes: Sequence[Box], start: int, heights: Sequence[float]) -> None:
        """Take the rows of a grid from `start`. A cell that spans the cut is repeated on both pages."""
        end, shift = start + len(heights), len(self.heights) - start
        self.boxes += [
            replace(b, top=max(b.top, start) + shift, bottom=min(b.bottom, end) + shift)
            for b in boxes
            if b.top < end and b.bottom > start
        ]
        self.heights += heights


class Layout:
    """`slack` is the share of each width kept spare for a program that sets the text in its own font."""

    def __init__(self, form: Form, printing: Printing, *, closing: Sequence[Grid] = (), slack: float = 0.0) -> None:
        self.form, self.printing, self.slack = form, printing, slack
        self.face = typeface(printing.font)
        self.paper = (A4[1], A4[0]) if form.landscape else A4
        self.step = (self.paper[0] - LEFT - RIGHT) / STEPS
        grids = [*_with_accounts(form, printing), *closing]
        self.pages: list[Page] = []
        self.masthead_rows = 0
        count = self._lay_out(grids, 1.0)
        full_size, scales = self.pages, SCALES if count == 2 else SCALES[:1]
        if 1 < count <= MOST_PAGES_TO_SHRINK and not any(self._lay_out(grids, scale) < count for scale in scales):
            self.pages = full_size

    def _lay_out(self, grids: Sequence[Grid], scale: float) -> int:
        self._scale = scale
        self.pages = []
        masthead = _masthead(self.form, self.printing)
        self._masthead = self._place(masthead, masthead.rows)
        self.masthead_rows = len(_heights(self._masthead))
        self._turn_page()
        placed = [(self._place(grid, grid.header), self._place(grid, grid.rows)) for grid in grids]
        fresh = self._room
        # The room that each grid needs in order to start: its first row, or all of it and the start of the next.
        needs, leads_to_signatures = [0.0], [False]
        for grid, (header, body) in zip(reversed(grids), reversed(placed), strict=True):
            kept = grid.keep_with_next or (leads_to_signatures[-1] and len(grid.rows) == 1)
            own = sum(_heights(header)) + sum(_heights(body, most_rows=None if kept else 1))
            needs.append(own + needs[-1] * kept)
            signed = any(box.cell.signer for box in body)
            leads_to_signatures.append(signed or (grid.keep_with_next and leads_to_signatures[-1]))
        needs.reverse()
        leads_to_signatures.reverse()
        for index, (header, body) in enumerate(placed):
            if self._room < needs[index] <= fresh:
                self._turn_page()
            signed_next = leads_to_signatures[index + 1] and not grids[index].keep_with_next
            self._flow(header, body, needs[index + 1] if signed_next else 0)
        return len(self.pages)

    @property
    def _room(self) -> float:
        return self.paper[1] - TOP - BOTTOM - sum(self.pages[-1].heights)

    def _turn_page(self) -> None:
        self.pages.append(Page())
        self.pages[-1].add(self._masthead, 0, _heights(self._masthead))

    def _flow(self, header: list[Box], body: list[Box], signatures: float) -> None:
        """Signatures never stand on a page by themselves: the table's last row goes over with them."""
        header_heights, start = _heights(header), 0
        while body:
            heights = _heights(body, start, self._room - sum(header_heights))
            is_last = start + len(heights) >= max(box.bottom for box in body)
            if is_last and heights and sum(header_heights) + sum(heights) + signatures > self._room:
                heights = _heights(body, start, most_rows=len(heights) - 1)
            if not heights and len(self.pages[-1].heights) == self.masthead_rows:
                heights = _heights(body, start, most_rows=1)
            if heights:
                self.pages[-1].add(header, 0, header_heights)
                self.pages[-1].add(body, start, heights)
                start += len(heights)
                body = [box for box in body if box.bottom > start]
            if body:
                self._turn_page()

    def _place(self, grid: Grid, rows: Sequence[Sequence[Cell]]) -> list[Box]:
        edges = _edges(grid.widths)
        boxes: list[Box] = []
        for cell, top, first, end in spread(rows, len(grid.widths)):
            bottom = min(top + cell.rows, len(rows))
            boxes += self._fill(Box(cell, edges[first], edges[end], top, bottom, [], grid.ruled, scale=self._scale))
        return _continue_long_cells(boxes)

    def _fill(self, box: Box) -> Iterator[Box]:
        cell = box.cell
        if cell.stated_by and cell.stated_by not in self.printing.signatures:
            yield box
        elif cell.signer:
            signed = self.printing.signatures.get(cell.signer.key)
            first, second = (box.left + round((box.right - box.left) * s) for s in accumulate(SIGNATURE_SHARES[:2]))
            dated = (
                f"{signed.name}\n{signed.on.year}年{signed.on.month}月{signed.on.day}日" if signed else "年　　月　　日"
            )
            yield self._write(replace(box, right=first))
            yield replace(box, left=first, right=second, drawing=signed.drawing if signed else b"")
            yield self._write(replace(box, left=second, cell=Cell(dated, align="center" if signed else "right")))
        else:
            yield self._write(box)

    def _write(self, box: Box) -> Box:
        text = self.printing.say(Text(box.cell.text, box.cell.english), "\n")
        room = ((box.right - box.left) * self.step - 2 * PADDING) * (1 - self.slack)
        box.lines = self.face.wrap(text, box.size, room)
        return box


def _with_accounts(form: Form, printing: Printing) -> list[Grid]:
    """The form's grids, and in small print under them the account behind each signature."""
    signed = [(one, printing.signatures[one.key]) for one in form.signers if one.key in printing.signatures]
    accounts, parts = [one.account for _, one in signed], []
    for signer, one in signed:
        if one.account:
            voucher = _VOUCHED.format(voucher=one.voucher) if one.voucher else ""
            twice = _TWICE if accounts.count(one.account) > 1 else ""
            parts.append(_ACCOUNT.format(title=signer.title, account=one.account, voucher=voucher, twice=twice))
    if not parts:
        return list(form.grids)
    *grids, last = form.grids
    ends_in_signatures = not last.ruled or any(cell.signer for row in last.rows for cell in row)
    note = blocks.note(_ACCOUNTS.format(accounts=blocks.joined(parts, "；", "; ")))
    return [*grids, replace(last, keep_with_next=ends_in_signatures), note]


def spread(rows: Sequence[Sequence[Cell]], columns: int) -> Iterator[tuple[Cell, int, int, int]]:
    """Each cell with its row, its first column and the column after its last."""
    free_from = [0] * columns
    for top, row in enumerate(rows):
        first = 0
        for position, cell in enumerate(row, 1):
            while first < columns and free_from[first] > top:
                first += 1
            end = first + cell.cols
            while position == len(row) and end < columns and free_from[end] <= top:
                end += 1
            if end > columns:
                raise ValueError(f"Row {top + 1} of a grid has more cells than its {columns} columns.")
            free_from[first:end] = [top + cell.rows] * (end - first)
            yield cell, top, first, end
            first = end


def _masthead(form: Form, printing: Printing) -> Grid:
    number, remarks = f"{printing.say(Text('编号', 'No.'))}：{form.number}" if form.number else "", [printing.marks]
    if issue := printing.issue:
        remarks.append(printing.say(Text("第 {n} 版", "Issue {n}").format(n=issue.number)))
        if issue.replaces:
            remarks.append(printing.say(Text("替代 {old}", "Replaces {old}").format(old=issue.replaces)))
    below = (blocks.left("　".join(filter(None, remarks))), blocks.cell(number, align="right"))
    return Grid((1, 1), ((blocks.cell(form.title, style="title"),), below), ruled=False)


def _edges(widths: Sequence[float]) -> list[int]:
    edges, total = [0], sum(widths)
    for index, reach in enumerate(accumulate(widths), 1):
        edges.append(min(max(round(STEPS * reach / total), edges[-1] + 2), STEPS - 2 * (len(widths) - index)))
    return edges


def _continue_long_cells(boxes: list[Box]) -> list[Box]:
    """Add rows under each cell that is too long for one, and share its lines out among them."""
    extra: dict[int, int] = {}
    for box in boxes:
        if len(box.lines) > MOST_LINES:
            extra[box.top] = max(extra.get(box.top, 0), (len(box.lines) - 1) // MOST_LINES)
    if not extra:
        return boxes
    moved = [0, *accumulate(1 + extra.get(row, 0) for row in range(max(box.bottom for box in boxes)))]
    shared = []
    for box in boxes:
        parts = [box.lines[start : start + MOST_LINES] for start in range(0, len(box.lines), MOST_LINES)] or [[]]
        for index, lines in enumerate(parts):
            top = moved[box.top] + index
            bottom = moved[box.bottom] if index == len(parts) - 1 else top + 1
            shared.append(replace(box, top=top, bottom=bottom, lines=lines))
    return sorted(shared, key=lambda box: box.top)


def _heights(boxes: list[Box], start: int = 0, room: float = float("inf"), most_rows: int | None = None) -> list[float]:
    """The heights of as many rows from `start` as fit the room, given boxes in order of their top rows."""
    levels = [0.0]
    lowest, least = 0.0, ROW_HEIGHT * (boxes[0].scale if boxes else 1)
    upcoming, open_boxes = 0, list[Box]()
    while (upcoming < len(boxes) or open_boxes) and len(levels) - 1 != most_rows:
        row = start + len(levels) - 1
        while upcoming < len(boxes) and boxes[upcoming].top <= row:
            open_boxes.append(boxes[upcoming])
            upcoming += 1
        reaches = [(levels[max(box.top - start, 0)] + box.needs, box.bottom <= row + 1) for box in open_boxes]
        level = max([levels[-1] + least, *(reach for reach, ends in reaches if ends)])
        # If the page ends here, the cells that span further need their whole text above the cut.
        if (if_cut := max([level, *(reach for reach, _ in reaches)])) > room:
            break
        levels.append(level)
        lowest = if_cut
        open_boxes = [box for box in open_boxes if box.bottom > row + 1]
    levels[-1] = lowest
    return [below - above for above, below in pairwise(levels)]
