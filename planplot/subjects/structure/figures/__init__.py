"""The figures of a chain. Bare numbers in `scheme.py` are millimetres of paper, or degrees."""
