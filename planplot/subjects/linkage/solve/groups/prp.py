"""The dyad of the fourth kind: two sliders hinged to each other."""

from planplot.numeric.vectors import cross, resolve
from planplot.subjects.linkage.solve.equilibrium import Balance
from planplot.subjects.linkage.solve.groups.base import Dyad, Placement
from planplot.subjects.linkage.solve.motion import Motion, Spot
from planplot.subjects.linkage.solve.plans import Crossing, cross_routes
from planplot.subjects.linkage.solve.poses import Pose, Poses


class PRP(Dyad):
    """The hinge is where two lines cross."""

    branches = (1,)

    def place(self, poses: Poses, branch: int) -> Placement:
        places = [self.local(link, self.group.inner[0]) for link in self.group.links]
        paths = [self.path(pair, local, poses) for pair, local in zip(self.group.outer, places, strict=True)]
        (start, along, _), (other_start, other_along, _) = paths
        run, _ = resolve(other_start - start, along, other_along)
        joint = start + along * run.clip(-1e9 * self.size, 1e9 * self.size)
        placed = {
            link: Pose.holding(local, joint, axis)
            for link, local, (_, _, axis) in zip(self.group.links, places, paths, strict=True)
        }
        return Placement(placed, cross(along, other_along) ** 2)

    def misfit(self, poses: Poses, k: int) -> str:
        first, second = self.group.links
        return f"the guides of links {first} and {second} are parallel, so they do not fix {self._joint.name}"

    def move(self, motion: Motion) -> list[Crossing]:
        link = self.group.links[0]
        position = motion.poses[link].point(self.local(link, self.group.inner[0]))
        first, second = (self.glide(motion, pair, self._joint.name, position) for pair in self.group.outer)
        crossing = cross_routes(motion, self._joint, position, first, second)
        for pair in self.group.outer:
            motion.follow(pair.links[1], self._joint, pair.links[0])
        return [crossing]

    def balance(self, motion: Motion, balance: Balance) -> None:
        centre = motion.spots[self._joint].z
        first, second = (self.pressure(motion, pair, pair.links[1]) for pair in self.group.outer)
        balance.polygon(self.group.links, first, second)
        balance.close(self.group.links[0], self.group.inner[0], centre)
        for pair in self.group.outer:
            balance.couple(pair.links[1], self._joint, centre, pair)

    @property
    def _joint(self) -> Spot:
        return Spot(self.group.inner[0].hinge)
