"""What a file says of its own origin: whose data it is, and what in it is not to be taken on trust."""

from collections.abc import Mapping
from dataclasses import dataclass

from planplot.input.section import Phrase, Section
from planplot.input.spelling import match, suggestion
from planplot.text.rich import Inline, Rich, rich
from planplot.text.wording import Words

TRUST = ("likely", "open", "guess")


@dataclass(frozen=True)
class Suspect:
    """A given number that may be a misprint. It is used as printed, and the user is told."""

    index: int  # among the file's
    name: str
    printed: float
    likely: float | None
    why: Phrase

    def remark(self, words: Words, name: Inline) -> Rich:
        printed, why = words.number(self.printed, 6), self.why(words.language)
        if self.likely is None:
            said = words("about.doubtful", name=name, printed=printed)
        else:
            said = words("about.misprint", name=name, printed=printed, likely=words.number(self.likely, 6))
        return rich(said, why and f" {why}")


@dataclass(frozen=True)
class About:
    credit: Phrase
    inferred: Phrase
    assumed: Phrase
    made_up: Phrase
    trust: str  # in what is inferred: one of TRUST, or ""
    suspects: tuple[Suspect, ...]

    def general_remarks(self, words: Words) -> list[str]:
        """Those that hold for every variant."""
        trust = words.plain(f"about.{self.trust}") if self.trust else ""
        remarks = [
            f"{self.inferred(words.language)} {trust}".strip(),
            self.assumed(words.language),
            self.made_up(words.language),
        ]
        return [remark for remark in remarks if remark]

    def overrides(self) -> str:
        """The advice that goes with a refusal, if a likely misprint may be behind it."""
        known = [suspect for suspect in self.suspects if suspect.likely is not None]
        said = " and ".join(
            f"{it.name} = {it.printed:g} is a likely misprint for {it.likely:g}" for it in known
        )
        options = " ".join(f"--set {suspect.name}={suspect.likely:g}" for suspect in known)
        return f"In the guide's table, {said}; to override it, add {options}" if known else ""


def read_about(table: Section, origins: Mapping[str, str]) -> About:
    """`origins` is the variant that each given name's value comes from."""
    suspects = [_suspect(index, entry, origins) for index, entry in enumerate(table.sections("suspect"))]
    return About(
        credit=table.phrase("credit"),
        inferred=table.phrase("inferred"),
        assumed=table.phrase("assumed"),
        made_up=table.phrase("made_up"),
        trust=table.choice("trust", TRUST, ""),
        suspects=tuple(suspect for suspect in suspects if suspect),
    )


def _suspect(index: int, entry: Section, origins: Mapping[str, str]) -> Suspect | None:
    """None if the number is another variant's, or has been replaced."""
    typed = entry.text("name")
    if (name := match(typed, entry.given)) is None:
        raise entry.refusal(
            f"{typed} is not under [given]",
            "name",
            suggestion(typed, entry.given, "common.known.given_names"),
        )
    suspect = Suspect(index, name, entry.number("printed"), entry.number("likely", None), entry.phrase("why"))
    in_force = (
        entry.text("variant", origins.get(name)) == origins.get(name) and entry.given[name] == suspect.printed
    )
    return suspect if in_force else None
