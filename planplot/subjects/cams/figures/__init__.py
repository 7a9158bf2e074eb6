"""The figures of a cam. Bare numbers in them are millimetres of paper, or degrees."""
