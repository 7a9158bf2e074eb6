"""A gear train as its file describes it: stages one after another, each a chain of meshes.

A wheel that two neighbouring meshes share is an idler; otherwise the second wheel of one mesh and the
first of the next are on one shaft. Each stage's input is on the shaft of the output before it.
A member is a wheel or a carrier, and is known by its name.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from planplot.input.section import Section
from planplot.input.spelling import as_typed, latin, suggestion
from planplot.text.messages import OR, Listing, Message

_MOST_WHEELS = 24
_MESH_KINDS = ("external", "internal", "bevel", "worm")
_NAME = r"[0-9A-Za-z]{1,4}['′″’]{0,2}"
_MESH = re.compile(rf"({_NAME}) *- *({_NAME})((?:[ ,]+\w+)*)")  # two names, then any words


@dataclass(frozen=True)
class TrainMesh:
    """Two wheels in mesh. `sign` is that of the ratio; for a bevel or a worm it is a convention."""

    first: str
    second: str
    teeth: tuple[int, int]
    kind: str
    sign: int

    @property
    def is_cylindrical(self) -> bool:
        return self.kind in ("external", "internal")

    @property
    def ring(self) -> str | None:
        """The wheel with internal teeth, which is the larger one of an internal mesh."""
        if self.kind != "internal":
            return None
        return self.first if self.teeth[0] > self.teeth[1] else self.second

    @property
    def centre_distance(self) -> float:
        """The centre distance of cylindrical wheels with no shift, in modules."""
        return abs(self.teeth[0] - self.sign * self.teeth[1]) / 2


@dataclass(frozen=True)
class TrainStage:
    """A chain of meshes. With a `carrier`, its first and last wheels are central and the rest are planets.

    The carrier and the central wheels are the `input`, the `output` and the `held` member, in some order.
    The held member is fixed or, in a differential, is driven at `held_rpm`.
    """

    meshes: tuple[TrainMesh, ...]
    input: str
    output: str
    carrier: str = ""
    held: str = ""
    held_rpm: float | None = None

    @property
    def first(self) -> str:
        return self.meshes[0].first

    @property
    def last(self) -> str:
        return self.meshes[-1].second

    @property
    def wheels(self) -> list[str]:
        """The wheels in the order of the meshes, with each idler once."""
        return list(dict.fromkeys(name for mesh in self.meshes for name in (mesh.first, mesh.second)))

    @property
    def members(self) -> list[str]:
        return [*self.wheels, self.carrier] if self.carrier else self.wheels

    @property
    def planets(self) -> list[str]:
        return self.wheels[1:-1] if self.carrier else []

    @property
    def is_cylindrical(self) -> bool:
        return all(mesh.is_cylindrical for mesh in self.meshes)

    @property
    def is_compound(self) -> bool:
        """Whether some shaft between the first wheel and the last carries two wheels."""
        return any(before.second != after.first for before, after in pairwise(self.meshes))

    @property
    def kind(self) -> str:
        if not self.carrier:
            return "fixed-axis"
        return "planetary" if self.held_rpm is None else "differential"


@dataclass(frozen=True)
class Train:
    rpm: float  # of the input
    teeth: Mapping[str, int]
    stages: tuple[TrainStage, ...]
    module: float | None  # metres

    @property
    def input(self) -> str:
        return self.stages[0].input

    @property
    def output(self) -> str:
        return self.stages[-1].output

    @property
    def meshes(self) -> list[TrainMesh]:
        return [mesh for stage in self.stages for mesh in stage.meshes]

    @property
    def sense_is_assumed(self) -> bool:
        """Whether a bevel or worm pair with fixed axes makes the sense of rotation a convention."""
        return any(not stage.is_cylindrical and not stage.carrier for stage in self.stages)

    @property
    def moving_links(self) -> list[list[str]]:
        """The moving links, each as the list of the members that turn as one."""
        links: list[list[str]] = [[]]
        for stage in self.stages:
            links[-1].append(stage.input)
            for before, after in pairwise(stage.meshes):
                is_idler = before.second == after.first
                links.append([before.second] if is_idler else [before.second, after.first])
            if stage.held_rpm is not None:
                links.append([stage.held])
            links.append([stage.output])
        return links

    @property
    def mobility(self) -> int:
        """Chebyshev's W = 3n − 2p₅ − p₄, in which p₅ = n, since each link has one turning pair."""
        return len(self.moving_links) - len(self.meshes)


def read_train(root: Section) -> Train:
    """Read the table `[train]`. Reversing or mirroring a mechanism turns its motors the other way."""
    table = root.section("train")
    sense = -1 if root.flag("reverse") != root.flag("mirror") else 1
    rpm = sense * table.number("rpm")
    teeth = _read_teeth(table.section("teeth"))
    stages: list[TrainStage] = []
    for section in table.sections("stage"):
        stage = _read_stage(section, teeth, sense)
        if stages and not (stage.carrier or stages[-1].carrier) and stages[-1].output == stage.input:
            # Two stages with fixed axes that share an idler are one stage.
            before = stages.pop()
            stage = TrainStage(before.meshes + stage.meshes, before.input, stage.output)
        _refuse_repeated_members(stage, stages, section)
        stages.append(stage)
    if not stages:
        raise table.refusal(Message("train.refusal.no_stage"))
    for name in teeth:
        if not any(name in stage.wheels for stage in stages):
            raise table.refusal(Message("train.refusal.unused_wheel", name=name), "teeth")
    return Train(rpm, teeth, tuple(stages), table.length("module", None))


def _member_name(typed: str) -> str:
    """Return the one spelling of a name: 4p, 4' and 4′ all give 4'."""
    name = latin(typed).replace("″", "''").replace("′", "'").replace("’", "'")
    return re.sub(r"(?<=\d)[pP]{1,2}$", lambda primes: "'" * len(primes[0]), name).upper()


def _read_teeth(table: Section) -> dict[str, int]:
    if len(table.names()) > _MOST_WHEELS:
        raise table.refusal(Message("train.refusal.wheels", count=len(table.names()), limit=_MOST_WHEELS))
    teeth = {}
    for typed in table.names():
        if not re.fullmatch(_NAME, latin(typed)):
            raise table.refusal(Message("train.refusal.wheel_name"), typed)
        name = _member_name(typed)
        if name in teeth:
            raise table.refusal(Message("train.refusal.wheel_twice", name=name), typed)
        teeth[name] = table.integer(typed)
    return teeth


def _read_mesh(text: object, section: Section, teeth: Mapping[str, int]) -> TrainMesh:
    """Read one item of `meshes`, such as "1-2 bevel reversed"."""
    parts = _MESH.fullmatch(latin(text)) if isinstance(text, str) else None
    if not parts:
        raise section.refusal(Message("train.refusal.not_a_mesh", text=as_typed(text)), "meshes")
    first, second = _member_name(parts[1]), _member_name(parts[2])
    for name in (first, second):
        if name not in teeth:
            raise section.refusal(Message("train.refusal.unknown_wheel", name=name), "meshes")
    kind, *options = parts[3].replace(",", " ").lower().split() or ["external"]
    if kind not in _MESH_KINDS:
        mend = suggestion(kind, _MESH_KINDS, "common.known.kinds")
        raise section.refusal(Message("train.refusal.mesh_kind", kind=kind), "meshes", mend)
    is_reversed = options == ["reversed"] and kind in ("bevel", "worm")
    if options and not is_reversed:
        raise section.refusal(Message("train.refusal.extra_word", text=as_typed(text)), "meshes")
    if kind == "internal" and teeth[first] == teeth[second]:
        raise section.refusal(Message("train.refusal.equal_teeth", first=first, second=second), "meshes")
    sign = -1 if kind == "external" or is_reversed else 1
    return TrainMesh(first, second, (teeth[first], teeth[second]), kind, sign)


def _read_stage(section: Section, teeth: Mapping[str, int], sense: int) -> TrainStage:
    meshes = tuple(_read_mesh(text, section, teeth) for text in section.items("meshes"))
    first, last = meshes[0].first, meshes[-1].second
    if "carrier" not in section:
        if any(key in section for key in ("fixed", "driven", "input")):
            raise section.refusal(Message("train.refusal.no_carrier"))
        return TrainStage(meshes, first, last)

    carrier = _member_name(section.text("carrier"))
    if not re.fullmatch(_NAME, carrier) or carrier in teeth:
        raise section.refusal(Message("train.refusal.carrier_name"), "carrier")
    meshes = _planetary_meshes(meshes, section)
    free = [first, carrier, last]  # the members that have no role yet
    held, held_rpm = _read_held(section, free, sense)
    free.remove(held)
    free_wheel = last if held == first else first
    driving = _choose_member(section.text("input", free_wheel), free, section, "input")
    free.remove(driving)
    return TrainStage(meshes, driving, free[0], carrier, held, held_rpm)


def _planetary_meshes(meshes: tuple[TrainMesh, ...], section: Section) -> tuple[TrainMesh, ...]:
    """Check the meshes of a stage with a carrier, and return them with the signs that they have there."""
    if [mesh.kind for mesh in meshes] == ["bevel", "bevel"]:
        # The central wheels face each other across the planet, so they turn opposite ways.
        return replace(meshes[0], sign=1), replace(meshes[1], sign=-1)
    if len(meshes) not in (2, 3) or not all(mesh.is_cylindrical for mesh in meshes):
        raise section.refusal(Message("train.refusal.planetary_meshes"), "meshes")
    for mesh in meshes:
        if mesh.ring and mesh.ring not in (meshes[0].first, meshes[-1].second):
            cause = Message("train.refusal.planet_ring", name=mesh.ring, first=mesh.first, second=mesh.second)
            raise section.refusal(cause, "meshes")
    return meshes


def _read_held(section: Section, members: list[str], sense: int) -> tuple[str, float | None]:
    """Return the member that is fixed or has a drive of its own, with that drive's rpm."""
    if section.one_of("fixed", "driven") == "fixed":
        return _choose_member(section.text("fixed"), members, section, "fixed"), None
    driven = section.section("driven")
    if len(driven.names()) != 1:
        raise section.refusal(Message("train.refusal.one_driven", example=members[-1]), "driven")
    (typed,) = driven.names()
    return _choose_member(typed, members, section, "driven"), sense * driven.number(typed)


def _choose_member(typed: str, members: list[str], section: Section, key: str) -> str:
    """Return the one of `members` that the key names."""
    if _member_name(typed) not in members:
        cause = Message("train.refusal.wrong_member", members=Listing(members, OR), typed=as_typed(typed))
        raise section.refusal(cause, key)
    return _member_name(typed)


def _refuse_repeated_members(stage: TrainStage, earlier: list[TrainStage], section: Section) -> None:
    """Refuse a member that comes a second time, unless it is an idler in two neighbouring meshes."""
    seen = {name for other in earlier for name in other.members}
    last_wheel = None
    for mesh in stage.meshes:
        new_wheels = [mesh.second] if mesh.first == last_wheel else [mesh.first, mesh.second]
        for name in new_wheels:
            if name in seen:
                cause = Message("train.refusal.wheel_again", name=name, first=mesh.first, second=mesh.second)
                raise section.refusal(cause, "meshes")
            seen.add(name)
        last_wheel = mesh.second
    if stage.carrier in seen:
        raise section.refusal(Message("train.refusal.carrier_again", name=stage.carrier), "carrier")
