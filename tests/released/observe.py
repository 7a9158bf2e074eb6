"""What a user can observe of planplot, through its public interface alone.

Each observation gives plain data. It is made inside `workplace`, so that every path in it is relative.
`tools/pin_release.py` saves the data, and the tests demand that they are all still there.
"""

import csv
import io
import json
import os
import re
import shlex
import shutil
from contextlib import chdir, contextmanager, redirect_stderr, redirect_stdout
from functools import partial
from pathlib import Path
from unittest import mock

import click
import docx
import ezdxf
import openpyxl

import planplot
from planplot import cli

FILES = Path(__file__).parent / "files"
EXPECTED = Path(__file__).parent / "expected"


@contextmanager
def workplace(folder):
    """Work in a copy of the saved files, with no profile."""
    shutil.copytree(FILES, folder, dirs_exist_ok=True)
    with chdir(folder), mock.patch.dict(os.environ, PLANPLOT_PROFILE="no-profile.toml"):
        yield


def run(line):
    """The exit status, standard output and standard error of a command line."""
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        status = cli.run(shlex.split(line))
    return status, out.getvalue(), err.getvalue()


def done(line):
    status, out, err = run(line)
    assert status == 0, err
    return out


def without_remarks(results):
    """Remarks stay a list of English strings; their wording and number are free."""
    remarks = results.pop("remarks")
    assert isinstance(remarks, list)
    for remark in remarks:
        assert isinstance(remark, str)
        assert len(re.findall("[a-z]", remark)) > len(re.findall("[а-яіїє]", remark)), remark
    return results


def solved(line):
    return without_remarks(json.loads(done(f"solve {line} --json")))


# A name for each result, and what follows `solve` if that is more than the file of this name.
SOLVED = {
    **{path.stem: path.name for path in sorted(FILES.glob("*.toml")) if path.stem != "profile"},
    "load-by-angle": "load-by-angle.toml --positions 4",
    "load-by-travel": "load-by-travel.toml --positions 4",
    "zero-dead": "zero-dead.toml --positions 3",
    "press-workbook": "press-workbook.toml --variant 2",
    "press-variant": "press.toml --variant 2",
    "options-set": "press.toml --set l_OA=l_AB/5 --set drive.rpm=-100 --set load.1.force=250 --angle 75",
    "options-mirror": "dyad-rrr.toml --mirror",
    "options-reverse": "zero-dead.toml --reverse",
    "options-flip": "dyad-rrr.toml --flip B --flip E",
    "catalogue-railway": "railway-example",
    "catalogue-voronezh": "voronezh-1-1 --angle 40",
}


def arrays(motion):
    def lists(items, *names):
        return {str(key): {name: getattr(item, name).tolist() for name in names} for key, item in items}

    assert all(isinstance(number, int) for number in motion.links)
    return {
        "angles": motion.angles.tolist(),
        "points": lists(motion.points.items(), "position", "velocity", "acceleration"),
        "links": lists(motion.links.items(), "angle", "omega", "epsilon"),
    }


def motion():
    angles = [10, 100, 215.5, 320]
    return {
        "six-bar": arrays(planplot.load("load-by-travel.toml").motion(angles)),
        "triad": arrays(planplot.load(Path("triad.toml")).motion(angles=angles)),
        "own speed": arrays(planplot.load("zero-dead.toml").motion(angles, omega=[1, 2, 3, 4], epsilon=5)),
    }


SOURCE_KEYWORDS = {
    "variant": 2,
    "set": {"l_OA": 70, "n": "2 * 50"},
    "flip": ["B"],
    "mirror": True,
    "reverse": True,
}
TITLE_BLOCK = {
    "author": "Koval",
    "teacher": "Bondar",
    "group": "M-21",
    "institution": "NUWEE",
    "designation": "TMM.07",
    "date": "18.12.26",
}
SHEET_KEYWORDS = {
    "angle": 75,
    "positions": 6,
    "accelerations": [2],
    "sheet": "A2",
    "lang": "en",
    **TITLE_BLOCK,
}


def keywords():
    """What each keyword of `load` and `results` does to the slider, given alone."""

    def loaded(**option):
        return arrays(planplot.load(source="press.toml", **option).motion([40]))["points"]["B"]

    def results(**option):
        found = without_remarks(planplot.results(source="press.toml", **option))
        return [
            {"angle": at["angle"], "velocity": at["points"]["B"]["velocity"]} for at in found["positions"]
        ]

    return {
        "load": {key: loaded(**{key: value}) for key, value in SOURCE_KEYWORDS.items()},
        "results": {
            key: results(**{key: value}) for key, value in (SOURCE_KEYWORDS | SHEET_KEYWORDS).items()
        },
    }


def present(names):
    """A set that may grow: a table may gain keys, where a list must keep its length."""
    return dict.fromkeys(sorted(names), True)


def written(folder):
    """The files in a folder. How many sheets a set takes is a matter of layout, so only the first counts."""
    names = (path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file())
    return present(name for name in names if not re.search(r"-(?!1\.)\d+\.(svg|dxf)$", name))


def entities(folder):
    return [entity for path in Path(folder).glob("*.dxf") for entity in ezdxf.readfile(path).modelspace()]


def sheets():
    done("draw dyad-rrp.toml --tile A4")
    done("note disc.toml")
    done("show dyad-rrp.toml --no-open --out shown")
    return {
        "files": written("output"),
        "shown": written("shown"),
        "layers": present({entity.dxf.layer for entity in entities("output/dyad-rrp")}),
    }


def check():
    report = json.loads(done("check disc.toml --json"))
    return {key: type(value).__name__ for key, value in report.items()}


def numbering():
    """`solve` steps from the working position; the sheets and their note number from the dead one."""
    done("note dyad-rrp.toml --positions 12 --lang en --format docx --out note")
    numbered = {}
    for table in docx.Document("note/dyad-rrp-note.docx").tables:
        head, *rows = ([cell.text for cell in row.cells] for row in table.rows)
        columns = [index for index, text in enumerate(head) if text.startswith("φ1")]
        if columns and len(rows) >= 12:
            numbered |= {row[0]: round(float(row[columns[0]])) for row in rows if row[0].isdigit()}
    steps = solved("dyad-rrp.toml --positions 12")["positions"]
    return {"solve": [position["angle"] for position in steps], "note, to a degree": numbered}


def answer_key():
    def cell(value):
        try:
            return float(value)
        except (TypeError, ValueError):
            return value or ""

    def records(rows):
        head, *body = rows
        assert "remarks" in head
        return [
            {name: cell(value) for name, value in zip(head, row, strict=True) if name != "remarks"}
            for row in body
        ]

    done("batch press.toml --out class --format svg --jobs 1")
    with Path("class/press-answers.csv").open(encoding="utf-8-sig", newline="") as file:
        table = records(csv.reader(file))
    workbook = records(openpyxl.load_workbook("class/press-answers.xlsx").active.values)
    return {"files": written("class"), "csv": table, "xlsx columns": present(workbook[0])}


def statuses():
    Path("spoilt.toml").write_bytes(
        Path("disc.toml").read_bytes().replace(b"240", b'"d"') + b"[given]\nd = 240\n"
    )
    Path("spoilt.csv").write_bytes(b"Variant,d\n1,200\n2,-5\n")
    lines = [
        "--version",
        "--help",
        "list",
        "list rivne-3",
        "list press.toml",
        "pick rivne --surname Коваль --number 21047",
        "profile",
        "solve press.toml",
        "new mine.toml --from press.toml --variant 1",
        "new press.toml --from rivne-3-7",
        "new gear.toml --from rivne-3-7 --force",
        "batch spoilt.toml --format svg --jobs 1",
        "solve missing.toml",
        "solve press.toml --no-such-option",
        "draw disc.toml --angle 30",
        "no-such-command",
    ]
    return {line: run(line)[0] for line in lines}


def commands():
    def allows(parameter):
        """Only what is allowed is kept, so that a parameter may come to allow more."""
        may = {"optional": not parameter.required, "multiple": parameter.multiple or parameter.nargs == -1}
        return present(name for name, allowed in may.items() if allowed)

    def parameters(command):
        options, arguments = {}, {}
        for parameter in command.params:
            if isinstance(parameter, click.Argument):
                arguments[str(len(arguments) + 1)] = allows(parameter)
                continue
            for name in parameter.opts + parameter.secondary_opts:
                options[name] = {"flag": parameter.is_flag, **allows(parameter)}
                if isinstance(parameter.type, click.Choice):
                    options[name]["choices"] = present(parameter.type.choices)
        return {"arguments": arguments, "options": options}

    group, context = cli.planplot, click.Context(cli.planplot)
    return {name: parameters(group.get_command(context, name)) for name in group.list_commands(context)}


def edited(name, old, new):
    """Solve a saved file with one slip in it."""
    text = Path(f"{name}.toml").read_text("utf-8")
    assert old in text
    Path("slip.toml").write_text(text.replace(old, new, 1), "utf-8")
    planplot.results("slip.toml")


# None of these may list all the known keys in its message, since that list grows.
SLIPS = {
    "no format": ("press", "format = 1", ""),
    "no unit": ("press", 'unit = "mm"', ""),
    "misspelt key": ("press", "mass = 35", "masss = 35"),
    "negative mass": ("press", "mass = 35", "mass = -35"),
    "mass and weight": ("press", "mass = 35", "mass = 35\nweight = 350"),
    "unknown given": ("press", 'A = "l_OA"', 'A = "l_OAA"'),
    "givens in a circle": ("press", "l_OA = 60\nl_AB = 240", 'l_OA = "l_AB / 4"\nl_AB = "4 * l_OA"'),
    "division by zero": ("press", "l_OA = 60", 'l_OA = "60 / 0"'),
    "ambiguous comma": ("press", "F = 4000", "F = 5,500"),
    "two speeds": ("press", 'rpm = "n"', 'rpm = "n"\nomega = 9'),
    "load on no link": ("press", "link = 3\nforce", "link = 7\nforce"),
    "load at no point": ("dyad-rrp", 'point = "B"', 'point = "Z"'),
    "guide on no link": ("press", "on = 0", "on = 9"),
    "open assembly": ("dyad-rrr", 'B = "up"', ""),
    "impossible triangle": ("dyad-rrr", "A = 100, B = 100", "A = 30, B = 40"),
    "pressure without bore": ("load-by-angle", "bore = 60", ""),
    "unknown wheel": ("train", '"1-2"', '"1-9"'),
    "fractional teeth": ("gears", "[14, 30]", "[14.5, 30]"),
    "cam phases over a turn": ("cam-translating", "rise = 100", "rise = 300"),
    "short rod": ("machine-own-motor", "rod_ratio = 4", "rod_ratio = 0.5"),
    "negative friction": ("friction", "sliding = 0.12", "sliding = -0.12"),
    "root over outer diameter": ("screw", "root_diameter = 24", "root_diameter = 34"),
}
REFUSED = {
    **{name: partial(edited, *slip) for name, slip in SLIPS.items()},
    "missing file": lambda: planplot.results("missing.toml"),
    "missing variant": lambda: planplot.results("press.toml", variant=9),
    "does not close": lambda: planplot.load("crank-cannot-turn.toml").motion([180]),
    "not a linkage": lambda: planplot.load("disc.toml"),
    "angle with no crank": lambda: planplot.draw("disc.toml", angle=30),
    "foreign file": lambda: (
        Path("disc.pdf").write_bytes(b"mine"),
        planplot.draw("disc.toml", ".", formats=["pdf"]),
    ),
}


def refusal(name):
    try:
        REFUSED[name]()
    except planplot.InputError as error:
        return {part: getattr(error, part) for part in ("file", "place", "cause", "mend")} | {
            "str": str(error)
        }
    raise AssertionError(f"not refused: {name}")


def refusals():
    return {name: refusal(name) for name in REFUSED}


OBSERVATIONS = {
    **{f"solve/{name}": partial(solved, line) for name, line in SOLVED.items()},
    **{
        observe.__name__: observe
        for observe in (motion, keywords, sheets, check, numbering, answer_key, statuses, commands, refusals)
    },
}
