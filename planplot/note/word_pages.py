"""Plan the pages of the DOCX, and lead the word processor to the same ones without a hard page break."""

from collections.abc import Sequence
from dataclasses import replace

from planplot.note import pages
from planplot.note.flow import MAX_SHORT_ROWS, paginated, stays_with_next
from planplot.note.pages import Element, PageBreak, TableBand
from planplot.note.word_heights import estimated_heights

# Millimetres.
_ESTIMATE_ERROR = 6.0  # of a place on a page
_TABLE_HEAD = 2 * pages.ROW_HEIGHT  # what a break adds to a table: its header, and a part of a row
_OPENING_MARGIN = 15.0  # by so much the opening of a page is too tall for the foot of the page before


def planned_pages(elements: Sequence[Element]) -> tuple[tuple[Element, ...], tuple[int, ...]]:
    """Return the elements in the order of printing, and the page on which each is expected to start."""
    # Any long table may be split, so that a wrong estimate or an edit does not leave half a page blank.
    elements = [
        replace(element, breakable=len(element.rows) > MAX_SHORT_ROWS)
        if isinstance(element, TableBand)
        else element
        for element in elements
    ]
    placed = paginated(elements, estimated_heights(elements), _ESTIMATE_ERROR, _TABLE_HEAD)
    return tuple(element for element, _ in placed), tuple(page for _, page in placed)


def page_openings(elements: Sequence[Element], page_numbers: Sequence[int]) -> set[int]:
    """Return the indices of the first few elements of each page, which are to be kept together.

    They then start a new page even if the last one has a little more room than was estimated, and so the
    errors do not add up from page to page.
    """
    heights = estimated_heights(elements)
    openings: set[int] = set()
    for start in (index + 1 for index, element in enumerate(elements) if isinstance(element, PageBreak)):
        first_unit_ended, margin = False, 0.0
        for index in range(start, len(elements) - 1):
            on_this_page = page_numbers[index + 1] == page_numbers[start]
            if margin >= _OPENING_MARGIN or not on_this_page or isinstance(elements[index], TableBand):
                break
            openings.add(index)
            if first_unit_ended:
                margin += heights[index]
            first_unit_ended = first_unit_ended or not stays_with_next(elements[index])
    return openings
