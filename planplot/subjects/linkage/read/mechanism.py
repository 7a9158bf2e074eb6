"""Reading a linkage from its file."""

import cmath
import math
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from itertools import combinations
from typing import Literal

from planplot.errors import InputError
from planplot.input import limits
from planplot.input.section import UNREAD, Section
from planplot.input.source import Source
from planplot.input.spelling import match, point_key, shown
from planplot.subjects.linkage.model import FRAME, Assembly, Drive, Link, Mechanism, Side, Slide
from planplot.subjects.linkage.read.loads import read_loads, read_moving_link
from planplot.subjects.linkage.read.places import COINCIDENT, PointNames, Points, read_point_name
from planplot.subjects.linkage.read.reflection import mirrored, run_backwards
from planplot.subjects.linkage.read.rods import Body, rod_body

GRAVITY = 9.81

_SIDES: tuple[Side, ...] = ("up", "down", "left", "right")
_DEAD: tuple[Literal["dead", "other-dead"], ...] = ("dead", "other-dead")


def read_mechanism(source: Source, rpm: float | None = None) -> Mechanism:
    """The linkage that a file describes, mirrored or reversed if it says so.

    `rpm` is the crank's speed where something else in the file, such as a gear train, gives it.
    It is final: `mirror` and `reverse` do not change its sign again.
    """
    root = source.root
    mirror, reverse = root.flag("mirror"), root.flag("reverse")
    try:
        mechanism = _mechanism(root, rpm if rpm is None or mirror == reverse else -rpm)
    except InputError:
        root.refuse_misspelt()
        raise
    # Before the solver can complain of a missing pair or assembly that is really a slip of the pen.
    root.refuse_misspelt()
    mechanism = run_backwards(mechanism) if reverse else mechanism
    return mirrored(mechanism) if mirror else mechanism


def _mechanism(root: Section, rpm: float | None) -> Mechanism:
    tables = _link_tables(root)
    gravity = root.number("gravity", GRAVITY, least=0)
    choices = root.section("assembly", optional=True)
    flip = _flip_list(choices)
    chosen = {point_key(key) for key in choices.names()}
    apexes = {point_key(name) for name in flip} - chosen

    names = PointNames()
    points = {FRAME: Points(root.section("frame"), names, "the frame", apexes)}
    for number, table in tables.items():
        own = table.section("points", optional="slides" in table)
        points[number] = Points(own, names, f"link {number}", apexes)
    slides = {number: _slide(table, number, points) for number, table in tables.items() if "slides" in table}
    links = {FRAME: Link(FRAME, points[FRAME].places)}
    for number, table in tables.items():
        links[number] = _link(table, number, points[number], slides, gravity)
    _refuse_impossible_links(links)

    drive = _drive(root.section("drive"), links, rpm)
    flipped = {name for table in points.values() for name in table.flipped}
    assembly = _assembly(choices, links, drive.angle, flip)
    assembly = replace(assembly, flip=assembly.flip - flipped)
    return Mechanism(
        links, drive, assembly, read_loads(root, links), gravity, "mm" if root.unit == "mm" else "m"
    )


def _link_tables(root: Section) -> dict[int, Section]:
    for key in root.names():
        if slip := re.fullmatch(r"links|links?[-_ ]?([0-9]{1,4})", key.lower()):
            raise root.refusal(UNREAD, key, f"Head each link's table as [link.{slip[1] or 1}]")
    if not isinstance(root.raw("link", None), dict) or not root.raw("link"):
        raise InputError(
            "the file describes no links",
            mend="Give each moving link a table, [link.1], [link.2] and so on, or start from a sample "
            "with `planplot new FILE --from SOURCE`",
        )
    section = root.section("link")
    if len(section.names()) > limits.LINKS:
        raise section.refusal(f"there are {len(section.names())} links, and the limit is {limits.LINKS}")
    tables: dict[int, Section] = {}
    for key in section.names():
        if not re.fullmatch(r"0*[1-9][0-9]{0,3}", key.strip()) or len(key) > 10:
            raise section.refusal(
                f"{shown(key)} is not a link's number",
                mend="Number the moving links from 1; link 0 is [frame]",
            )
        if int(key) in tables:
            raise section.refusal(f"link {int(key)} is given twice")
        tables[int(key)] = section.section(key)
    return dict(sorted(tables.items()))


def _slide(link: Section, number: int, points: Mapping[int, Points]) -> Slide:
    table = link.section("slides")
    on = table.integer("on")
    if on == number or on not in points:
        others = ", ".join(str(other) for other in points if other != number)
        cause = "a link cannot slide on itself" if on == number else f"there is no link {on}"
        raise table.refusal(cause, "on", f"The other links are {others}")
    through = points[on].place(table, "through") if "through" in table else 0j
    return Slide(on, through, table.number("angle", 0.0), table.length("length", None, above=0))


def _link(table: Section, number: int, points: Points, slides: Mapping[int, Slide], gravity: float) -> Link:
    places = points.places
    body = Body(0.0, sum(places.values(), 0j) / max(len(places), 1), 0.0)
    match table.one_of("mass", "weight", "mass_per_length", required=False):
        case "mass":
            body = body._replace(mass=table.number("mass", least=0))
        case "weight":
            body = body._replace(mass=table.number("weight", least=0) / (gravity or GRAVITY))
        case "mass_per_length":
            body = _rods(table, places.values(), [slide for slide in slides.values() if slide.on == number])
    centre = places.get(f"S{number}", body.centre)
    if "centre" in table:
        centre = points.place(table, "centre")
        if abs(centre - places.get(f"S{number}", centre)) > COINCIDENT:
            raise table.refusal(
                f"S{number} is the centre of mass, and the points put it elsewhere",
                "centre",
                "Keep one of them",
            )
    inertia = table.number("inertia", body.inertia, least=0)
    return Link(number, places, centre, body.mass, inertia, slides.get(number))


def _rods(table: Section, places: Collection[complex], guides: list[Slide]) -> Body:
    slots = [
        guide.through + cmath.rect(reach, math.radians(guide.angle))
        for guide in guides
        if guide.length is not None
        for reach in (0, guide.length)
    ]
    body = rod_body([*places, *slots], table.number("mass_per_length", least=0))
    if body is None:
        raise table.refusal(
            "the link has no length", "mass_per_length", "Give its mass, a second point or its slot's length"
        )
    return body


def _refuse_impossible_links(links: Mapping[int, Link]) -> None:
    hinges: dict[int, set[str]] = {number: set() for number in links}
    for first, second in combinations(links.values(), 2):
        shared = sorted(first.points.keys() & second.points.keys())
        if len(shared) > 1:
            raise InputError(
                f"it is over-constrained: it shares the points {' and '.join(shared)} with {_called(first)}",
                mend="Links are hinged at one point; make them one link, or rename a point",
                place=f"link.{second.number}",
            )
        hinges[first.number].update(shared)
        hinges[second.number].update(shared)
    guides = {link.slides.on for link in links.values() if link.slides}
    centres = {link.centre_name: link.number for link in links.values() if link.number != FRAME}
    for number, link in links.items():
        place = f"link.{number}.points" if number != FRAME else "frame"
        for name in link.points:
            if centres.get(name, number) != number and name not in links[centres[name]].points:
                raise InputError(
                    f"{name} is the name of link {centres[name]}'s centre of mass",
                    mend="Rename it",
                    place=place,
                )
        pins = [link.points[name] for name in hinges[number]]
        only_turns = number != FRAME and link.slides is None and number not in guides
        if only_turns and len(pins) > 1 and all(abs(pin - pins[0]) < COINCIDENT for pin in pins):
            names = " and ".join(sorted(hinges[number]))
            raise InputError(f"the link has no length: its hinges {names} are at one place", place=place)


def _called(link: Link) -> str:
    return "the frame" if link.number == FRAME else f"link {link.number}"


def _drive(table: Section, links: Mapping[int, Link], rpm: float | None) -> Drive:
    crank = read_moving_link(table, "link", links)
    speed = table.one_of("rpm", "omega", required=rpm is None)
    if speed and rpm is not None:
        raise table.refusal(
            "the crank's speed comes from the gear train", speed, "Remove this key, or [train]"
        )
    if speed == "rpm":
        rpm = table.number("rpm")
    return Drive(
        link=crank.number,
        angle=table.number("angle"),
        omega=table.number("omega") if rpm is None else rpm * math.pi / 30,
        epsilon=table.number("epsilon", 0.0),
        zero=(table.keyword("zero", _DEAD) or table.number_or("zero", _DEAD)) if "zero" in table else None,
        rpm=rpm,
        output=read_moving_link(table, "output", links).number if "output" in table else None,
    )


def _flip_list(table: Section) -> list[str]:
    value = table.raw("flip", [])
    names = value if isinstance(value, list) else [value]
    if not all(isinstance(name, str) for name in names):
        raise table.refusal(f'a list of points such as ["B"] is needed, not {shown(value)}', "flip")
    return names


def _assembly(table: Section, links: Mapping[int, Link], angle: float, flip: list[str]) -> Assembly:
    names = dict.fromkeys(name for link in links.values() for name in link.points)
    choices: dict[str, Side | complex] = {}
    for key in table.names():
        if match(key, ("at", "flip")) is None:
            name = read_point_name(table, "", key, names, "the linkage")
            if name in choices:
                raise table.refusal(f"the point {name} is given twice")
            choices[name] = (
                table.position(key) if isinstance(table.raw(key), list) else table.choice(key, _SIDES)
            )
    flipped = frozenset(read_point_name(table, "flip", name, names, "the linkage") for name in flip)
    return Assembly(table.number("at", angle), choices, flipped)
