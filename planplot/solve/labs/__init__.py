"""The laboratory works other than gears and cams."""
