"""Outside programs that some tests need."""

import os
import shutil

import pytest


def program(*names):
    """The path of the first of these on PATH. Without one the test skips, except in CI, where it fails."""
    for name in names:
        if found := shutil.which(name):
            return found
    if os.environ.get("CI"):
        pytest.fail(f"{names[0]} is not installed")
    pytest.skip(f"{names[0]} is not installed")
