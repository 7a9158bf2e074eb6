"""What every kind of work offers to the commands."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any, ClassVar

from planplot.text.rich import Inline, Table
from planplot.text.wording import Words

if TYPE_CHECKING:
    from planplot.drawing.figure import Part
    from planplot.drawing.layout.sheets import Layout
    from planplot.input.source import Source
    from planplot.note.document import Block


@dataclass(frozen=True)
class Request:
    """The options that shape a result; None leaves the choice to the job."""

    angle: float | None = None
    positions: int | None = None
    accelerations: tuple[int, ...] = ()  # numbers of further positions that get an acceleration plan

    @property
    def given(self) -> list[str]:
        """The names of the options that were given."""
        return [field.name for field in fields(self) if getattr(self, field.name) != field.default]


class Job(ABC):
    """One file's work. The constructor reads the file's tables and refuses what is wrong in them.

    Figures and chapters are imported inside the methods that need them, so that `solve` starts quickly.
    """

    default_sheet: ClassVar[str] = "A3"
    document: ClassVar[str] = "note"  # or "report", for a laboratory work
    options: ClassVar[tuple[str, ...]] = ()  # the fields of a Request that it uses; any other is refused

    def __init__(self, source: "Source", request: Request) -> None:
        self.source = source
        self.request = request

    def notices(self, words: Words) -> list[Inline]:
        """What the solution found that the user must be told, a line each."""
        return []

    @abstractmethod
    def results(self) -> dict[str, Any]:
        """What `solve --json` prints, less the keys that all jobs share."""

    @abstractmethod
    def tables(self, words: Words) -> list[Table]:
        """What `solve` prints."""

    @abstractmethod
    def parts(self, size: str, words: Words) -> "list[Part]":
        """What `draw` lays out on sheets of that size."""

    @abstractmethod
    def chapters(self, layout: "Layout", words: Words) -> "list[Block]":
        """The note from its first section to its conclusions; lengths in it are those of `layout`."""
