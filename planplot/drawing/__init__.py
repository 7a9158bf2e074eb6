"""What all subjects draw with: primitives, lettering, symbols, graphs, labels, layout, frame and check."""
