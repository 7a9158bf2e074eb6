"""Involute teeth and gear trains."""
