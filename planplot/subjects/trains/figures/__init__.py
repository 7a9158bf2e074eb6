"""The figures of a gear train. Points and offsets are in millimetres of paper."""
