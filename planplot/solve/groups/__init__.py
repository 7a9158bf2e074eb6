"""One solver for each kind of Assur group."""

from typing import Any

from planplot.model.mechanism import Mechanism
from planplot.solve.groups.base import Dyad, GroupSolver
from planplot.solve.groups.prp import PRP
from planplot.solve.groups.rpp import RPP
from planplot.solve.groups.rpr import RPR
from planplot.solve.groups.rrp import RRP
from planplot.solve.groups.rrr import RRR
from planplot.solve.groups.triad import Triad
from planplot.solve.structure import Group

_DYADS: dict[str, type[Dyad]] = {"RRR": RRR, "RRP": RRP, "RPR": RPR, "PRP": PRP, "RPP": RPP}


def solver_for(mechanism: Mechanism, group: Group) -> GroupSolver[Any]:
    return (Triad if group.is_triad else _DYADS[group.letters])(mechanism, group)
