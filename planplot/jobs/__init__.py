"""Each kind of work, tied together from its model, solver, figures and chapters."""

from importlib import import_module
from typing import TYPE_CHECKING

from planplot.errors import InputError
from planplot.jobs.job import Job, Request

if TYPE_CHECKING:
    from planplot.model.source import Source

# The first of these tables that a file has decides its job: table -> (module, class).
KINDS = {
    "machine": ("machine", "MachineJob"),
    "synthesis": ("synthesis", "SynthesisJob"),
    "comparison": ("comparison", "ComparisonJob"),
    "link": ("linkage", "LinkageJob"),
    "train": ("train", "TrainJob"),
    "gears": ("mesh", "MeshJob"),
    "gear": ("gear", "GearJob"),
    "rack": ("rack", "RackJob"),
    "chain": ("chain", "ChainJob"),
    "inertia": ("inertia", "InertiaJob"),
    "rotor": ("rotor", "RotorJob"),
    "cam": ("cam", "CamJob"),
    "screw": ("screw", "ScrewJob"),
    "disc": ("disc", "DiscJob"),
    "shitikov": ("shitikov", "ShitikovJob"),
}


def job_for(source: "Source", request: Request) -> Job:
    """The job that a file asks for. A file that names none is refused as an incomplete linkage."""
    source.kind = next((table for table in KINDS if table in source.root), "link")
    module, name = KINDS[source.kind]
    kind: type[Job] = getattr(import_module(f"planplot.jobs.{module}"), name)
    if unused := [option for option in request.given if option not in kind.options]:
        raise InputError(f"--{unused[0]} does not apply to this kind of work", mend="Leave it out")
    job = kind(source, request)
    source.root.refuse_unread()
    return job
