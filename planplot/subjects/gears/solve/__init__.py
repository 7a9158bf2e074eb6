"""The geometry of involute teeth."""
