"""The commands that find a variant, start a file, and keep the profile."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from planplot.cli import options
from planplot.cli.terminal import say, say_columns, say_remarks
from planplot.text.wording import Words

if TYPE_CHECKING:
    from planplot.input.catalogue import Guide
    from planplot.input.source import Task


@click.command("list")
@click.argument("guide", required=False)
@options.lang
def list_(guide: str | None, **typed: Any) -> None:
    """Show the catalogue, or one guide.

    Given a task (rivne-3) or a file, show its table of variants.
    """
    from planplot.input.catalogue import find_entry, guides
    from planplot.input.source import find_task

    words = options.terminal_words(options.with_profile(typed))
    entry = find_entry(guide) if guide else None
    if guide is None:
        for index, each in enumerate(guides().values()):
            if index:
                say()
            _list_guide(each, words)
    elif entry and not entry.task:
        _list_guide(entry.guide, words)
    else:
        _list_task(find_task(guide), words)


def _list_guide(guide: "Guide", words: Words) -> None:
    from planplot.input.source import tasks_of

    rows, any_inferred = [], False
    for task in tasks_of(guide):
        labels = task.variants()
        source = task.open(labels[0])
        about = source.about
        ids = source.name if len(labels) == 1 else f"{source.name} … {task.variant_name(labels[-1])}"
        kinds = {kind: getattr(about, kind) for kind in ("inferred", "assumed", "made_up")}
        marks = [words.plain(f"about.mark.{kind}") for kind, phrase in kinds.items() if phrase]
        marks += [words.plain(f"about.mark.{about.trust}")] if about.trust else []
        rows.append([f"  {ids}", source.title(words.language) + (f" [{', '.join(marks)}]" if marks else "")])
        any_inferred |= bool(about.inferred)
    say(f"{guide.name}: {guide.title(words.language)}")
    say(f"  {guide.credit(words.language)}")
    say_columns(rows)
    if any_inferred:
        say_remarks([words.plain("about.compare")])


def _list_task(task: "Task", words: Words) -> None:
    labels = task.variants()
    sources = [task.open(label) for label in labels]
    title = sources[0].title(words.language)
    say(task.name if title == sources[0].name else f"{task.name}: {title}")
    rows = [
        [name, sources[0].units.get(name, ""), *(words.number(source.given[name], 6) for source in sources)]
        for name in sources[0].given
    ]
    if rows:
        say_columns([["", "", *labels], *rows] if any(labels) else rows, ruled=any(labels))
    remarks = [source.remarks(words) for source in sources]
    common = [remark for remark in remarks[0] if all(remark in others for others in remarks)]
    say_remarks(common)
    for source, own in zip(sources, remarks, strict=True):
        say_remarks(f"{source.name}: {remark}" for remark in own if remark not in common)


@click.command()
@click.argument("guide")
@click.option("--surname", help="Your surname, in Ukrainian, where the guide sets the task by it.")
@click.option("--number", metavar="N", help="The number of your record book, or your cipher.")
def pick(guide: str, surname: str | None, number: str | None) -> None:
    """Print the id of your variant, by the guide's own rule.

    \b
    planplot pick rivne --surname Коваль --number 21047
    planplot pick railway-2 --number 274
    """
    from planplot.input import picking
    from planplot.input.catalogue import Entry, find_entry, find_guide
    from planplot.input.source import open_source

    picked = picking.pick(find_entry(guide) or Entry(find_guide(guide)), surname=surname, number=number)
    say(open_source(picked).name)


@click.command()
@click.argument("file")
@click.option(
    "--from", "source", metavar="SOURCE", required=True, help="The catalogue id or file to start from."
)
@options.variant
@options.changes
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def new(file: str, source: str, force: bool, **typed: Any) -> None:
    """Write a self-contained, commented file to edit."""
    from planplot.project import start_file

    chosen = options.with_profile(typed)
    opened, fault = start_file(Path(file), source, chosen, force=force)
    say(file)
    say_remarks(opened.remarks(options.terminal_words(chosen)))
    if fault:
        say(f"Warning: mend the file before you use it. {fault}", err=True)


@click.command()
@options.title_block
@options.lang
@click.option("--clear", is_flag=True, help="Forget all that is saved.")
def profile(clear: bool, **typed: str | None) -> None:
    """Save the title block's fields and the language.

    Every later command uses them. With no options, show what is saved. An empty value removes a field.
    """
    from planplot.export.files import write_file
    from planplot.input.profile import profile_text, read_profile

    path = options.profile_path()
    given = {key: text for key, text in typed.items() if text is not None}
    text = profile_text(({} if clear else read_profile(path)) | given)
    if given or clear:
        write_file(path, text.encode(), force=True)
    say(f"# {path}")
    say(text.rstrip("\n") or "# Nothing is saved.")


COMMANDS = (list_, pick, new, profile)
