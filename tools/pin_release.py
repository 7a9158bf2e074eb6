"""Write tests/released/expected from a checkout: python tools/pin_release.py CHECKOUT [NAME...]

A NAME is a file there without its suffix, such as `solve/triad`. With none, all are written.
"""

import argparse
import json
import runpy
import sys
import tempfile
from pathlib import Path

OBSERVE = Path(__file__).resolve().parent.parent / "tests" / "released" / "observe.py"


def layout(value, indent=""):
    """JSON that is small and shows well in a diff: what is short, or a list of numbers, takes one line."""
    line, inner = json.dumps(value, ensure_ascii=False), indent + " "
    if len(line) > 160 and isinstance(value, dict):
        items = (f"{inner}{layout(key)}: {layout(item, inner)}" for key, item in value.items())
        return "{\n" + ",\n".join(items) + f"\n{indent}}}"
    if len(line) > 160 and isinstance(value, list) and isinstance(value[0], dict | list):
        return "[\n" + ",\n".join(inner + layout(item, inner) for item in value) + f"\n{indent}]"
    return line


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path)
    parser.add_argument("names", nargs="*")
    arguments = parser.parse_args()
    if not (arguments.checkout / "planplot" / "__init__.py").is_file():
        parser.error(f"{arguments.checkout} is not a checkout of planplot")
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(arguments.checkout.resolve()))
    observe = runpy.run_path(str(OBSERVE))
    observations = observe["OBSERVATIONS"]
    if unknown := set(arguments.names) - set(observations):
        parser.error(f"no such observation: {', '.join(sorted(unknown))}")
    for name in arguments.names or observations:
        with tempfile.TemporaryDirectory() as folder, observe["workplace"](folder):
            data = observations[name]()
        data = json.loads(json.dumps(data), parse_float=lambda text: float(f"{float(text):.11g}"))
        path = observe["EXPECTED"] / f"{name}.json"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(layout(data) + "\n", "utf-8", newline="\n")


if __name__ == "__main__":
    main()
