"""Seeded random linkages, built backwards: a position is drawn first and the file is read off it."""

import cmath
import itertools
import math
import random
from pathlib import Path

import numpy as np

from planplot.input.source import source_from_text
from planplot.project import file_schema
from planplot.subjects.linkage.read.mechanism import read_mechanism
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.linkage import build_linkage

DATA = Path(__file__).parents[1] / "data"
KINDS = ("RRR", "RRP", "RPR", "PRP", "RPP")
# A triad is named by its legs, outer pair first; the first leg is the driven one. At most one leg is PP.
TRIADS = tuple(
    "-".join(legs) for legs in itertools.product(("RR", "PR", "RP", "PP"), repeat=3) if legs.count("PP") < 2
)


def mechanism_of(source, rpm=None):
    source.root.schema = file_schema()  # as a project does
    return read_mechanism(source, rpm)


def linkage_from(text, **source_options):
    return build_linkage(mechanism_of(source_from_text(text, **source_options)))


def example(name):
    return (DATA / f"{name}.toml").read_text("utf-8")


def analysed(text, angles=None):
    linkage = linkage_from(text)
    return Analysis(linkage, linkage.mechanism.drive.angle if angles is None else angles)


def slider_crank(crank, rod, offset=0, angle=30, omega=10):
    return f"""format = 1
unit = "mm"
[frame]
O = [0, 0]
[drive]
link = 1
angle = {angle}
omega = {omega}
[link.1]
points = {{ O = 0, A = {crank} }}
[link.2]
points = {{ A = 0, B = {rod} }}
[link.3]
points = {{ B = 0 }}
slides = {{ on = 0, through = [0, {offset}] }}
[assembly]
B = "right"
"""


def four_bar(crank, coupler, rocker, base, angle=30, tilt=0):
    return f"""format = 1
unit = "mm"
[frame]
O = [0, 0]
C = {_xy(cmath.rect(base, math.radians(tilt)))}
[drive]
link = 1
angle = {angle}
omega = 10
[assembly]
B = {_xy(cmath.rect(10 * base, math.radians(tilt + 90)))}
[link.1]
points = {{ O = 0, A = {crank} }}
[link.2]
points = {{ A = 0, B = {coupler} }}
[link.3]
points = {{ C = 0, B = {rocker} }}
"""


def random_text(seed, kinds=None, wild=False):
    """A mechanism file that closes at its own angle.

    `wild` adds what textbooks avoid: pins off their guides, odd axes, and links numbered in any order.
    """
    rng = random.Random(seed)
    sketch = Sketch(rng, wild)
    for kind in kinds or rng.choices(KINDS, weights=(4, 4, 3, 1, 1), k=rng.choice((1, 2, 2, 2, 3))):
        sketch.triad(kind.split("-")) if kind in TRIADS else getattr(sketch, kind.lower())()
    return sketch.text()


def _xy(z):
    return f"[{z.real!r}, {z.imag!r}]"


class Sketch:
    def __init__(self, rng, wild):
        self.rng, self.wild = rng, wild
        self.names = (letter + index for index in ("", "1", "2") for letter in "ABCDEFGHJKLMNQRTUVWXYZ")
        self.axes = [(0j, 1 + 0j)]
        self.points = [{"O": 0j}]
        self.slides, self.assembly = {}, {}
        self.angle = rng.randrange(0, 360, 5)
        axis = cmath.rect(1, math.radians(self.angle))
        self.link(0j, axis, {"O": 0j, next(self.names): axis * rng.uniform(50, 110)})

    def link(self, origin, axis, points):
        self.axes.append((origin, axis))
        self.points.append(points)
        return len(self.axes) - 1

    def way(self):
        return cmath.rect(1, self.rng.uniform(0, math.tau))

    def aside(self, axis):
        """A direction well off the given one."""
        return axis * cmath.rect(1, self.rng.choice((-1, 1)) * math.radians(self.rng.uniform(40, 140)))

    def jitter(self):
        return self.way() * self.rng.uniform(10, 40) if self.wild else 0j

    def rod(self, points):
        start, end = points.values()
        return self.link(start + self.jitter(), self.way() if self.wild else _unit(end - start), points)

    def driver(self):
        """A link that moves, to hang the next group on."""
        return self.rng.choice(range(max(1, len(self.axes) - 2), len(self.axes)))

    def pin(self):
        """A hinge that moves, on a link already there: one of its own points, or a new one."""
        link = self.driver()
        own = [(name, at) for name, at in self.points[link].items() if name not in self.points[0]]
        if own and (link == 1 or self.rng.random() < 0.25):
            return self.rng.choice(own)
        origin, axis = self.axes[link]
        off = self.rng.choice((0, 1, -1)) * self.rng.uniform(50, 120)
        name, at = next(self.names), origin + axis * complex(self.rng.uniform(90, 300), off)
        self.points[link][name] = at
        return name, at

    def pivot(self, at):
        """A new hinge on the frame, or now and then on a moving link."""
        name = next(self.names)
        self.points[self.base()][name] = at
        return name

    def base(self):
        return self.rng.randrange(len(self.axes)) if self.wild and self.rng.random() < 0.4 else 0

    def slider(self, on, near, along, points):
        link = self.link(near + self.jitter(), along, points)
        self.slides[link] = on
        return link

    def rrr(self):
        name, at = self.pin()
        way = self.way()
        joint, place = next(self.names), at + way * self.rng.uniform(200, 400)
        far = place + self.aside(way) * self.rng.uniform(180, 350)
        pivot = self.pivot(far)
        self.rod({name: at, joint: place})
        self.rod({pivot: far, joint: place})
        self.assembly[joint] = place

    def rrp(self):
        name, at = self.pin()
        along = self.way() if self.wild else self.rng.choice((1, 1j, -1, -1j, self.way()))
        joint, place = next(self.names), at + 1j * self.aside(along) * self.rng.uniform(220, 420)
        on = self.base()
        self.rod({name: at, joint: place})
        self.slider(on, place, along, {joint: place})
        self.assembly[joint] = place

    def rpr(self):
        name, at = self.pin()
        along = self.way()
        far = at - along * self.rng.uniform(200, 350)
        pivot, tip = self.pivot(far + self.jitter()), next(self.names)
        pivot_at = next(points[pivot] for points in self.points if pivot in points)
        place = at + along * self.rng.uniform(120, 200)
        block = self.slider(len(self.axes) + 1, at, along, {name: at})
        self.link(far, self.way() if self.wild else along, {pivot: pivot_at, tip: place})
        self.assembly[tip] = place
        assert self.slides[block] == len(self.axes) - 1

    def prp(self):
        first, second = self.driver(), self.base()
        origin, axis = self.axes[first]
        along = self.way() if self.wild else axis
        joint, place = next(self.names), origin + along * self.rng.uniform(120, 260)
        self.slider(first, place, along, {joint: place})
        self.slider(second, place, self.aside(along), {joint: place})

    def rpp(self):
        name, at = self.pin()
        along = self.way() if self.wild else self.rng.choice((1, 1j))
        slot = self.aside(along) if self.wild or self.rng.random() < 0.3 else 1j * along
        on, place = self.base(), at + slot * self.rng.uniform(-150, 150) + along * self.rng.uniform(120, 220)
        self.slider(len(self.axes) + 1, at, slot, {name: at})
        self.slider(on, place, along, {next(self.names): place})

    def triad(self, legs):
        """The base link is made last, so the next group hangs on it or on the last leg."""
        rng, base = self.rng, len(self.axes) + 3
        driver, (name, pin) = self.driver(), self.pin()
        way = self.way()
        first = pin + way * rng.uniform(200, 300) * (legs[0] == "RR")
        axis = self.aside(way)
        corners = [
            first,
            first + axis * rng.uniform(200, 280),
            first + axis * complex(110, rng.choice((-150, 150))),
        ]
        lines = [way, self.aside(way), self.way()]
        while not _holds(legs, corners, lines):
            lines[2], lines[1] = self.way(), self.aside(way)
        hosts = [driver, self.base(), self.base()]
        points = {}
        for k, (leg, corner, line, host) in enumerate(zip(legs, corners, lines, hosts, strict=True)):
            joint = next(self.names)
            if leg[0] == "R" and k:
                outward = math.copysign(1, ((corner - sum(corners) / 3) / line).real)
                name, pin = next(self.names), corner + line * outward * rng.uniform(180, 300) * (leg == "RR")
                self.points[host][name] = pin
            if leg == "RR":
                self.rod({name: pin, joint: corner})
            elif leg == "RP":
                self.slider(base, corner, 1j * line, {name: pin})
            else:
                self.slider(host, corner, 1j * line, {joint: corner})
            if leg[1] == "R":
                points[joint] = self.assembly[joint] = corner
            elif leg == "PP":
                self.slides[base], base_axes = len(self.axes) - 1, (corner, self.aside(1j * line))
        mark = next(self.names)
        points[mark] = self.assembly[mark] = sum(corners) / 3
        self.link(*(base_axes if "PP" in legs else (first + self.jitter(), axis)), points)

    def local(self, link, at):
        origin, axis = self.axes[link]
        return (at - origin) / axis

    def text(self):
        rng = self.rng
        numbers = list(range(1, len(self.axes)))
        if self.wild:
            rng.shuffle(numbers)
        numbers.insert(0, 0)
        lines = ["format = 1", 'title = "Random linkage"', 'unit = "mm"', "[frame]"]
        lines += [f"{name} = {_xy(at)}" for name, at in self.points[0].items()]
        omega, epsilon = rng.choice((-1, 1)) * rng.randint(3, 60), rng.choice((0, 0, rng.randint(-200, 200)))
        lines += ["[drive]", f"link = {numbers[1]}", f"angle = {self.angle}"]
        lines += [f"omega = {omega}", f"epsilon = {epsilon}"]
        for link in range(1, len(self.axes)):
            lines += [f"[link.{numbers[link]}]", *self.link_lines(link, numbers)]
        lines += ["[assembly]", *(f"{name} = {_xy(at)}" for name, at in self.assembly.items())]
        last = len(self.axes) - 1
        direction = rng.choice(('"against-motion"', rng.randrange(0, 360, 15)))
        lines += ["[[load]]", f"link = {numbers[last]}", f'point = "{list(self.points[last])[-1]}"']
        lines += [f"force = {round(10 ** rng.uniform(1.5, 5))}", f"direction = {direction}"]
        if rng.random() < 0.4:
            lines += ["[[load]]", f"link = {rng.choice(numbers[1:])}", f"moment = {rng.randint(5, 300)}"]
            lines += [f'direction = "{rng.choice(("cw", "ccw", "against-motion"))}"']
        return "\n".join(lines) + "\n"

    def link_lines(self, link, numbers):
        rng = self.rng
        places = {name: self.local(link, at) for name, at in self.points[link].items()}
        yield "points = { " + ", ".join(f"{name} = {_xy(at)}" for name, at in places.items()) + " }"
        if link in self.slides:
            on, (origin, axis) = self.slides[link], self.axes[link]
            through = self.local(on, origin - axis * rng.uniform(100, 200))
            angle = math.degrees(cmath.phase(axis / self.axes[on][1]))
            yield f"slides = {{ on = {numbers[on]}, through = {_xy(through)}, angle = {angle!r} }}"
        if self.wild or rng.random() < 0.75:
            yield f"mass = {rng.randint(1, 40)}"
            yield f"inertia = {rng.randint(1, 60) / 100}"
        if self.wild:
            yield f"centre = {_xy(next(iter(places.values())) + 2 * self.jitter())}"


def _unit(z):
    return z / abs(z)


def _holds(legs, corners, lines):
    """Whether the lines of a triad's legs are well away from meeting in one point."""
    rows = [
        (0, 0, 1)
        if leg == "PP"
        else (line.real, line.imag, (line * (at - corners[0]).conjugate()).imag / 250)
        for leg, at, line in zip(legs, corners, lines, strict=True)
    ]
    return abs(np.linalg.det(rows)) > 0.3
