"""The laboratory work on a link's moment of inertia."""
