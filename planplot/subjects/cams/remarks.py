"""What the user is told of a cam: what was assumed or adjusted, and which limits the given sizes break."""

from collections.abc import Iterator

from planplot.subjects.cams.solve.cam import DesignedCam, SolvedCams
from planplot.subjects.cams.solve.sizing import allowed_angles, roller_limits
from planplot.text.messages import Amount, Message

_ROUNDING = 1e-6  # a limit that is passed by less than this is kept


def cam_remarks(cams: SolvedCams) -> Iterator[Message]:
    if cam := cams.measured:
        if not cam.rises_once:
            yield Message("cam.notice.lobes").about("cam", "measured", "readings")
        if (gap := abs(cam.readings.values[-1] - cam.readings.values[0])) > 1e-9:
            yield Message("cam.notice.closing", gap=_millimetres(gap)).about("cam", "measured", "readings")
    if cams.designed:
        yield from _assumptions(cams.designed)
        yield from broken_limits(cams.designed)


def _assumptions(cam: DesignedCam) -> Iterator[Message]:
    """Yield remarks on an assumed limit, an adjusted table of accelerations and an ill-placed offset."""
    task, given = cam.task, cam.task.mechanism
    if task.limit_assumed and given.flat:
        radius = _millimetres(task.allowed_curvature_radius)
        yield Message("cam.notice.assumed_curvature_radius", value=radius).about("cam", "curvature_radius")
    elif task.limit_assumed:
        angle = Amount(task.rise.allowed_pressure_angle, "deg")
        yield Message("cam.notice.assumed_pressure_angle", value=angle).about("cam", "pressure_angle")
    # Factors that are printed alike are told once, and one that is printed as 1 is not told.
    factors = {f"{phase.law.braking_factor:.4g}": phase.law for phase in cam.phases if phase.law}
    for printed in sorted(factors.keys() - {"1"}):
        yield Message("cam.notice.braking", factor=Amount(factors[printed].braking_factor))
    if not given.flat and given.sense * given.offset < 0:
        yield Message("cam.notice.offset").about("cam", "offset")


def broken_limits(cam: DesignedCam) -> Iterator[Message]:
    """Yield a remark for each limit that the file's own sizes break."""
    mechanism, least = cam.mechanism, _millimetres(cam.least_base_radius)
    pressure_angles = abs(cam.profile.pressure_angle)
    too_steep = pressure_angles > allowed_angles(cam.task, cam.lift) + _ROUNDING
    if too_steep.any():
        angle = Amount(pressure_angles[too_steep].max(), "deg")
        yield Message("cam.notice.steep", angle=angle, radius=least).about("cam", "base_radius")
    if mechanism.flat and cam.least_curvature_radius < cam.task.allowed_curvature_radius * (1 - _ROUNDING):
        curvature = _millimetres(cam.least_curvature_radius)
        yield Message("cam.notice.sharp", curvature=curvature, radius=least).about("cam", "base_radius")
    limit = min(roller_limits(mechanism, cam.lift))
    if mechanism.roller_radius > limit * (1 + _ROUNDING):
        yield Message("cam.notice.large_roller", limit=_millimetres(limit)).about("cam", "roller_radius")


def _millimetres(length: float) -> Amount:
    return Amount(1000 * length, "mm")
