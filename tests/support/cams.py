"""Cam files for the tests, and the lift of a follower that is lowered onto a profile."""

import json
import math

import numpy as np
import shapely

from planplot.drawing.frame import TitleBlock
from planplot.drawing.layout.sheets import lay_out
from planplot.input.source import open_source, source_from_text
from planplot.project import Project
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


def solved_cams(text):
    return Project(source_from_text(text), {}).solved["cam"]


def designed_cam(follower, **keys):
    return solved_cams(cam_file(follower, **keys)).designed


def measured_cam(**keys):
    return solved_cams(table("cam.measured", keys)).measured


def lift_by_contact(mechanism, outline, angle):
    """Turn the cam, and lower the follower until it touches."""
    points = np.asarray(outline) * np.exp(1j * mechanism.sense * math.radians(angle))
    if mechanism.tip == "flat" and not mechanism.rocking:
        return points.imag.max() - mechanism.base_radius
    if mechanism.tip == "flat":
        seen = points - mechanism.pivot
        return np.arctan2(seen.imag, -mechanism.pivot_side * seen.real).max()
    cam = shapely.Polygon(np.column_stack([points.real, points.imag]))
    low, high = -0.01, 0.8 if mechanism.rocking else 0.5
    for _ in range(26):
        lift = (low + high) / 2
        tip = mechanism.lowest_point + 1j * lift
        if mechanism.rocking:
            tip = mechanism.pivot + (mechanism.lowest_point - mechanism.pivot) * np.exp(
                -1j * mechanism.pivot_side * lift
            )
        touches = cam.distance(shapely.Point(tip.real, tip.imag)) <= mechanism.roller_radius
        low, high = (lift, high) if touches else (low, lift)
    return lift


def drawn(source, size, language):
    """Return a project with its layout and words. `source` is a catalogue id or a file's text."""
    words = Words(language)
    project = Project(source_from_text(source) if "\n" in source else open_source(source), {})
    return project, lay_out(project.parts(size, words), size, TitleBlock(), words), words
