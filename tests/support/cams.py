"""Cam files for the tests, and a follower that feels its way along a profile."""

import json
import math

import numpy as np
import shapely

from planplot.drawing.frame import TitleBlock
from planplot.drawing.layout.sheets import lay_out
from planplot.input.source import open_source, source_from_text
from planplot.project import Project
from planplot.subjects.cams.model import read_cams
from planplot.subjects.cams.solve.cam import design_cam, study_cam
from planplot.text.wording import Words

PHASES = {"rise": 110, "dwell": 30, "return": 130, "law": "sine"}
FOLLOWERS = {
    "knife": {"follower": "translating", "tip": "knife", "stroke": 25},
    "roller": {"follower": "translating", "tip": "roller", "stroke": 30, "offset": 12},
    "flat": {"follower": "translating", "tip": "flat", "stroke": 20},
    "rocking-knife": {"follower": "rocking", "tip": "knife", "swing": 20, "arm": 100, "pivot": "left"},
    "rocking-roller": {"follower": "rocking", "tip": "roller", "swing": 25, "arm": 120},
    "rocking-flat": {"follower": "rocking", "tip": "flat", "swing": 14, "distance": 160},
}


def table(name, keys):
    def value(entry):
        if isinstance(entry, dict):
            return "{ " + ", ".join(f"{key} = {value(inner)}" for key, inner in entry.items()) + " }"
        return "[" + ", ".join(map(value, entry)) + "]" if isinstance(entry, list) else json.dumps(entry)

    lines = [f"{key} = {value(entry)}" for key, entry in keys.items() if entry is not None]
    return "\n".join(["format = 1", 'unit = "mm"', f"[{name}]", *lines])


def cam_file(follower, **keys):
    return table("cam", FOLLOWERS[follower] | PHASES | keys)


def design(follower, **keys):
    return design_cam(read_cams(source_from_text(cam_file(follower, **keys)).root)[0], 8)


def study(**keys):
    return study_cam(read_cams(source_from_text(table("cam.measured", keys)).root)[1])


def felt_lift(mechanism, outline, angle):
    """Turn the cam, and lower the follower until it touches."""
    points = np.asarray(outline) * np.exp(1j * mechanism.sense * math.radians(angle))
    if mechanism.tip == "flat" and not mechanism.rocking:
        return points.imag.max() - mechanism.base_radius
    if mechanism.tip == "flat":
        seen = points - mechanism.pivot
        return np.arctan2(seen.imag, -mechanism.side * seen.real).max()
    cam = shapely.Polygon(np.column_stack([points.real, points.imag]))
    low, high = -0.01, 0.8 if mechanism.rocking else 0.5
    for _ in range(26):
        lift = (low + high) / 2
        tip = mechanism.start + 1j * lift
        if mechanism.rocking:
            tip = mechanism.pivot + (mechanism.start - mechanism.pivot) * np.exp(-1j * mechanism.side * lift)
        touches = cam.distance(shapely.Point(tip.real, tip.imag)) <= mechanism.roller
        low, high = (lift, high) if touches else (low, lift)
    return lift


def drawn(source, size, language):
    """A job with its layout and words. `source` is a catalogue id or a file's text."""
    words = Words(language)
    job = Project(source_from_text(source) if "\n" in source else open_source(source), {})
    return job, lay_out(job.parts(size, words), size, TitleBlock(), words), words
