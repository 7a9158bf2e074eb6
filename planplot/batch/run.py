"""Many variants drawn on all cores, with an answer key."""

import os
import signal
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from planplot.batch.answer_key import AnswerKey, Row, answers
from planplot.errors import InputError
from planplot.export.files import write_files
from planplot.input.catalogue import find_entry
from planplot.input.source import Task, find_task, tasks_of
from planplot.options import Options, check_options
from planplot.project import OUTPUT, Project, changes_of
from planplot.text.wording import Words

_MOST_WORKERS = 61  # Windows can wait on no more


@dataclass(frozen=True)
class Order:
    """What is to be made of each variant."""

    options: Options
    out: str | None
    formats: Sequence[str] | None
    tile: str | None
    notes: bool
    force: bool
    words: Words  # for the remarks

    @property
    def folder(self) -> Path:
        return Path(self.out or OUTPUT)


class Outcome(NamedTuple):
    row: Row
    remarks: list[str]  # those that many variants share
    fault: str = ""


class Summary(NamedTuple):
    keys: list[Path]
    remarks: list[str]
    faults: list[str]


class Batch:
    """The variants of some guides, tasks, files and single ids."""

    def __init__(self, sources: Sequence[str], order: Order) -> None:
        check_options(order.options, order.formats, order.tile)
        self.order = order
        self._variants: dict[str, tuple[Task, str]] = {}
        names = []
        for source in sources:
            name, variants = _expand(source)
            names.append(name)
            for task, label in variants:
                own = task.variant_name(label)
                other, other_label = self._variants.setdefault(own.casefold(), (task, label))
                if (other.scheme.resolve(), other_label) != (task.scheme.resolve(), label):
                    raise InputError(
                        f"two variants would share the folder {own}", mend="Rename one", file=task.file
                    )
        self.name = "-".join(names[:3])

    def __len__(self) -> int:
        return len(self._variants)

    def run(self, jobs: int | None, advance: Callable[[], None]) -> Summary:
        """Draw them all, calling `advance` after each, and write the key."""
        write_files(self.order.folder, {})  # a folder that cannot be made is one fault, not one a variant
        remarks: dict[str, None] = {}
        faults = []
        with AnswerKey() as key, closing(self._outcomes(min(jobs or _cores(), len(self)))) as outcomes:
            for outcome in outcomes:
                key.add(outcome.row)
                remarks.update(dict.fromkeys(outcome.remarks))
                faults += [outcome.fault] if outcome.fault else []
                advance()
            files = {f"{self.name}-answers.xlsx": key.xlsx(), f"{self.name}-answers.csv": key.csv()}
        return Summary(write_files(self.order.folder, files, force=self.order.force), list(remarks), faults)

    def _outcomes(self, workers: int) -> Generator[Outcome, None, None]:
        """In order, with only a few variants under way at a time."""
        if workers == 1:
            yield from (_make(task, label, self.order) for task, label in self._variants.values())
            return
        # Ctrl-C is for this process alone: the workers finish the variant that they have in hand.
        pool = ProcessPoolExecutor(
            min(workers, _MOST_WORKERS), initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
        )
        started: deque[Future[Outcome]] = deque()
        try:
            for task, label in self._variants.values():
                started.append(pool.submit(_make, task, label, self.order))
                if len(started) >= 4 * workers:
                    yield started.popleft().result()
            while started:
                yield started.popleft().result()
        except BrokenExecutor:
            raise InputError(
                "a worker process was ended, perhaps for want of memory", mend="Try fewer --jobs"
            ) from None
        finally:
            pool.shutdown(cancel_futures=True)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _expand(source: str) -> tuple[str, Iterator[tuple[Task, str]]]:
    """A source's name and its variants. A guide's example is not one of them, unless it is all there is."""
    entry = None if os.path.isfile(source) else find_entry(source)  # noqa: PTH113 - never raises
    if entry and not entry.task:
        tasks = tasks_of(entry.guide)
        tasks = [task for task in tasks if task.scheme.stem.isdigit()] or tasks
        return entry.id, ((task, label) for task in tasks for label in task.variants())
    task = find_task(source)
    labels = [task.open(entry.variant).variant] if entry and entry.variant else task.variants()
    return entry.id if entry else task.name, ((task, label) for label in labels)


def _make(task: Task, label: str, order: Order) -> Outcome:
    name, student = task.variant_name(label), ""
    try:
        student = task.student(label)
        with warnings.catch_warnings(record=True) as caught:
            changes = changes_of(order.options)
            work = Project(task.open(label, changes), order.options)
            # The key holds one position, and so serves a crank that cannot turn through the others.
            single: Options = {**order.options, "positions": None, "accelerations": ()}
            keyed = Project(task.open(label, changes), single) if order.options.get("positions") else work
            row = answers(keyed, order.words)
            work.draw(order.folder / name, order.formats, order.tile, force=order.force)
            if order.notes:
                work.note(order.folder / name, force=order.force)
    except InputError as error:
        fault = str(error)
    except Exception as error:  # one variant's surprise must not cost the others
        fault = f"{name}: a fault in planplot itself, {error!r}. Draw it alone to see where."
    else:
        shared = work.source.about.general_remarks(order.words)
        return Outcome(row, shared + [str(warning.message) for warning in caught])
    return Outcome({"variant": name, **({"student": student} if student else {}), "status": fault}, [], fault)
