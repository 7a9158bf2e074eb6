"""The diagram of a planetary or differential stage, with one of its planets.

It is laid out from the `near` central wheel, which sits on a solid shaft, to the `far` one. Of the far
wheel and the carrier, one leaves on a solid shaft and the other, the held one, has a sleeve round it.
A stage that its carrier drives is the mirror image of one that drives its carrier.
"""

from dataclasses import dataclass
from itertools import pairwise

from planplot.drawing.marks import dot
from planplot.subjects.trains.figures.symbols import RIM, SLEEVE, Draft
from planplot.subjects.trains.model import Stage
from planplot.subjects.trains.solve.rolling import Contact, planetary_contacts

_LEAST_BEVEL = 22.0  # mm across, to leave room for the carrier between the wheels


@dataclass(frozen=True)
class _Central:
    name: str
    plane: float
    radius: float
    ring: bool


@dataclass
class _Stage:
    """Places along the axis are counted in steps from the near end."""

    draft: Draft
    stage: Stage
    length: float = 0.0

    @property
    def near(self) -> str:
        stage = self.stage
        return stage.output if stage.input == stage.carrier else stage.input

    @property
    def carrier_held(self) -> bool:
        return self.stage.held == self.stage.carrier

    def x(self, place: float) -> float:
        mirrored = self.stage.input == self.stage.carrier
        return self.draft.x + self.draft.step * (self.length - place if mirrored else place)

    def shaft(self, start: float, end: float, y: float) -> None:
        self.draft.line((self.x(start), y), (self.x(end), y))

    def sleeve(self, start: float, end: float) -> None:
        """The held member's hub: hatched if it is fixed, else in a bearing and with its speed."""
        draft, stage = self.draft, self.stage
        middle = self.x(start + 0.45 * (end - start))
        for side in (1, -1):
            self.shaft(start, end, draft.y + side * SLEEVE)
            if stage.held_rpm is None:
                draft.ground(self.x(start + 0.3 * (end - start)), self.x(end), draft.y + side * SLEEVE, side)
        if stage.held_rpm is not None:
            draft.bearing(middle, draft.y, 2 * SLEEVE)
            draft.speed(stage.held, self.x(end) + (self.x(end) > middle) * 2, draft.y, stage.held_rpm)

    @property
    def sleeve_length(self) -> float:
        return 1.0 if self.stage.held_rpm is None else 1.8

    def arm(self, place: float, axles: list[float]) -> None:
        """The carrier, with a bearing for each planet's axle."""
        draft, x = self.draft, self.x(place)
        start = draft.y + SLEEVE * self.carrier_held
        draft.name(self.stage.carrier, x, start, min(axles))
        for axle in sorted(set(axles)):
            draft.line((x, start), (x, axle - SLEEVE))
            draft.bearing(x, axle, fixed=False)
            start = axle + SLEEVE
        if not self.carrier_held:
            draft.figure.add(dot(draft.at(x, draft.y), 0.8))


def draw_planetary(draft: Draft, stage: Stage) -> None:
    layout = _Stage(draft, stage)
    (_cylindrical if stage.plane else _bevel)(layout)
    draft.x += layout.length * draft.step


def _in_one_plane(one: Contact, other: Contact) -> bool:
    """Whether one planet has both meshes, on opposite sides of its axle."""
    return one.mesh.second == other.mesh.first and (one.point - one.second) * (other.point - other.first) < 0


def _cylindrical(layout: _Stage) -> None:
    draft, stage = layout.draft, layout.stage
    contacts = planetary_contacts(stage, draft.y / draft.size)
    planes = [0.0]
    for one, other in pairwise(contacts):
        planes.append(planes[-1] + (0 if _in_one_plane(one, other) else 2))
    width = planes[-1]
    planes = planes if layout.near == stage.first else [width - plane for plane in planes]
    ends = [
        _Central(
            name, planes[i], contacts[i].point * draft.size - draft.y, contacts[i].mesh.kind == "internal"
        )
        for i, name in ((0, stage.first), (-1, stage.last))
    ]
    near, far = sorted(ends, key=lambda central: central.name != layout.near)

    # The arm stands where no drum shuts it off from the shaft or the sleeve that it leaves by.
    if layout.carrier_held:
        arm = width + 1 if not far.ring else width - 1 if near.ring else -1
    else:
        arm = width + 1 if far.ring else width - 1
    first, last = min(arm, 0), max(arm, width)
    web = first - 1 if near.ring else 0
    sleeve_first = layout.carrier_held and arm < 0
    lead = -(first - layout.sleeve_length - 0.5 if sleeve_first else min(first, web))
    far_web = last + 1 if far.ring and (layout.carrier_held or stage.held_rpm is not None) else None
    hub = last if far_web is None else far_web
    sleeve_last = not far.ring if layout.carrier_held else not far.ring or far_web is not None
    layout.length = lead + hub + sleeve_last * layout.sleeve_length

    axis = draft.y
    if lead + web:
        layout.shaft(0, lead + web, axis)
    if (leaves := lead + (hub if far.ring else width) if layout.carrier_held else lead + arm) < layout.length:
        layout.shaft(leaves, layout.length, axis)
    _central(layout, near, lead, lead + web, hollow=False)
    _central(layout, far, lead, None if far_web is None else lead + far_web, hollow=not layout.carrier_held)
    if sleeve_last:
        layout.sleeve(lead + hub, layout.length)
    elif layout.carrier_held:
        layout.sleeve(lead + arm, lead + arm - (layout.sleeve_length if sleeve_first else 1))
    _planets(layout, contacts, [lead + plane for plane in planes], lead + arm)


def _central(layout: _Stage, wheel: _Central, lead: float, web: float | None, hollow: bool) -> None:
    draft, x = layout.draft, layout.x(lead + wheel.plane)
    if not wheel.ring:
        draft.wheel(x, draft.y, wheel.radius, wheel.radius, hollow)
        draft.name(wheel.name, x, draft.y, draft.y - wheel.radius)
        return
    draft.ring(x, draft.y, wheel.radius, None if web is None else layout.x(web), hollow)
    side = 1 if web is None else -1
    draft.name(wheel.name, x, draft.y + side * wheel.radius, draft.y + side * (wheel.radius + RIM))


def _planets(layout: _Stage, contacts: list[Contact], planes: list[float], arm: float) -> None:
    draft, size = layout.draft, layout.draft.size
    for (one, other), (first, second) in zip(pairwise(contacts), pairwise(planes), strict=True):
        axle = one.second * size
        reaches = [(contact.point - one.second) * size for contact in (one, other)]
        if first == second:
            draft.wheel(layout.x(first), axle, -min(reaches), max(reaches))
        else:
            for plane, reach in zip((first, second), reaches, strict=True):
                draft.wheel(layout.x(plane), axle, abs(reach), abs(reach))
        for name, plane in {other.mesh.first: second, one.mesh.second: first}.items():
            draft.name(name, layout.x(plane), axle, axle + abs(reaches[plane != first]))
        layout.shaft(min(first, second, arm - 0.5), max(first, second, arm + 0.5), axle)
    layout.arm(arm, [contact.second * size for contact in contacts[:-1]])
    for contact, plane in zip(contacts, planes, strict=True):
        draft.pitch_points.append(draft.at(layout.x(plane), contact.point * size))


def _bevel(layout: _Stage) -> None:
    draft, stage, axis = layout.draft, layout.stage, layout.draft.y
    one, other = stage.meshes
    pairs = [(one.first, one.second, *one.teeth), (other.second, other.first, *other.teeth[::-1])]
    pairs.sort(key=lambda pair: pair[0] != layout.near)
    size = max(draft.size, _LEAST_BEVEL / min(*one.teeth, *other.teeth))
    size = min(size, 3 * draft.size)
    reach = [planet * size / 2 / draft.step for *_, planet in pairs]
    middle, far = reach[0], reach[0] + reach[1]
    hub = middle + max(reach) + 1 if layout.carrier_held else far
    layout.length = hub + layout.sleeve_length
    apex = complex(layout.x(middle), axis)
    heights: list[float] = []
    for (central, planet, teeth, _), place, half in zip(pairs, (0, far), reach, strict=True):
        radius = teeth * size / 2
        draft.cone(central, apex, complex(layout.x(place), axis), radius)
        named = heights and planet == pairs[0][1]
        if not (named and heights == [radius]):
            draft.cone("" if named else planet, apex, apex + 1j * radius, half * draft.step)
        heights.append(radius)

    # The planet turns with its axle in a bearing of the carrier, outside the wheels or between them.
    top = axis + max(heights)
    if layout.carrier_held:
        seat = top + 5
        draft.line((apex.real, axis + min(heights)), (apex.real, seat + 4))
        edge = apex.real + (SLEEVE if layout.x(hub) > apex.real else -SLEEVE)
        draft.line((edge, seat), (layout.x(hub), seat), (layout.x(hub), axis + SLEEVE))
        draft.name(stage.carrier, layout.x(hub), axis, seat)
    else:
        seat = axis + 0.45 * min(heights)
        draft.line((apex.real, seat - 2), (apex.real, top))
        draft.line((apex.real - SLEEVE, seat - 3), (apex.real + SLEEVE, seat - 3))
        draft.line((apex.real, axis), (apex.real, seat - 3))
        draft.name(stage.carrier, apex.real, axis, seat - 3)
    for side in (-SLEEVE, SLEEVE):
        draft.line((apex.real + side, seat - 3), (apex.real + side, seat + 3))
    layout.shaft(far if layout.carrier_held else middle, layout.length, axis)
    layout.sleeve(hub, layout.length)
