"""The laboratory work on the friction and efficiency of a screw pair."""
