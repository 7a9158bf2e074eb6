"""The laboratory works on kinematics three ways, a link's inertia and a screw pair."""
