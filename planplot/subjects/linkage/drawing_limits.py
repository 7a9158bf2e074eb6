"""The largest linkage that is drawn. docs/reference/file.md states these limits.

The labels of a figure get in each other's way, so its time grows as the square of their number. A linkage
past these limits could not be read on paper either, and is refused before any figure is made.
"""

from planplot.errors import InputError
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.text.messages import Message

MOST_LINKS = 50  # moving ones
MOST_POINTS = 70  # that move, on sheets and in the note
MOST_LOADS = 100
MOST_PLAN_POINTS = 2000  # in all the velocity and acceleration plans together
MOST_PAGE_POINTS = 200  # on the moving page, which places no labels


def count_points(mechanism: Mechanism) -> int:
    """Return the number of named points that move."""
    names = {name for link in mechanism.moving for name in link.points}
    return len(names - mechanism.links[FRAME].points.keys())


def refuse_large_sheets(mechanism: Mechanism, plans: int = 2) -> None:
    """Refuse a linkage that is too large for sheets with so many velocity and acceleration plans."""
    points = count_points(mechanism)
    _refuse_past("links", len(mechanism.moving), MOST_LINKS, "link")
    _refuse_past("points", points, MOST_POINTS, "link")
    _refuse_past("loads", len([load for load in mechanism.loads if load.size]), MOST_LOADS, "load")
    if plans * points > MOST_PLAN_POINTS:
        cause = Message("linkage.limit.plans", count=plans, points=points, most=MOST_PLAN_POINTS // points)
        raise InputError(cause, place="--positions")


def refuse_large_page(mechanism: Mechanism) -> None:
    """Refuse a linkage that is too large for the page of `show`."""
    _refuse_past("points", count_points(mechanism), MOST_PAGE_POINTS, "link")


def _refuse_past(things: str, count: int, most: int, table: str) -> None:
    if count > most:
        cause = Message(f"linkage.limit.{things}", count=count, most=most)
        raise InputError(cause, mend=Message("linkage.limit.solve_works"), place=table)
