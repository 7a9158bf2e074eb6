"""Three laboratory works: balancing a rotor with known masses, a disc, and a rotor on Shitikov's machine.

`schema`, `model`, `solve` and `tables` serve all three. `figures` and `chapters` have a file for each work,
and `unbalance` for what the works share. `work` gives them all to the program.
"""
