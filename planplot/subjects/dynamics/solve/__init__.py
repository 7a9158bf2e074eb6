"""The reduction to the crank, the motor, the flywheel and the law of motion."""
