"""Whether all that was released is still there. Tables may gain keys; lists keep their length and order."""

import re
from collections import defaultdict

RELATIVE = 1e-7
# The floor for what is zero but for rounding: shares of the largest number under the same key, and of all.
OF_ITS_KIND = 1e-9
OF_ALL = 1e-12
# A machine's true motion is integrated. A change in the last digit of its data moves these results by up to
# 7e-6 of the largest of their kind, and the crank's acceleration by 2e-4.
INTEGRATED = re.compile(
    r"/drive/(without_flywheel|motion|reactions|greatest_discrepancy|motor/rms_moment"
    r"|flywheel/(inertia|simulated_fluctuation)|positions/\d+/(omega|epsilon|balancing_moment|reactions))"
)


def differences(released, now):
    """A line for each released value that is gone or changed."""
    largest = defaultdict(float)
    for key, number in _numbers(released, ""):
        largest[key] = max(largest[key], abs(number))
    floor = OF_ALL * max([1, *largest.values()])

    def close(old, new, path, key):
        share = OF_ITS_KIND
        if INTEGRATED.match(path):
            share = 2e-3 if key == "epsilon" else 1e-4
        tolerance = max(RELATIVE * abs(old), share * largest[key], floor)
        if "angle" in key and _at_zero(old):  # rounding may put it at the other end of the turn
            return _at_zero(new)
        return abs(new - old) <= tolerance

    def walk(old, new, path, key):
        if isinstance(old, dict) and isinstance(new, dict):
            for name, value in old.items():
                if name in new:
                    yield from walk(value, new[name], f"{path}/{name}", name)
                else:
                    yield f"{path}/{name} is gone"
        elif isinstance(old, list) and isinstance(new, list):
            if len(old) != len(new):
                yield f"{path} had {len(old)} items and has {len(new)}"
                return
            for index, pair in enumerate(zip(old, new, strict=True)):
                yield from walk(*pair, f"{path}/{index}", key)
        elif not (close(old, new, path, key) if _is_number(old) and _is_number(new) else _same(old, new)):
            yield f"{path} was {old!r} and is {new!r}"

    return list(walk(released, now, "", ""))


def _at_zero(angle):
    return min(abs(angle), abs(angle - 360)) <= RELATIVE


def _same(old, new):
    return type(old) is type(new) and old == new


def _is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool)


def _numbers(value, key):
    if isinstance(value, dict):
        for name, item in value.items():
            yield from _numbers(item, name)
    elif isinstance(value, list):
        for item in value:
            yield from _numbers(item, key)
    elif _is_number(value):
        yield key, value
