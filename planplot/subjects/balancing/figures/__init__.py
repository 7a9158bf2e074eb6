"""The balancing of rotors and discs."""
