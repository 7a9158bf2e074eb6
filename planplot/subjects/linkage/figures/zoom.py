"""How much larger than on A3 a linkage's figure may be on each size of paper."""

ZOOM = {"A4": 0.75, "A3": 1.0, "A2": 1.3, "A1": 1.6}
