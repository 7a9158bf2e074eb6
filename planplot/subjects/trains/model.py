"""A gear train as its file describes it: stages one after another, each a chain of meshes.

A wheel that two neighbouring meshes share is an idler; otherwise the second wheel of one mesh and the
first of the next are on one shaft. Each stage's input is on the shaft of the output before it.
A member is a wheel or a carrier, and is known by its name.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise


@dataclass(frozen=True)
class TrainMesh:
    """Two wheels in mesh. `sign` is that of the ratio; for a bevel or a worm it is a convention."""

    first: str
    second: str
    teeth: tuple[int, int]
    kind: str
    sign: int
    has_arrow: bool = False  # it is written as "4->3", which says that the order is meant

    @property
    def is_cylindrical(self) -> bool:
        return self.kind in ("external", "internal")

    @property
    def wheels(self) -> tuple[str, str]:
        return self.first, self.second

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
    def axis_gap(self) -> float:
        """By how many modules the centre distances of a planetary stage fail to close, with no shift.

        Two distances must be equal, and three must make a triangle.
        """
        distances = [mesh.centre_distance for mesh in self.meshes]
        return max(2 * max(distances) - sum(distances), 0.0)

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
