"""The laboratory works on balancing rotors and discs."""
