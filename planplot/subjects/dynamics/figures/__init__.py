"""The figures of a machine's drive, flywheel, true motion and hodographs."""
