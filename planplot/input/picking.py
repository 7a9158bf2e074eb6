"""Which variant is a student's, by each guide's own rule."""

import re
import unicodedata

from planplot.errors import InputError
from planplot.input.catalogue import Entry, Guide
from planplot.input.spelling import shown


def pick(entry: Entry, *, surname: str | None = None, number: str | None = None) -> str:
    """The id of the variant. `number` is that of the record book, or the cipher."""
    guide = entry.guide
    if not guide.initials and not guide.cipher_letters:
        raise InputError(
            f"the guide {guide.name} has no rule for choosing: the teacher sets the task and the variant",
            mend=f"`planplot list {guide.name}` shows them",
        )
    digits = _digits(number)
    if guide.initials:
        return Entry(guide, entry.task or _task_by_surname(guide, surname), digits[-1]).id
    if not entry.task:
        raise InputError(
            f"in the guide {guide.name} the teacher sets the task", mend=f"Name it too, as in {guide.name}-1"
        )
    return Entry(guide, entry.task, "c" + digits.zfill(3)[-3:]).id


def _digits(number: str | None) -> str:
    if number is None:
        raise InputError(
            "the number of the record book, or the cipher, is missing", mend="Give it with --number"
        )
    if not (digits := re.sub(r"[^0-9]", "", number)):
        raise InputError(
            f"{shown(number)} has no digits", mend="Give the number of the record book, or the cipher"
        )
    return digits


def _task_by_surname(guide: Guide, surname: str | None) -> str:
    initial = unicodedata.normalize("NFC", surname or "").strip()[:1].upper()
    if not initial:
        raise InputError(f"the guide {guide.name} sets the task by surname", mend="Give it with --surname")
    tasks = [task for task, letters in guide.initials.items() if initial in letters]
    ask = f"Ask your teacher which task is yours, and name it, as in {guide.name}-{(tasks or ['1'])[0]}"
    if initial.isascii():
        raise InputError(
            f"the surname starts with {shown(initial)}, not a Cyrillic letter", mend="Type it in Ukrainian"
        )
    if not tasks:
        raise InputError(f"the guide's table does not list the letter {initial}", mend=ask)
    if len(tasks) > 1:
        raise InputError(
            f"the guide's table lists the letter {initial} under tasks {' and '.join(tasks)}", mend=ask
        )
    return tasks[0]
