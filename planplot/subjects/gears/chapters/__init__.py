"""The notes and reports on involute teeth."""
