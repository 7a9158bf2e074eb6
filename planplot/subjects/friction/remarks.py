"""Remarks on the numbers of `[friction]` that look like slips."""

from collections.abc import Iterator

from planplot.input import slips
from planplot.subjects.friction.model import Friction
from planplot.text.messages import Amount, Keys, Message

_MOST_COEFFICIENT = 0.5  # even dry metals seldom pass it
_USUAL_SIZES = (1 / 500, 3.0)  # of a pin or a slider, in sizes of the mechanism


def likely_slips(friction: Friction, mechanism_size: float) -> Iterator[Message]:
    """Doubt a coefficient that looks like a percentage, and a size in another unit than the links'."""
    least, most = (share * mechanism_size for share in _USUAL_SIZES)
    contacts = [("turning", friction.turning), ("sliding", friction.sliding)]
    contacts += [("coefficient", contact) for contact in friction.by_pair.values()]
    for key, contact in contacts:
        table: Keys = tuple(contact.place.split(".", 2)) if contact.place else ("friction",)
        if contact.coefficient and contact.coefficient > _MOST_COEFFICIENT:
            yield Message("friction.notice.rough", value=Amount(contact.coefficient)).about(*table, key)
        yield from slips.unusual_length((*table, "diameter"), contact.diameter, least, most)
        yield from slips.unusual_length((*table, "length"), contact.length, least, most)
