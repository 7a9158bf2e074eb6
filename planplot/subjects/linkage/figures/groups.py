"""Assur groups drawn apart: bare for the structural analysis, and with their loads for the force plans."""

import math

from planplot.drawing import lettering
from planplot.drawing.figure import Figure
from planplot.drawing.primitives import Box, Text
from planplot.drawing.symbols import HINGE_RADIUS
from planplot.subjects.linkage.figures import notation
from planplot.subjects.linkage.figures.bodies import Bodies
from planplot.subjects.linkage.figures.loading import Arm, Loading
from planplot.subjects.linkage.figures.skeleton import Skeleton
from planplot.subjects.linkage.figures.special_point import special_points
from planplot.subjects.linkage.solve.actions import Action, Force, Moment
from planplot.subjects.linkage.solve.analysis import Analysis
from planplot.subjects.linkage.solve.equilibrium import MomentStep
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint
from planplot.subjects.linkage.solve.statics import GroupForces
from planplot.subjects.linkage.solve.structure import ROMAN, Group, Structure
from planplot.text.rich import Rich, joined
from planplot.text.wording import Words


def reach(bodies: Bodies, motion: Motion, links: tuple[int, ...]) -> Box:
    """The box round these links, in metres."""
    places = []
    for link in links:
        pose, body = motion.poses[link], bodies.of[link]
        local = [*bodies.points[link].values(), *[0j] * body.block]
        local += [rail.at(end) for rail in body.rails for end in (rail.low, rail.high)]
        places += [complex(pose.origin[0] + pose.axis[0] * place) for place in local]
    return Box.around(places)


def group_kind(group: Group, words: Words) -> Rich:
    return joined(", ", _classification(group, words))


def _classification(group: Group, words: Words) -> list[Rich]:
    kind = [words("linkage.structure.kind", kind=group.kind)] if group.kind else []
    return [words("linkage.structure.group", rank=ROMAN[group.assur_class], order=group.order), *kind]


def structure_figure(
    bodies: Bodies, motion: Motion, structure: Structure, cell: float, words: Words
) -> Figure:
    """The crank and each group in a square of side `cell` mm, in rows, each at a scale of its own."""
    figure = Figure("SCHEME_STRUCTURE", words("linkage.title.structure"))
    size = 2.5 if cell < 60 else 3.5
    parts: list[tuple[tuple[int, ...], list[Rich], float]] = [
        (structure.driver.links, [words("linkage.structure.crank")], 0.45)
    ]
    for group in structure.groups:
        caption = [words("linkage.title.group", group=group.name), *_classification(group, words)]
        parts.append((group.links, caption, 1.0))
    pitch = 1.8 * size
    left = top = 0.0
    rows = math.ceil(len(parts) / max(3, round((1.2 * len(parts)) ** 0.5)))
    across = math.ceil(len(parts) / rows)
    for row in range(0, len(parts), across):
        boxes = [reach(bodies, motion, links) for links, _, _ in parts[row : row + across]]
        scales = [
            (max(box.width, box.height) or 1.0) / (cell * share)
            for box, (_, _, share) in zip(boxes, parts[row:], strict=False)
        ]
        height = max(box.height / scale for box, scale in zip(boxes, scales, strict=True)) + 24
        for (links, caption, _), box, scale in zip(parts[row:], boxes, scales, strict=False):
            width = max(box.width / scale + 24, *(lettering.width(line, size) + 5 for line in caption))
            middle = complex(left + width / 2, top - height / 2)
            skeleton = Skeleton(bodies, motion, 0, scale, links, middle - box.centre / scale)
            centres = {bodies.mechanism.links[link].centre_name for link in links} - bodies.hinges
            skeleton.points = {name: at for name, at in skeleton.points.items() if name not in centres}
            skeleton.draw(figure)
            skeleton.loose_ends(figure)
            skeleton.name_points(figure)
            skeleton.stand(
                figure, [structure.driver.outer[0].hinge] if links == structure.driver.links else []
            )
            foot = complex(middle.real, top - height - size - 2)
            figure.extend(Text(foot - 1j * pitch * k, line, size, "centre") for k, line in enumerate(caption))
            left += width
        left, top = 0.0, top - height - 4 * pitch
    count = f"3·{structure.moving_links} − 2·{len(structure.pairs)} − 0 = {structure.mobility}"
    figure.footnotes += [words("linkage.structure.mobility", count=count), structure.formula]
    return figure


def stage_title(stage: GroupForces, key: str, words: Words) -> Rich:
    if stage.group.is_driver:
        return words(f"linkage.title.{key}_crank")
    return words(f"linkage.title.{key}", group=stage.group.name)


def acts(analysis: Analysis, action: Action) -> bool:
    """Whether a force or moment is more than rounding."""
    size = action.vector[0] if isinstance(action, Force) else action.value[0] / analysis.driver.arm
    return bool(abs(size) > 1e-9 * analysis.force_scale[0])


def loaded_group(
    analysis: Analysis, bodies: Bodies, stage: GroupForces, scale: float, words: Words
) -> Figure:
    """A group cut free, with every load, the reactions on it and the arms of its moment equations."""
    figure = Figure("FORCES_GROUP", stage_title(stage, "group", words), [words.scale("l", scale, "m")])
    skeleton = Skeleton(bodies, analysis.motion, 0, scale, stage.links)
    skeleton.draw(figure)
    skeleton.loose_ends(figure)
    loading = Loading(figure, skeleton.leaving, HINGE_RADIUS)
    equations = [step for step in stage.steps if isinstance(step, MomentStep)]
    centres = [step.about for step in equations if step.about.name in analysis.motion.points]
    skeleton.name_points(figure, [spot for spot in centres if spot.name not in skeleton.points])
    special_points(figure, skeleton)

    actions: list[Action] = [side for reaction in stage.outer for side in reaction.parts or (reaction.force,)]
    actions += [*stage.loads, *(reaction.moment for reaction in stage.outer if reaction.moment)]
    actions += [step.found for step in equations if _shown(step.found, actions)]
    _apply(loading, skeleton, analysis, actions, words)

    for step in equations:
        forces = [a for a in (*step.known, step.found) if isinstance(a, Force) and acts(analysis, a)]
        names = [notation.arm(notation.action(force, analysis.mechanism, words), step) for force in forces]
        arms = [
            Arm(n, skeleton.paper(f.at[0]), complex(f.vector[0])) for n, f in zip(names, forces, strict=True)
        ]
        loading.arms(skeleton.paper(step.centre[0]), arms)
    return figure


def given_loads(figure: Figure, analysis: Analysis, bodies: Bodies, scale: float, words: Words) -> None:
    """Add the working loads to the scheme of the whole linkage."""
    skeleton = Skeleton(bodies, analysis.motion, 0, scale, sorted(analysis.mechanism.links))
    actions = [action for action in analysis.loads if action.kind == "load"]
    _apply(Loading(figure, skeleton.leaving, HINGE_RADIUS), skeleton, analysis, actions, words)


def _apply(
    loading: Loading, skeleton: Skeleton, analysis: Analysis, actions: list[Action], words: Words
) -> None:
    """The forces, and then the moments in the room that they leave."""
    for action in sorted(actions, key=lambda action: isinstance(action, Moment)):
        name = notation.action(action, analysis.mechanism, words)
        if not acts(analysis, action):
            continue
        if isinstance(action, Force):
            pushing = action.kind == "reaction" and action.point is None
            loading.force(name, skeleton.paper(action.at[0]), complex(action.vector[0]), pushing)
        else:
            loading.moment(name, _seat(skeleton, action), float(action.value[0]))


def _shown(found: Action, already: list[Action]) -> bool:
    """What a moment equation finds is drawn even if it is inside the group, unless it is there already."""
    alike = (a for a in already if type(a) is type(found) and a.kind == found.kind)
    return not any({a.link, a.source} == {found.link, found.source} for a in alike)


def _seat(skeleton: Skeleton, moment: Moment) -> complex:
    """The point that a moment's arc is drawn about."""
    link = skeleton.mechanism.links[moment.link]
    if moment.kind == "reaction":
        slider = moment.link if link.slides and link.slides.on == moment.source else moment.source
        return skeleton.place(slider, 0j)
    if moment.kind == "inertia":
        return skeleton.spot(PlanPoint(link.centre_name))
    return skeleton.spot(skeleton.motion.links[moment.link].basis[0])
