"""The figures of involute teeth. Points and offsets are in millimetres of paper, and `scale` is in m/mm."""
