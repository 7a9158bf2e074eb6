"""Reading a linkage from its file."""
