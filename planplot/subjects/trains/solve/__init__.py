"""A gear train's speeds and rolling circles."""
