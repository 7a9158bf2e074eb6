from dataclasses import dataclass
from pathlib import Path
import tomllib
from planplot.model.section import Section, Phrase
from planplot.model.expressions import evaluate_all
from planplot.resources import VARIANTS
from planplot.wording import Words


class Source:
    def __init__(self, text: str, name: str) -> None:
        data = tomllib.loads(text)
        self.name = name
        self.variant = ""
        self.given = evaluate_all(data.get("given", {}))
        self.units: dict[str, str] = {}
        self.root = Section(data, "", self.given, data.get("unit"))
        for key in ("format", "unit", "given", "about"):
            self.root.raw(key, None)
        self._title = self.root.phrase("title")

    def title(self, language: str) -> str:
        return self._title(language) or self.name

    def credit(self, language: str) -> str:
        return ""

    def remarks(self, words: Words) -> list[str]:
        return []


def source_from_text(text: str, name: str = "mechanism") -> Source:
    return Source(text, name)


def open_source(source: str | Path) -> Source:
    path = Path(source)
    if not path.is_file():
        guide, task = str(source).split("-")
        path = VARIANTS / guide / f"{task.zfill(2)}.toml"
    return Source(path.read_text("utf-8"), Path(source).stem)
