"""The sheets. A point is x + iy in millimetres of paper, and `scale` is the quantity per millimetre."""
