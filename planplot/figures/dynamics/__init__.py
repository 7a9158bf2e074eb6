"""A machine's synthesis, drive, flywheel, true motion and hodographs."""
