"""Which variant is a student's, by each guide's own rule."""

import re
import unicodedata

from planplot.errors import InputError
from planplot.input.catalogue import CatalogueId, Guide, find_entry, guides
from planplot.input.spelling import as_typed, suggestion
from planplot.text.messages import AND, Listing, Message


def pick_variant(typed: str, *, surname: str | None, number: str | None) -> str:
    """Return the id of the variant in a guide or a task. `number` is the record book's, or the cipher."""
    if (entry := find_entry(typed)) is None:
        mend = suggestion(typed, guides(), "common.known.guides")
        raise InputError(Message("catalogue.no_guide", guide=as_typed(typed)), mend=mend)
    guide = entry.guide
    if not guide.initials and not guide.cipher_letters:
        raise InputError(Message("catalogue.no_rule", guide=guide.name))
    if number is None:
        raise InputError(Message("catalogue.no_number"))
    if not (digits := re.sub(r"[^0-9]", "", number)):
        raise InputError(Message("catalogue.no_digits", number=as_typed(number)))
    if guide.initials:
        return CatalogueId(guide, entry.task or _task_by_surname(guide, surname), digits[-1]).id
    if not entry.task:
        raise InputError(Message("catalogue.task_by_teacher", guide=guide.name))
    return CatalogueId(guide, entry.task, "c" + digits.zfill(3)[-3:]).id


def _task_by_surname(guide: Guide, surname: str | None) -> str:
    initial = unicodedata.normalize("NFC", surname or "").strip()[:1].upper()
    if not initial:
        raise InputError(Message("catalogue.no_surname", guide=guide.name))
    if initial.isascii():
        raise InputError(Message("catalogue.latin_surname", letter=as_typed(initial)))
    tasks = [task for task, letters in guide.initials.items() if initial in letters]
    mend = Message("catalogue.ask_teacher", guide=guide.name, task=tasks[0] if tasks else "1")
    if not tasks:
        raise InputError(Message("catalogue.letter_absent", letter=initial), mend=mend)
    if len(tasks) > 1:
        raise InputError(
            Message("catalogue.letter_twice", letter=initial, tasks=Listing(tasks, AND)), mend=mend
        )
    return tasks[0]
