"""The kinematic diagram of a gear train, from the input on the left to the output."""

from planplot.drawing.figure import Figure, Panel
from planplot.drawing.marks import dot
from planplot.drawing.primitives import Circle, Line, Pen, Polyline
from planplot.subjects.trains.figures.planetary import draw_planetary
from planplot.subjects.trains.figures.symbols import RIM, Draft, indexed, wheel_name
from planplot.subjects.trains.model import Engagement, Stage, Train
from planplot.subjects.trains.solve.rolling import Contact, next_contact
from planplot.subjects.trains.solve.speeds import TrainMotion
from planplot.subjects.trains.tables import overall_ratio
from planplot.text.rich import Inline, joined
from planplot.text.wording import Words

LAYER = "SCHEME_TRAIN"
_WORM = 5  # a worm's pitch radius, in modules
_TEETH_IN_A_ROW = 4
_LEAST_STEP = 8.0  # unless the diagram is squeezed below its least size


def train_panel(motion: TrainMotion, words: Words, growth: float = 2.0) -> Panel:
    """The diagram with its teeth, ratio and speeds. It may grow to `growth` times its least size."""

    def draw(scale: float) -> Figure:
        figure = Figure(LAYER, words("train.scheme"), footnotes=_footnotes(motion, words))
        draw_train(figure, motion, 1 / scale)
        return figure

    least = least_size(motion.train)
    return Panel("train", draw, [1 / (least * growth ** (step / 6)) for step in range(7)])


def least_size(train: Train) -> float:
    """The module on paper that keeps the smallest wheel clear, unless the largest would grow too large."""
    counts = [z for mesh in train.meshes for z in (mesh.teeth[1:] if mesh.kind == "worm" else mesh.teeth)]
    return max(30 / max(counts), min(12 / min(counts), 100 / max(counts)))


def _footnotes(motion: TrainMotion, words: Words) -> list[Inline]:
    train = motion.train
    teeth = [words.equals(indexed("z", name), count) for name, count in train.teeth.items()]
    rows = [teeth[start : start + _TEETH_IN_A_ROW] for start in range(0, len(teeth), _TEETH_IN_A_ROW)]
    speeds = {train.input: train.rpm, train.output: motion.rpm}
    rows.append([words.equals(indexed("n", name), rpm, "rpm") for name, rpm in speeds.items()])
    if motion.ratio is not None:
        rows.append([words.equals(overall_ratio(train), motion.ratio)])
    notes: list[Inline] = [joined("; ", row) for row in rows]
    if any(mesh.kind == "worm" for mesh in train.meshes):
        notes.append(words("train.worm_turned"))
    return notes


def draw_train(figure: Figure, motion: TrainMotion, size: float) -> Draft:
    """Draw with a module `size` mm long, the input's axis along y = 0."""
    train = motion.train
    largest = max(z for mesh in train.meshes for z in mesh.teeth)
    draft = Draft(
        figure,
        size,
        min(24.0, max(_LEAST_STEP * min(1.0, size / least_size(train)), 5.5, largest * size / 14)),
    )
    draft.run(7)
    draft.speed(train.input, 6, 0, train.rpm)
    for stage in train.stages:
        if stage.carrier:
            draft.run_through_bearing()
            draw_planetary(draft, stage)
        else:
            _fixed_axes(draft, stage)
    draft.run_through_bearing()
    draft.speed(train.output, draft.x + 2, draft.y, motion.rpm)
    draft.run(7)
    return draft


def _fixed_axes(draft: Draft, stage: Stage) -> None:
    before: Contact | None = None
    for index, mesh in enumerate(stage.meshes):
        idler = index > 0 and stage.meshes[index - 1].second == mesh.first
        if mesh.plane:
            contact = next_contact(mesh, draft.y / draft.size, before)
            _cylindrical(draft, contact, before if idler else None, named=idler)
            before = contact
        else:
            draft.run_through_bearing()
            (_bevel if mesh.kind == "bevel" else _worm)(draft, mesh, "" if idler else mesh.first)
            before = None


def _is_ring(mesh: Engagement, index: int) -> bool:
    return mesh.kind == "internal" and mesh.teeth[index] > mesh.teeth[1 - index]


def _cylindrical(draft: Draft, contact: Contact, before: Contact | None, named: bool) -> None:
    """`before` is the other mesh of the first wheel, if that is an idler."""
    mesh = contact.mesh
    # An idler is one wheel in one plane unless a drum is in the way; then it has two rims.
    flat = (
        before is not None
        and not (_is_ring(mesh, 0) or _is_ring(before.mesh, 1))
        and "external" in (mesh.kind, before.mesh.kind)
    )
    if flat:
        stub = -draft.step if mesh.kind == "internal" else draft.step
        draft.line((draft.x, draft.y), (draft.x + stub * 1.5, draft.y))
        draft.bearing(draft.x + stub, draft.y)
    else:
        draft.run_through_bearing()
    x = draft.x + _is_ring(mesh, 0) * draft.step
    point = contact.point * draft.size
    for index, (name, axis) in enumerate(((mesh.first, contact.first), (mesh.second, contact.second))):
        y, radius = axis * draft.size, abs(axis - contact.point) * draft.size
        away = 1 if y > point else -1
        if index == 0 and flat:
            continue
        if _is_ring(mesh, index):
            draft.ring(x, y, radius, x + (draft.step if index else -draft.step))
            ends = (y + away * radius, y + away * (radius + RIM))
        else:
            draft.wheel(x, y, radius, radius)
            ends = (y, y + away * radius)
        if index or not named:
            draft.name(name, x, *ends)
    draft.pitch_points.append(draft.at(x, point))
    draft.x, draft.y = x + _is_ring(mesh, 1) * draft.step, contact.second * draft.size


def _bevel(draft: Draft, mesh: Engagement, name: str) -> None:
    """The output leaves away from the apex, or, if it is reversed, through it."""
    first, second = (z * draft.size / 2 for z in mesh.teeth)
    base = complex(draft.x, draft.y)
    apex = base + second
    # The new shaft goes down the paper, or to the right after one that did.
    turn = -1 if abs(draft.heading - 1) < 1e-9 else 1
    seat = apex + 1j * turn * mesh.sign * first
    draft.run(draft.cone(name, apex, base, first).real - draft.x)
    face = draft.cone(mesh.second, apex, seat, second)
    start = face if mesh.sign > 0 else seat
    draft.turn(draft.at(start.real, start.imag), draft.heading * 1j * turn)


def _worm(draft: Draft, mesh: Engagement, name: str) -> None:
    """The worm from the side and its wheel from the end, the wheel's shaft turned into the paper."""
    figure = draft.figure
    worm, wheel = max(3.0, _WORM * draft.size), mesh.teeth[1] * draft.size / 2
    half = max(6.0, min(2.5 * worm, wheel))
    draft.run(max(0.5, wheel - half))
    x, y = draft.x + half, draft.y
    corners = [
        draft.at(x + along * half, y + up * worm) for along, up in ((-1, -1), (1, -1), (1, 1), (-1, 1))
    ]
    figure.add(Polyline(tuple(corners), Pen.THICK, closed=True))
    for shift in (-0.4 * half, 0, 0.4 * half):
        figure.add(Line(draft.at(x + shift - worm / 4, y + worm), draft.at(x + shift + worm / 4, y - worm)))
    draft.x = x + half
    draft.bearing(draft.x + 0.7 * draft.step, y)
    draft.run(1.2 * draft.step)
    centre = draft.at(x, y - worm - wheel - 1)
    figure.add(Circle(centre, wheel, Pen.THICK), dot(centre, 0.8))
    if name:
        figure.label(wheel_name(name), corners[2], corners[3], size=5, leader=True)
    figure.label(wheel_name(mesh.second), centre - wheel * draft.heading * (0.8 + 0.6j), size=5, leader=True)
    draft.turn(centre, draft.heading)
