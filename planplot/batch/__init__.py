"""Many variants drawn at once, and their answer key."""
