"""Involute teeth: a measured wheel, cutting by a rack, and a mesh."""
