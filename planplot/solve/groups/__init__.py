"""One solver for each kind of Assur group."""

from planplot.model.mechanism import Mechanism
from planplot.solve.groups.base import GroupSolver
from planplot.solve.groups.prp import PRP
from planplot.solve.groups.rpp import RPP
from planplot.solve.groups.rpr import RPR
from planplot.solve.groups.rrp import RRP
from planplot.solve.groups.rrr import RRR
from planplot.solve.structure import Group

_DYADS: dict[str, type[GroupSolver]] = {"RRR": RRR, "RRP": RRP, "RPR": RPR, "PRP": PRP, "RPP": RPP}


def solver_for(mechanism: Mechanism, group: Group) -> GroupSolver:
    return _DYADS[group.letters](mechanism, group)
