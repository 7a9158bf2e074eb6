"""The calculation of a cam. `cam.py` is the entry; it uses `laws.py`, `sizing.py` and `profile.py`."""
