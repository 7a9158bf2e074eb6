"""A linkage's mirror image, and the same linkage run backwards."""

from dataclasses import replace

from planplot.subjects.linkage.model import (
    FRAME,
    AngleDiagram,
    Drive,
    Link,
    Load,
    Mechanism,
    Side,
    TravelDiagram,
)

_OTHER_HAND: dict[Side, Side] = {"left": "right", "right": "left"}


def run_backwards(mechanism: Mechanism) -> Mechanism:
    """The crank turns the other way, so an angle counted from a `zero` is counted the other way too."""
    drive = _turned_back(mechanism.drive)
    recounted = drive.zero is not None and drive.sense != mechanism.drive.sense
    at = -mechanism.assembly.at % 360 if recounted else mechanism.assembly.at
    return replace(mechanism, drive=drive, assembly=replace(mechanism.assembly, at=at))


def mirrored(mechanism: Mechanism) -> Mechanism:
    """Left and right change places, and the crank's sense with them; weights still act downwards."""
    drive = _turned_back(mechanism.drive)
    # A crank angle becomes `axis - angle`, unless it is counted in a sense that the mirror turns too.
    axis = 180.0 if drive.zero is None else 0.0 if drive.sense == mechanism.drive.sense else None
    at = mechanism.assembly.at
    if axis is not None:
        drive, at = replace(drive, angle=(axis - drive.angle) % 360), (axis - at) % 360
    if drive.zero is not None and not isinstance(drive.zero, str):
        drive = replace(drive, zero=(180 - drive.zero) % 360)
    choices: dict[str, Side | complex] = {
        name: _OTHER_HAND.get(choice, choice) if isinstance(choice, str) else _image(choice, FRAME)
        for name, choice in mechanism.assembly.choices.items()
    }
    return replace(
        mechanism,
        links={number: _mirrored_link(link) for number, link in mechanism.links.items()},
        drive=drive,
        assembly=replace(mechanism.assembly, at=at, choices=choices),
        loads=tuple(_mirrored_load(load, mechanism.links[load.link], axis) for load in mechanism.loads),
    )


def _turned_back(drive: Drive) -> Drive:
    rpm = None if drive.rpm is None else 0.0 - drive.rpm
    return replace(drive, omega=0.0 - drive.omega, epsilon=0.0 - drive.epsilon, rpm=rpm)


def _image(place: complex, link: int) -> complex:
    """A moving link's x axis goes with its image, so only its y axis is turned over."""
    return complex(0.0 - place.real, place.imag) if link == FRAME else complex(place.real, 0.0 - place.imag)


def _mirrored_link(link: Link) -> Link:
    slide = link.slides
    if slide is not None:
        angle = ((180 if slide.on == FRAME else 0) - slide.angle) % 360
        slide = replace(slide, through=_image(slide.through, slide.on), angle=angle)
    points = {name: _image(place, link.number) for name, place in link.points.items()}
    return replace(link, points=points, centre=_image(link.centre, link.number), slides=slide)


def _mirrored_load(load: Load, link: Link, axis: float | None) -> Load:
    direction, diagram = load.direction, load.diagram
    if direction is not None:
        direction = -direction if load.point is None else (180 - direction) % 360
    if isinstance(diagram, TravelDiagram) and link.slides is None:
        diagram = replace(diagram, reverse=not diagram.reverse)
    if isinstance(diagram, AngleDiagram) and axis is not None:
        rows = tuple((360 - angle, share) for angle, share in reversed(diagram.rows))
        diagram = AngleDiagram(rows, (axis - diagram.phase) % 360)
    return replace(load, direction=direction, diagram=diagram)
