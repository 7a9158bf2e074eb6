"""A machine's synthesis, motor, flywheel and true motion."""
