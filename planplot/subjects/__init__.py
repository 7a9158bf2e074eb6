"""Each kind of work, tied together from its model, solver, figures and chapters."""

from importlib import import_module
from typing import TYPE_CHECKING

from planplot.errors import InputError
from planplot.work import Job, Request

if TYPE_CHECKING:
    from planplot.input.source import Source

# The first of these tables that a file has decides its job: table -> (module, class).
KINDS = {
    "machine": ("dynamics.work", "MachineJob"),
    "synthesis": ("synthesis.work", "SynthesisJob"),
    "comparison": ("comparison.work", "ComparisonJob"),
    "link": ("linkage.work", "LinkageJob"),
    "train": ("trains.work", "TrainJob"),
    "gears": ("gears.work_mesh", "MeshJob"),
    "gear": ("gears.work_gear", "GearJob"),
    "rack": ("gears.work_rack", "RackJob"),
    "chain": ("structure.work", "ChainJob"),
    "inertia": ("inertia.work", "InertiaJob"),
    "rotor": ("balancing.work_rotor", "RotorJob"),
    "cam": ("cams.work", "CamJob"),
    "screw": ("screw.work", "ScrewJob"),
    "disc": ("balancing.work_disc", "DiscJob"),
    "shitikov": ("balancing.work_shitikov", "ShitikovJob"),
}


def job_for(source: "Source", request: Request) -> Job:
    """The job that a file asks for. A file that names none is refused as an incomplete linkage."""
    source.kind = next((table for table in KINDS if table in source.root), "link")
    module, name = KINDS[source.kind]
    kind: type[Job] = getattr(import_module(f"planplot.subjects.{module}"), name)
    if unused := [option for option in request.given if option not in kind.options]:
        raise InputError(f"--{unused[0]} does not apply to this kind of work", mend="Leave it out")
    job = kind(source, request)
    source.root.refuse_unread()
    return job
