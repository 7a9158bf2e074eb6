"""The second point of a link that turns with another, and has only one point from its group's equations.

Such a link is a rod in a rocking block, a block with an arm, or a piston in a cylinder. Its ω and ε are
known, so the second point is laid off from the first. Any further point then follows by similarity.
"""

from planplot.subjects.linkage.figures.bodies import shown_points
from planplot.subjects.linkage.figures.geometry import NOISE
from planplot.subjects.linkage.figures.notation import Quantity
from planplot.subjects.linkage.model import FRAME, Mechanism
from planplot.subjects.linkage.solve.motion import Motion, PlanPoint, Term, VectorEquation


def owner(motion: Motion, point: PlanPoint) -> int:
    """Return the first of the links that have a point, in the order of the solution."""
    return next(link for link, points in motion.points_of.items() if point in points)


def second_points(mechanism: Mechanism, motion: Motion, k: int) -> dict[int, PlanPoint]:
    """Return the point to lay off on each such link: its farthest one, and a centre of mass only if alone."""
    seconds = {}
    for link in mechanism.moving:
        body = motion.links[link.number]
        if len(body.basis) > 1 or body.turns_with == FRAME:
            continue
        base, shown = motion.plan_points[body.basis[0]].z[k], shown_points(mechanism, link)
        ranks = {}
        for point in motion.points_of[link.number]:
            arm = round(abs(motion.plan_points[point].z[k] - base) / mechanism.size, 9)
            if arm > NOISE and (point.link or point.name in shown) and owner(motion, point) == link.number:
                ranks[point] = (point.name != link.centre_name, point.link is None, arm)
        if ranks:
            seconds[link.number] = max(ranks, key=ranks.__getitem__)
    return seconds


def carried_equation(motion: Motion, link: int, point: PlanPoint, quantity: Quantity) -> VectorEquation:
    """Return the equation of a link's second point, in which every term is known."""
    body = motion.links[link]
    base = body.basis[0]
    arm = motion.plan_points[point].z - motion.plan_points[base].z
    if quantity == "v":
        return VectorEquation(base, (Term(point, base, link, "turning", 1j * arm, body.omega, True),))
    normal = Term(point, base, link, "normal", -arm, body.omega**2, True)
    return VectorEquation(base, (normal, Term(point, base, link, "tangential", 1j * arm, body.epsilon, True)))
