"""Drawing primitives, lettering, label placement, layout, frame and title block."""
