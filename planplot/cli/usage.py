"""Click's commands and options, with `--help` and the usage errors in the terminal's language.

The context's `obj` is the `Words` of that language. The help is the topic `help` of the wording: a table
for each command, and the table `option` for the options that a command does not describe itself.
"""

from typing import Any

import click

from planplot.errors import InputError
from planplot.input.section import one_line
from planplot.input.spelling import nearest
from planplot.text.messages import OR, Listing, Message, Sentences
from planplot.text.wording import Argument, Words


class Option(click.Option):
    """An option that refuses a bad value itself, since click's error does not keep the value."""

    def type_cast_value(self, ctx: click.Context, value: Any) -> Any:
        try:
            return super().type_cast_value(ctx, value)
        except click.BadParameter:
            kind, typed, option = self.type, repr(value), self.opts[0]
            if isinstance(kind, click.Choice):
                choices = Listing(repr(choice) for choice in kind.choices if choice)
                cause = Message("terminal.not_choice", option=option, value=typed, choices=choices)
            elif isinstance(kind, click.IntRange):
                least, most = str(kind.min), str(kind.max)
                cause = Message("terminal.not_in_range", option=option, value=typed, least=least, most=most)
            else:  # the only other type that can refuse a value is `int`
                cause = Message("terminal.not_integer", option=option, value=typed)
            raise _refusal(ctx, cause) from None


class Command(click.Command):
    """A command whose help comes from the wording. Its `epilog` holds examples, one a line."""

    allow_extra_args = True  # `parse_args` refuses them

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        try:
            extra = super().parse_args(ctx, args)
        except click.NoSuchOption as error:
            close = [repr(name) for name in error.possibilities or ()]
            hint = Message("common.did_you_mean", name=Listing(close, OR)) if close else ""
            raise _refusal(ctx, Message("terminal.no_option", option=repr(error.option_name)), hint) from None
        except click.BadOptionUsage as error:
            flags = [name for option in self._options(ctx) if option.is_flag for name in option.opts]
            code = "terminal.takes_no_value" if error.option_name in flags else "terminal.needs_value"
            raise _refusal(ctx, Message(code, option=error.option_name)) from None
        except click.MissingParameter as error:
            assert error.param is not None  # the parser always names it
            code = f"terminal.missing_{error.param.param_type_name}"
            raise _refusal(ctx, Message(code, name=error.param.get_error_hint(ctx))) from None
        except click.UsageError as error:  # a kind that has no wording is told in click's own words
            raise _refusal(ctx, error.format_message()) from None
        if extra and not isinstance(self, Group) and not ctx.resilient_parsing:
            code = "terminal.extra_argument" if len(extra) == 1 else "terminal.extra_arguments"
            raise _refusal(ctx, Message(code, text=one_line(" ".join(extra))), Message("terminal.use_quotes"))
        return extra

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        words: Words = ctx.obj
        pieces = " ".join(self.collect_usage_pieces(ctx))
        formatter.write_usage(ctx.command_path, pieces, words.plain("help.usage"))
        paragraphs = [words.plain(f"help.{self.name}.summary")]
        if words.has(f"help.{self.name}.details"):
            paragraphs.append(words.plain(f"help.{self.name}.details"))
        if self.epilog:
            paragraphs.append("\b\n" + self.epilog)  # click does not join the lines after this mark
        formatter.write_paragraph()
        with formatter.indentation():
            formatter.write_text("\n\n".join(paragraphs))
        with formatter.section(words.plain("help.options")):
            formatter.write_dl([self._help_row(ctx, option) for option in self._options(ctx)])

    def _options(self, ctx: click.Context) -> list[click.Option]:
        return [parameter for parameter in self.get_params(ctx) if isinstance(parameter, click.Option)]

    def _help_row(self, ctx: click.Context, option: click.Option) -> tuple[str, str]:
        words: Words = ctx.obj
        name = max(option.opts, key=len).removeprefix("--")
        table = self.name if words.has(f"help.{self.name}.{name}") else "option"
        spelling, _ = option.get_help_record(ctx) or ("", "")
        return spelling, words.plain(f"help.{table}.{name}")


class Group(Command, click.Group):
    """The command that holds the others."""

    def resolve_command(self, ctx: click.Context, args: list[str]) -> Any:
        if args[0] not in self.commands and not ctx.resilient_parsing:
            close = nearest(args[0], self.commands)
            hint = Message("common.did_you_mean", name=repr(close)) if close else ""
            raise _refusal(ctx, Message("terminal.no_command", command=repr(args[0])), hint)
        return super().resolve_command(ctx, args)

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_help(ctx, formatter)
        words: Words = ctx.obj
        with formatter.section(words.plain("help.commands")):
            formatter.write_dl(
                [(name, words.plain(f"help.{name}.summary")) for name in sorted(self.commands)]
            )


def _refusal(ctx: click.Context, cause: Argument, hint: Argument = "") -> InputError:
    return InputError(cause, mend=Sentences(hint, Message("terminal.see_help", command=ctx.command_path)))
