import os
from pathlib import Path

from hypothesis import HealthCheck, settings

# The profile of whoever runs the tests must not reach them.
os.environ["PLANPLOT_PROFILE"] = str(Path(__file__).parent / "no-such-profile.toml")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")
