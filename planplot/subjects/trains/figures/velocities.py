"""The picture of a train's linear velocities beside its diagram, and the plan of angular velocities."""

from dataclasses import dataclass

from planplot.drawing.apparatus import close_scales
from planplot.drawing.bounds import bounds
from planplot.drawing.figure import Figure, Panel, round_scales
from planplot.drawing.marks import arrow, dot
from planplot.drawing.primitives import Line, Pen
from planplot.subjects.trains.figures.scheme import draw_train, least_size
from planplot.subjects.trains.figures.symbols import wheel_name
from planplot.subjects.trains.solve.rolling import Distribution, Spot, distribution
from planplot.subjects.trains.solve.speeds import TrainMotion, omega
from planplot.subjects.trains.tables import PITCH_POINTS
from planplot.text.rich import Symbol, joined
from planplot.text.wording import Words

_GAP = 12.0
_LEAST_POLE = 10.0  # a nearer pole makes the rays too flat to read


@dataclass(frozen=True)
class Factors:
    """The scale factors of length, velocity and angular velocity."""

    length: float
    velocity: float
    omega: float

    @property
    def pole(self) -> float:
        """The pole distance, in millimetres, at which rays parallel to the picture's lines give `omega`."""
        return self.velocity / (self.length * self.omega)


def factors(run: TrainMotion, length: float) -> Factors:
    spread = distribution(run)
    spots = [spot for spots in spread.spots.values() for spot in spots]
    height = (max(spots).height - min(spots).height) * spread.module / length
    room = min(380.0, max(55.0, 1.2 * height))
    velocities = [spot.velocity for spot in spots]
    rates = [0.0, *map(omega, run.speeds.values())]
    angular = round_scales(max(rates) - min(rates), 1.5 * room, 1.5 * room)[0]
    span = max(max(velocities) - min(velocities), _LEAST_POLE * length * angular * room)
    return Factors(length, round_scales(span, room, room)[0], angular)


def velocities_panel(key: str, run: TrainMotion, room: complex, words: Words) -> Panel:
    """For a train of cylindrical wheels. It is drawn no smaller than it must be to fit into `room`."""
    spread = distribution(run)

    def draw(scale: float) -> Figure:
        mu = factors(run, scale)
        figure = Figure("VELOCITY_TRAIN", words("train.picture"))
        captions = [words.scale("l", scale, "m"), words.scale("v", mu.velocity, "m/s")]
        figure.captions += [joined("; ", captions), words.scale("ω", mu.omega, "rad/s")]
        if not all(stage.coaxial for stage in run.stages):
            figure.footnotes.append(words("train.picture_adjusted"))
        _picture(figure, run, spread, mu)
        _plan(figure, run, mu, words)
        return figure

    shortest = 100 * least_size(run.train)
    scales = close_scales(100 * spread.module, 0.8 * shortest, 12 * shortest)
    boxes = (bounds(draw(scale).items) for scale in scales)
    fitting = sum(box.width <= room.real and box.height <= room.imag for box in boxes)
    return Panel(key, draw, scales[max(0, fitting - 1) :])


def _link_name(link: list[str]) -> str:
    return ", ".join(map(wheel_name, link))


def _picture(figure: Figure, run: TrainMotion, spread: Distribution, mu: Factors) -> None:
    size = spread.module / mu.length
    draft = draw_train(figure, run, size)
    spots = [spot for spots in spread.spots.values() for spot in spots]
    base = draft.x + _GAP - min(spot.velocity for spot in spots) / mu.velocity

    def tip(spot: Spot) -> complex:
        return complex(base + spot.velocity / mu.velocity, spot.height * size)

    def vector(spot: Spot) -> None:
        foot = complex(base, spot.height * size)
        figure.extend(arrow(foot, tip(spot)) if abs(tip(spot) - foot) > 1 else [dot(foot)])

    bottom, top = min(spots).height * size - 6, max(spots).height * size + 6
    figure.add(Line(complex(base, bottom), complex(base, top)))
    for height in {round(spot.height * size, 6) for spot in spread.axes.values()}:
        figure.add(Line(complex(draft.x + 2, height), complex(base + 3, height), Pen.CENTRE))
    for letter, point, spot in zip(PITCH_POINTS, draft.pitch_points, spread.pitch_points, strict=False):
        figure.add(Line(point + 2, complex(base, point.imag)))
        figure.label(letter, point - 2, towards=-1)
        vector(spot)
        figure.label(letter.lower(), tip(spot), towards=1 if spot.velocity >= 0 else -1)
    for spot in dict.fromkeys(spread.axes.values()):
        vector(spot)
    for link in run.train.moving_links:
        own = [spot for name in link for spot in spread.spots[name]]
        figure.add(Line(tip(min(own)), tip(max(own))))
        figure.label(_link_name(link), tip(min(own)), tip(max(own)), leader=True)


def _plan(figure: Figure, run: TrainMotion, mu: Factors, words: Words) -> None:
    """Rays from a pole, parallel to the links' lines, cut off their angular velocities on a level line."""
    marks: dict[float, list[str]] = {0.0: ["0"]}
    for link in run.train.moving_links:
        marks.setdefault(round(omega(run.speeds[link[0]]) / mu.omega, 6), []).append(_link_name(link))
    across = bounds(figure.items).right - max(marks) - 6
    above = [item for item in figure.items if bounds([item]).right > across + min(marks) - 2 * _GAP]
    origin = complex(across, bounds(above).bottom - 1.5 * _GAP)
    pole = origin - 1j * mu.pole
    figure.add(Line(origin + min(marks) - 6, origin + max(marks) + 6, Pen.THICK), dot(pole))
    figure.label("P", pole, towards=-1j)
    for offset, names in marks.items():
        figure.add(Line(pole, origin + offset), dot(origin + offset))
        figure.label(", ".join(names), origin + offset, towards=1j)
    figure.label(Symbol("ω"), origin + max(marks) + 6, towards=1)
    figure.footnotes.insert(0, words("train.picture_pole", distance=words.quantity(mu.pole, "mm")))
