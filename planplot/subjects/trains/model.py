"""A gear train as its file describes it: stages one after another, each a chain of meshes.

A wheel that two neighbouring meshes share is an idler; otherwise the second wheel of one mesh and the
first of the next are on one shaft. Each stage's input is on the shaft of the output before it.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from planplot.input.section import Section
from planplot.input.spelling import latin, shown, suggestion

MOST_TEETH = 2000
MOST_WHEELS = 24

_KINDS = ("external", "internal", "bevel", "worm")
_NAME = r"[0-9A-Za-z]{1,4}['′″’]{0,2}"
_MESH = re.compile(rf"({_NAME}) *- *({_NAME})((?:[ ,]+\w+)*)")


@dataclass(frozen=True)
class Engagement:
    """One mesh. `sign` is that of its ratio, which for a bevel or a worm is a matter of viewpoint."""

    first: str
    second: str
    teeth: tuple[int, int]
    kind: str
    sign: int

    @property
    def plane(self) -> bool:
        return self.kind in ("external", "internal")

    @property
    def span(self) -> int:
        """Twice the centre distance of unshifted cylindrical wheels, in modules."""
        return abs(self.teeth[0] - self.sign * self.teeth[1])


@dataclass(frozen=True)
class Stage:
    """With a `carrier`, the first and last wheels are central and those between them are planets.

    Of the carrier and the central wheels one is `held`: fixed, or driven at `held_rpm` in a differential.
    """

    meshes: tuple[Engagement, ...]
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
        return list(dict.fromkeys(name for mesh in self.meshes for name in (mesh.first, mesh.second)))

    @property
    def planets(self) -> list[str]:
        return self.wheels[1:-1] if self.carrier else []

    @property
    def plane(self) -> bool:
        return all(mesh.plane for mesh in self.meshes)

    @property
    def kind(self) -> str:
        if not self.carrier:
            return "fixed-axis"
        return "planetary" if self.held_rpm is None else "differential"


@dataclass(frozen=True)
class Train:
    rpm: float
    teeth: Mapping[str, int]
    stages: tuple[Stage, ...]
    module: float | None = None

    @property
    def input(self) -> str:
        return self.stages[0].input

    @property
    def output(self) -> str:
        return self.stages[-1].output

    @property
    def meshes(self) -> list[Engagement]:
        return [mesh for stage in self.stages for mesh in stage.meshes]

    @property
    def moving_links(self) -> list[list[str]]:
        """The wheels and carriers that turn as one. Each such link has one turning pair."""
        links: list[list[str]] = [[]]
        for stage in self.stages:
            links[-1].append(stage.input)
            links += [list(dict.fromkeys((one.second, other.first))) for one, other in pairwise(stage.meshes)]
            links += [[stage.held]] if stage.held_rpm is not None else []
            links.append([stage.output])
        return links

    @property
    def mobility(self) -> int:
        """Chebyshev's formula, in which the turning pairs are as many as the links."""
        return len(self.moving_links) - len(self.meshes)


def read_train(root: Section) -> Train:
    """The file's `[train]`. Reversing or mirroring a mechanism turns its motors the other way."""
    table = root.section("train")
    sense = -1 if root.flag("reverse") != root.flag("mirror") else 1
    rpm = sense * table.number("rpm")
    teeth = _read_teeth(table.section("teeth"))
    stages: list[Stage] = []
    for section in table.sections("stage"):
        _append(stages, _read_stage(section, teeth, sense), section)
    if not stages:
        raise table.refusal("the train has no stage", mend='Add [[train.stage]] with meshes = ["1-2"]')
    for name in teeth:
        if not any(name in stage.wheels for stage in stages):
            raise table.refusal(f"wheel {name} is in no mesh", "teeth", "Add its mesh, or take the wheel out")
    return Train(rpm, teeth, tuple(stages), table.length("module", None, least=1e-5))


def _name(typed: str) -> str:
    """One spelling for 4p, 4' and 4′."""
    name = latin(typed).replace("″", "''").replace("′", "'").replace("’", "'")
    return re.sub(r"(?<=\d)[pP]{1,2}$", lambda primes: "'" * len(primes[0]), name).upper()


def _read_teeth(table: Section) -> dict[str, int]:
    if len(table.names()) > MOST_WHEELS:
        raise table.refusal(f"there are {len(table.names())} wheels, and the limit is {MOST_WHEELS}")
    teeth = {}
    for typed in table.names():
        if not re.fullmatch(_NAME, latin(typed)):
            raise table.refusal("this is not a wheel's name", typed, "Number the wheels 1, 2, 2p, 3")
        if _name(typed) in teeth:
            raise table.refusal(f"wheel {_name(typed)} is given twice", typed, "Keep one of them")
        teeth[_name(typed)] = table.integer(typed, least=1, most=MOST_TEETH)
    return teeth


def _read_mesh(text: object, section: Section, teeth: Mapping[str, int]) -> Engagement:
    found = _MESH.fullmatch(latin(text)) if isinstance(text, str) else None
    if not found:
        mend = 'Write each in quotes, as "1-2", "1-2 internal", "1-2 bevel" or "1-2 worm"'
        raise section.refusal(f"{shown(text)} is not a mesh", "meshes", mend)
    first, second = _name(found[1]), _name(found[2])
    for name in (first, second):
        if name not in teeth:
            raise section.refusal(f"wheel {name} is not in train.teeth", "meshes", "Give its teeth there")
    kind, *rest = found[3].replace(",", " ").lower().split() or ["external"]
    if kind not in _KINDS:
        raise section.refusal(
            f"{kind} is not a kind of mesh", "meshes", suggestion(kind, _KINDS, "common.known.kinds")
        )
    if rest and (rest != ["reversed"] or kind not in ("bevel", "worm")):
        mend = 'Only "reversed" may follow, and only after "bevel" or "worm"'
        raise section.refusal(f"{shown(text)} has a word too many", "meshes", mend)
    if kind == "internal" and teeth[first] == teeth[second]:
        cause = f"wheels {first} and {second} have the same number of teeth, so neither fits inside the other"
        raise section.refusal(cause, "meshes")
    sign = -1 if kind == "external" or rest else 1
    return Engagement(first, second, (teeth[first], teeth[second]), kind, sign)


def _read_stage(section: Section, teeth: Mapping[str, int], sense: int) -> Stage:
    meshes = tuple(_read_mesh(text, section, teeth) for text in section.items("meshes"))
    if "carrier" not in section:
        if any(key in section for key in ("fixed", "driven", "input")):
            mend = 'Add carrier = "H" if the stage is planetary'
            raise section.refusal("fixed, driven and input are for a stage with a carrier", mend=mend)
        return Stage(meshes, meshes[0].first, meshes[-1].second)

    carrier = _name(section.text("carrier"))
    if not re.fullmatch(_NAME, carrier) or carrier in teeth:
        raise section.refusal("the carrier needs a short name of its own", "carrier", 'Write carrier = "H"')
    meshes = _planetary_meshes(meshes, section)
    members = [meshes[0].first, carrier, meshes[-1].second]
    held, held_rpm = _read_held(section, members, sense)
    members.remove(held)
    default = next(name for name in members if name != carrier)
    driver = _member(section.text("input", default), members, section, "input")
    members.remove(driver)
    return Stage(meshes, driver, members[0], carrier, held, held_rpm)


def _planetary_meshes(meshes: tuple[Engagement, ...], section: Section) -> tuple[Engagement, ...]:
    kinds = [mesh.kind for mesh in meshes]
    if kinds == ["bevel", "bevel"]:
        # The central wheels face each other across the planet, so they turn opposite ways.
        return replace(meshes[0], sign=1), replace(meshes[1], sign=-1)
    if len(meshes) not in (2, 3) or not all(mesh.plane for mesh in meshes):
        raise section.refusal(
            "a planetary stage has two or three cylindrical meshes, or two bevel ones",
            "meshes",
            'List them from one central wheel through the planets to the other: ["1-2", "2-3 internal"]',
        )
    central = (meshes[0].first, meshes[-1].second)
    for mesh in meshes:
        ring = mesh.first if mesh.teeth[0] > mesh.teeth[1] else mesh.second
        if mesh.kind == "internal" and ring not in central:
            raise section.refusal(
                f"planet {ring} is the larger wheel of the internal mesh {mesh.first}-{mesh.second}",
                "meshes",
                "The ring must be a central wheel: check the teeth and the order of the meshes",
            )
    return meshes


def _read_held(section: Section, members: list[str], sense: int) -> tuple[str, float | None]:
    if section.one_of("fixed", "driven") == "fixed":
        return _member(section.text("fixed"), members, section, "fixed"), None
    driven = section.section("driven")
    if len(driven.names()) != 1:
        mend = f"Write driven = {{ {members[-1]} = 100 }}"
        raise section.refusal("one member and its rpm are needed", "driven", mend)
    (typed,) = driven.names()
    return _member(typed, members, section, "driven"), sense * driven.number(typed)


def _member(typed: str, members: list[str], section: Section, key: str) -> str:
    if _name(typed) not in members:
        raise section.refusal(
            f"it must be {' or '.join(members)}, not {shown(typed)}",
            key,
            "The central wheels are the first and the last in meshes; of them and the carrier, "
            "one is the input and another is fixed or driven",
        )
    return _name(typed)


def _append(stages: list[Stage], stage: Stage, section: Section) -> None:
    """Add a stage. Two with fixed axes that share an idler become one."""
    if stages and not (stage.carrier or stages[-1].carrier) and stages[-1].last == stage.first:
        before = stages.pop()
        stage = Stage(before.meshes + stage.meshes, before.input, stage.output)
    names = [name for earlier in stages for name in (*earlier.wheels, earlier.carrier) if name]
    for index, mesh in enumerate(stage.meshes):
        idler = index > 0 and mesh.first == stage.meshes[index - 1].second
        for name in (mesh.second,) if idler else (mesh.first, mesh.second):
            if name in names:
                raise section.refusal(
                    f"wheel {name} comes a second time in the mesh {mesh.first}-{mesh.second}",
                    "meshes",
                    'Write the meshes in the order of the power, an idler as in ["1-2", "2-3"]. '
                    "Trains that branch or close on themselves are not solved",
                )
            names.append(name)
    if stage.carrier in names:
        mend = "Name the carriers H1, H2"
        raise section.refusal(f"an earlier stage has a carrier {stage.carrier} too", "carrier", mend)
    stages.append(stage)
