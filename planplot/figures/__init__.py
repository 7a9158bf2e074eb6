"""Results turned into figures in millimetres of paper."""
