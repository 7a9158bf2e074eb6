"""A machine's dynamics: the motor, the flywheel and the true motion."""
