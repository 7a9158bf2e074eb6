"""The names of a train's members, in each way that they are typed or printed."""

import re
from collections.abc import Collection

from planplot.input.spelling import point_key

NAME = r"[0-9A-Z]{1,4}'{0,2}"  # as `member_name` spells it


def member_name(typed: str) -> str:
    """Return the one spelling of a name: 4p, 4′, z_4′ and z₄′ all give 4', and H_1 gives H1."""
    name = point_key(re.sub(r"^\s*[zZn](_|(?=[₀-₉]))", "", typed))
    return re.sub(r"(?<=\d)P{1,2}$", lambda primes: "'" * len(primes[0]), name)


def without_z(name: str) -> str:
    """Return 2 for Z2, which is the wheel's number of teeth written for its name."""
    return re.sub(r"^Z(?=\d)", "", name)


def find_member(typed: str, members: Collection[str]) -> str | None:
    """Return the one of `members` that is meant, if any is."""
    name = member_name(typed)
    if name in members:
        return name
    return next((member for member in members if without_z(member) == without_z(name)), None)
