"""Layout: the choice of scales, and the arrangement of figures on sheets."""
