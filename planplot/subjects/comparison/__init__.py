"""The laboratory work that compares three methods of finding a linkage's kinematics."""
