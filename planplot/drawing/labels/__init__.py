"""Automatic label placement. Each label takes the cheapest of many candidate places.

1. `obstacles` turns the figure's lines, fills and fixed texts into segments that labels must not touch.
2. `candidates` lists places round a point or along a segment, and gives each a cost: for its distance,
   for lines near it, and for standing nearer to something else than to the thing that it names.
3. `placement` lets the labels choose one after another (a greedy search), the one with the fewest good
   places first. The labels already placed add their `conflicts`. No label is ever put on another.
4. A label that has no cheap place tries places on leader lines, longer and longer ones.
5. A label left with a poor place then moves, or takes a neighbour's place if the two together cost less.

In an overcrowded figure step 4 tries fewer places and step 5 is left out, to keep the time in proportion.

Points are complex numbers, in millimetres. A box is given by its centre and `half` of its size.
"""
