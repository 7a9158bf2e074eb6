"""Order the elements so that pages are full: text flows past a figure or a table that does not fit.

Figures and tables are the insets. An inset waits for room on a page, and for the end of a sentence
or of an equation's explanation.
A table never waits past a heading: it is split instead. A figure does only to save over a third of a page.
Where a page is broken, the filling errs towards a fuller page, so that the writer's page always holds it.
"""

from collections.abc import Sequence
from dataclasses import replace

from planplot.note import pages
from planplot.note.pages import (
    Contents,
    Element,
    FormulaLines,
    PageBreak,
    PageFigure,
    Prose,
    TableBand,
    Title,
)
from planplot.text.rich import plain

# Millimetres.
_LINE = pages.LINE_PITCH * pages.POINT
_TABLE_HEAD = 5 * pages.ROW_HEIGHT  # the repeated caption and header of a table, and a row that did not fit
_LEAST_TABLE_PART = _TABLE_HEAD + 2 * pages.ROW_HEIGHT
_ALLOWED_BLANK = 0.25 * pages.TEXT_HEIGHT  # at the foot of a page, to bring an inset sooner
_BLANK_BEFORE_TITLE = 0.35 * pages.TEXT_HEIGHT  # the same, to keep the parts of the note apart

_FIRST_PAGE = 2  # after the title page
MAX_SHORT_ROWS = 8  # a longer table is split if keeping it whole would leave too much blank


def flow(elements: Sequence[Element], heights: Sequence[float], error: float) -> tuple[Element, ...]:
    """Return the elements in the order of printing. A place on a page may be `error` mm off."""
    return tuple(element for element, _ in paginated(elements, heights, error))


def paginated(
    elements: Sequence[Element], heights: Sequence[float], error: float, table_head: float = _TABLE_HEAD
) -> list[tuple[Element, int]]:
    """Return the elements in the order of printing, each with the page on which it is expected to start.

    `table_head` is the height that a break adds to a table.
    """
    filler = _Filler(error, table_head)
    previous: Element | None = None  # the last element that is not an inset
    in_sections = False
    for index, (element, height) in enumerate(zip(elements, heights, strict=True)):
        if _is_inset(element):
            filler.waiting.append((element, height))
            following = next((later for later in elements[index:] if not _is_inset(later)), None)
            if _is_announced(previous, following):
                filler.place_all()
            continue
        if isinstance(element, Title) and (not element.number or not in_sections):
            filler.place_all()
            if not in_sections:  # the assignment, and the first section after it
                element = replace(element, new_page=filler.start_part(isinstance(previous, Contents)))
            in_sections = in_sections or bool(element.number)
        elif isinstance(element, Title) and any(
            isinstance(one, Title) for one in elements[index + 1 : index + 2]
        ):
            filler.place_all()  # or an inset would come to stand between the two headings
        elif isinstance(element, Title) or (not in_sections and stays_with_next(element)):
            filler.end_section()  # the assignment's data all come before its list of tasks
        elif _starts_passage(element) and not isinstance(previous, Title):
            filler.place_fitting(_passage_height(elements[index:], heights[index:]))
        filler.put(element, height)
        previous = element
    filler.place_all()
    return filler.placed


def stays_with_next(element: Element) -> bool:
    return isinstance(element, Title) or (
        isinstance(element, Prose | FormulaLines) and element.keep_with_next
    )


def _is_inset(element: Element) -> bool:
    return isinstance(element, PageFigure | TableBand)


def _starts_sentence(element: Element | None) -> bool:
    return isinstance(element, Title) or (isinstance(element, Prose) and not element.continues)


def _starts_passage(element: Element) -> bool:
    """Tell whether an inset may stand before an element."""
    return _starts_sentence(element) and not (isinstance(element, Prose) and element.explains)


def _passage_height(elements: Sequence[Element], heights: Sequence[float]) -> float:
    """Return the height of the text from the first element to the next place where an inset may stand."""
    total, after_title = 0.0, True
    for element, height in zip(elements, heights, strict=True):
        if _starts_passage(element) and not after_title:
            break
        if not _is_inset(element):
            total, after_title = total + height, isinstance(element, Title)
    return total


def _is_announced(previous: Element | None, following: Element | None) -> bool:
    """Tell whether an inset between these must stay: it ends a sentence, or is all that a section holds."""
    if isinstance(previous, Title):
        return isinstance(following, Title)
    return isinstance(previous, Prose) and plain(previous.text).endswith(":") and _starts_sentence(following)


class _Filler:
    """Follows how the writer will fill the pages."""

    def __init__(self, error: float, table_head: float) -> None:
        self.placed: list[tuple[Element, int]] = []
        self.waiting: list[tuple[Element, float]] = []
        self._error, self._table_head = error, table_head
        self._page = _FIRST_PAGE
        self._room = pages.TEXT_HEIGHT - (pages.FIRST_BOTTOM - pages.BOTTOM)
        # The heights of the last elements, which go to a new page with the next one.
        self._kept: list[float] = []

    def put(self, element: Element, height: float) -> None:
        least, repeated = _least_part(element, height, self._table_head)
        can_split = element.breakable if isinstance(element, TableBand) else height >= 2 * least
        if height > self._room and not (can_split and self._room >= least):
            first = len(self.placed) - len(self._kept)
            moved = [PageBreak(), *(kept for kept, _ in self.placed[first:])]
            self._turn_page(sum(self._kept))
            self.placed[first:] = [(kept, self._page) for kept in moved]
        self.placed.append((element, self._page))
        while can_split and height > self._room:
            height = max(height - self._room + repeated, least)
            self._turn_page()
        self._room -= height
        self._kept = [*self._kept, height] if stays_with_next(element) else []

    def start_part(self, after_contents: bool) -> bool:
        """Go to a new page if that leaves little blank, and tell whether the writer must be told to.

        Contents that fit their first page keep it to themselves, however short they are.
        """
        is_own_page = after_contents and self._page == _FIRST_PAGE
        if not self._error < self._room < (pages.TEXT_HEIGHT if is_own_page else _BLANK_BEFORE_TITLE):
            return False
        self._turn_page()
        return True

    def _turn_page(self, taken: float = 0.0) -> None:
        self._page += 1
        self._room, self._kept = pages.TEXT_HEIGHT - taken, []

    def place_fitting(self, passage: float) -> None:
        """Place the waiting insets that fit, before a passage of text of that height.

        An inset starts the next page if little blank is left, and waiting would take it a page further on.
        """
        while self.waiting:
            if self._place_next():
                continue
            crowded_out = (
                passage > self._room and passage + self.waiting[0][1] + self._error > pages.TEXT_HEIGHT
            )
            if self._room > _ALLOWED_BLANK or not crowded_out:
                return
            self.put(*self.waiting.pop(0))

    def end_section(self) -> None:
        """Place the waiting insets before a heading. Only a figure that would leave much blank waits on."""
        while self.waiting:
            if self._place_next() or self._split_table():
                continue
            has_table = any(isinstance(inset, TableBand) for inset, _ in self.waiting)
            if self._room > _BLANK_BEFORE_TITLE and not has_table:
                return
            self.put(*self.waiting.pop(0))

    def place_all(self) -> None:
        while self.waiting:
            if not (self._place_next() or self._split_table()):
                self.put(*self.waiting.pop(0))

    def _split_table(self) -> bool:
        """Start the first waiting table on this page, if it is long and a few of its rows fit."""
        for index, (inset, height) in enumerate(self.waiting):
            if isinstance(inset, TableBand):
                least_room = _ALLOWED_BLANK if index else _LEAST_TABLE_PART  # to pass a figure, or not
                if len(inset.rows) <= MAX_SHORT_ROWS or self._room < least_room:
                    return False
                del self.waiting[index]
                self.put(replace(inset, breakable=True), height)
                return True
        return False

    def _place_next(self) -> bool:
        """Place the first waiting figure or the first waiting table, if this page has room for it."""
        room = self._room - self._error
        kinds = [type(inset) for inset, _ in self.waiting]
        for index in sorted(map(kinds.index, set(kinds))):
            inset, height = self.waiting[index]
            if isinstance(inset, PageFigure) and height > room:
                inset, height = _shrunk(inset, height, room)
            # A table that passes a figure must not run on to the figure's page.
            if (height if index else _least_part(inset, height, self._table_head)[0]) <= room:
                del self.waiting[index]
                self.put(inset, height)
                return True
        return False


def _shrunk(figure: PageFigure, height: float, room: float) -> tuple[PageFigure, float]:
    """Return a figure reduced to the room, with its height; or as it is, if it would not be legible."""
    longer_caption = _LINE if figure.caption != figure.reduced_caption else 0.0
    width = figure.width * (1 - (height + longer_caption - room) / figure.height)
    if width < figure.least_width:
        return figure, height
    return replace(figure, width=width, caption=figure.reduced_caption), room


def _least_part(element: Element, height: float, table_head: float) -> tuple[float, float]:
    """Return the least height of an element that may stand on a page, and what a break in it adds."""
    if isinstance(element, TableBand) and element.breakable:
        return min(height, _LEAST_TABLE_PART), table_head
    if isinstance(element, Prose | pages.SymbolDefinition | Contents):
        return min(height, 2.2 * _LINE), _LINE
    return height, 0.0
