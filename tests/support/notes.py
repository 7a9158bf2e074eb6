"""Checking a note as a teacher would: its arithmetic from the printed numbers, its symbols, and its pages."""

import math
import subprocess
from collections import defaultdict

import numpy as np
from PIL import Image

from planplot.note.document import (
    Assignment,
    BulletList,
    Calculation,
    Equation,
    NumberedTable,
    Paragraph,
    System,
)
from planplot.note.formula import PI, operand, quantities
from planplot.note.typeset import (
    Bracketed,
    Number,
    Operator,
    Root,
    StackedFraction,
    Superscripted,
    Word,
    step_sides,
)
from planplot.text.rich import Symbol, plain, rich
from tests.support.programs import program

FUNCTIONS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "exp", "sqrt")} | {
    "tg": math.tan,
    "cot": lambda x: 1 / math.tan(x),
    "ctg": lambda x: 1 / math.tan(x),
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "arctg": math.atan,
    "inv": lambda x: math.tan(x) - x,
    "ln": math.log,
    "abs": abs,
    "min": min,
    "max": max,
}


def as_python(row):
    """A printed row, sign by sign, so that Python's own precedence tests the brackets too."""
    parts = [_piece(piece) for piece in row]
    for index, part in enumerate(parts):
        if part == "\N{THIN SPACE}":  # sin 30°
            parts[index : index + 2] = "", f"({parts[index + 1]})"
    return "".join(parts)


def _piece(piece):
    match piece:
        case Number(text):
            text = text.replace(",", ".").replace("−", "-")
            return f"({text[:-1]}*{math.pi / 180})" if text.endswith("°") else text
        case Operator(sign):
            return {"+": "+", "−": "-", "·": "*", "×": "*", "/": "/"}[sign]
        case Word(text):
            return text.replace(";", ",")
        case StackedFraction(above, below):
            return f"(({as_python(above)})/({as_python(below)}))"
        case Superscripted(base, exponent):
            return f"{as_python(base)}**({as_python(exponent)})"
        case Root(body):
            return f"sqrt({as_python(body)})"
        case Bracketed(body, fences):
            return f"{'abs' * (fences == '||')}({as_python(body)})"
    raise AssertionError(f"{piece} stands among the numbers")


def value_of(row):
    """What a row of printed numbers comes to."""
    return eval(as_python(row), {"__builtins__": {}}, FUNCTIONS)


def check_steps(blocks, words):
    """Assert that every step's printed numbers give its printed result; return how many were checked."""
    flat = [part for block in blocks for part in (block.blocks if isinstance(block, Assignment) else [block])]
    steps = [block for block in flat if isinstance(block, Calculation)]
    for step in steps:
        sides = step_sides(step, words)
        found, printed = value_of(sides.numbers), value_of([sides.result])
        last_place = 10.0 ** -step.result.places() * (math.pi / 180 if step.result.unit == "deg" else 1)
        assert abs(found - printed) <= 1.001 * max(last_place, 1.5e-3 * abs(printed)), (
            f"{step.result.symbol} = {as_python(sides.numbers)} = {found}, but {sides.result.text} is printed"
        )
    return len(steps)


def symbol_faults(blocks):
    """Return what is wrong with the symbols of one note's formulas, by the symbol as `plain` writes it.

    A symbol must have one meaning and one value. It is explained by a meaning of its own, by being the result
    of a step, or by a text or table no later than the paragraph after its formula. A text explains a whole
    family by its letter alone or with the indices i, j: `m` and `m_i` explain `m_2`. A name of several
    letters, such as the segment `AB`, needs no explanation.
    """
    given = [part for block in blocks if isinstance(block, Assignment) for part in block.blocks]
    flat = given + [block for block in blocks if not isinstance(block, Assignment)]
    meanings, values = defaultdict(set), defaultdict(list)
    for leaf in (leaf for block in flat for leaf in _symbols(block)):
        if leaf.meaning:
            meanings[plain(leaf.symbol)].add(plain(leaf.meaning))
        if leaf.value is not None:
            values[plain(leaf.symbol)].append(leaf)
    faults, told = {}, set()
    for index, block in enumerate(flat):
        told |= _mentioned(block)
        if isinstance(block, Calculation):
            told.add(plain(block.result.symbol))
        after = _mentioned(next((later for later in flat[index:] if not _symbols(later)), None))
        for leaf in _symbols(block):
            name, (letter, *others) = plain(leaf.symbol), leaf.symbol
            family = {name, *(getattr(letter, "base", name) + ending for ending in ("", "_i", "_j", "_ij"))}
            if not (others or name in meanings or family & (told | after)):
                faults[name] = "is not explained"
    for name, leaves in values.items():
        if other := next((leaf for leaf in leaves if not _same_value(leaf, leaves[0])), None):
            faults[name] = f"has two values: {leaves[0].value:g} and {other.value:g}"
    return faults | {
        name: f"has two meanings: {sorted(said)}" for name, said in meanings.items() if len(said) > 1
    }


def check_symbols(blocks, allowed=()):
    """Assert that no symbol has two meanings or values, and none is unexplained, but those `allowed`."""
    faults = {name: fault for name, fault in symbol_faults(blocks).items() if name not in allowed}
    assert not faults, "\n".join(f"{name} {fault}" for name, fault in faults.items())


def _symbols(block):
    match block:
        case Calculation(result, formula):
            leaves = [result, *quantities(formula)]
        case Equation(sides):
            leaves = [leaf for side in sides for leaf in quantities(operand(side))]
        case System(equations):
            leaves = [leaf for equation in equations for leaf in _symbols(equation)]
        case _:
            leaves = []
    return [leaf for leaf in leaves if leaf.symbol and leaf != PI]


def _mentioned(block):
    match block:
        case Paragraph(text):
            texts = [text]
        case BulletList(items):
            texts = items
        case NumberedTable(table):
            texts = [table.title, *table.header, *(cell for row in table.rows for cell in row)]
        case _:
            texts = []
    return {str(span) for span in rich(*texts) if isinstance(span, Symbol)}


def _same_value(one, other):
    """Equal, if need be in other units: a length in mm and in m, an angle in degrees and in radians."""
    factors = [1] if one.unit == other.unit else [1, 1e3, 1e-3, math.pi / 180, 180 / math.pi]
    return any(math.isclose(one.value, other.value * k, rel_tol=1e-4, abs_tol=1e-9) for k in factors)


def set_by_libreoffice(path):
    """Convert a DOCX to a PDF beside it, and return the path of that."""
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [program("soffice", "libreoffice"), profile, "--headless", "--convert-to", "pdf", path.name]
    subprocess.run(command, cwd=path.parent, capture_output=True, check=True)
    return path.with_suffix(".pdf")


def blank_bands(path):
    """Return the greatest blank band of each page of a PDF between the contents and the last, as a share."""
    subprocess.run([program("pdftoppm"), "-gray", "-r", "25.4", path, path.with_suffix("")], check=True)
    shares = []
    for page in sorted(path.parent.glob(f"{path.stem}-*.pgm"))[2:-1]:
        field = np.array(Image.open(page))[15:267, 24:201]  # a dot is a millimetre
        inked = np.flatnonzero([True, *(field < 240).any(axis=1), True])
        shares.append(np.diff(inked).max() / len(field))
    return shares


_MACRO = """<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1"
 script:language="StarBasic">Sub Main
Dim options(0) As New com.sun.star.beans.PropertyValue
options(0).Name = "Hidden" : options(0).Value = True
document = StarDesktop.loadComponentFromURL("{source}", "_blank", 0, options())
document.getTextFields().refresh()
document.getDocumentIndexes().getByIndex(0).update()
document.getTextFields().refresh()
options(0).Name = "FilterName" : options(0).Value = "writer_pdf_Export"
document.storeToURL("{target}", options())
document.close(True)
End Sub</script:module>"""


def updated_by_libreoffice(path):
    """Update the fields and the contents of a DOCX, and return the path of its PDF.

    `set_by_libreoffice` must have run in the same folder, to make the profile that takes the macro.
    """
    profile, target = path.parent / "profile", path.with_suffix(".pdf")
    macro = _MACRO.format(source=path.as_uri(), target=target.as_uri())
    (profile / "user/basic/Standard/Module1.xba").write_text(macro, "utf-8")
    options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "macro:///Standard.Module1.Main"]
    subprocess.run(
        [program("soffice", "libreoffice"), *options], capture_output=True, check=True, timeout=300
    )
    return target
