"""Chains with no dimensions whose structure is known from the textbooks."""


def chain_text(pairs, keys=""):
    """`pairs` is like "O 0 1, K 1 2 cam flat=2": a name, the links, and perhaps the kind and more keys."""
    lines = ["format = 1", 'title = "Chain"', "[chain]", keys, "[chain.pair]"]
    for name, *words in map(str.split, pairs.split(",")):
        entries = [f"links = [{', '.join(word for word in words if word.isdigit())}]"]
        entries += [word if "=" in word else f'kind = "{word}"' for word in words if not word.isdigit()]
        lines.append(f"{name} = {{ {', '.join(entries)} }}")
    return "\n".join(lines) + "\n"


FOUR_BAR = "O 0 1, A 1 2, B 2 3, C 0 3"
CHAINS = {
    "four-bar": chain_text(FOUR_BAR),
    "shaper": chain_text("O 0 1, A 1 2, P 2 3 sliding, C 0 3, B 3 4, D 4 5, E 0 5 sliding"),
    "compound": chain_text("O 0 1, A 1 2, C 2 3 4, D 0 3, E 4 5, F 0 5 sliding"),
    "triad": chain_text("O 0 1, A 1 2, B 2 3, C 3 4, D 3 5, E 0 4, F 0 5"),
    "contour": chain_text("O 0 1, A 1 2, B 2 3, C 2 4, D 3 5, E 4 5, F 0 5"),
    "four legs": chain_text("O 0 1, A 1 2, B 2 3, C 3 4, D 0 4, E 3 5, F 5 6, G 0 6, H 5 7, K 0 7"),
    "parallel cranks": chain_text(FOUR_BAR + ", E 0 4, F 2 4"),
    "roller": chain_text("O 0 1, K 1 2 cam, A 2 3, B 0 3 sliding"),
    "flat face": chain_text("O 0 1, K 1 2 cam flat=2, B 0 2 sliding"),
    "planets": chain_text(
        "O 0 1, H 0 2, A 2 3, K 1 3 gear, L 0 3 gear, B 2 4, M 1 4 gear, N 0 4 gear",
    ),
    "five-bar": chain_text("O 0 1, A 1 2, B 2 3, C 3 4, D 0 4", "drivers = [1, 4]"),
    "loose": chain_text("O 0 1, A 1 2, B 2 3, C 3 4, D 0 4"),
    "truss": chain_text("O 0 1, A 1 2, B 0 2"),
    "wedges": chain_text("A 0 1 sliding, B 1 2 sliding, C 0 2 sliding"),
    "ball joints": chain_text("O 0 1, A 1 2 spherical, B 2 3 spherical, C 0 3"),
    "arm": chain_text("A 0 1, B 1 2 cylindrical, C 2 3 screw, D 3 4 pinned-sphere"),
}

# Chains with true places, in millimetres.
PLACED = {
    name: 'unit = "mm"\n' + chain_text(pairs).replace(";", ",")
    for name, pairs in {
        "shaper": "O 0 1 place=[0;300], A 1 2 place=[80;360], P 2 3 sliding place=[80;360] angle=77.47, "
        "C 0 3 place=[0;0], B 3 4 place=[120;540], D 4 5 place=[-60;580], "
        "E 0 5 sliding place=[-220;580] angle=0",
        "yoke": "O 0 1 place=[0;0], A 1 2 place=[30;40], P 2 3 sliding place=[30;40] angle=90, "
        "E 0 3 sliding place=[130;0] angle=0",
        "flat face": "O 0 1 place=[0;0], K 1 2 cam flat=2 place=[14;40] angle=0, "
        "B 0 2 sliding place=[0;90] angle=90",
        "roller": "O 0 1 place=[0;0], K 1 2 cam place=[8;40], A 2 3 place=[8;50], "
        "B 0 3 sliding place=[8;100] angle=90",
        "planet": "O 0 1 place=[0;0], H 0 2 place=[0;0], A 2 3 place=[0;60], K 1 3 gear place=[0;36], "
        "L 0 3 gear place=[0;84]",
        "lever": "O 0 1 place=[0;0], A 1 2 place=[-20;30], B 2 3 place=[100;60], C 0 3 place=[120;0], "
        "D 3 4 place=[85;105], E 4 5 place=[220;130], F 0 5 sliding place=[220;130] angle=30",
    }.items()
}
