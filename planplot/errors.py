"""The one exception that users are meant to see."""


class InputError(Exception):
    """A refusal: what is wrong, where, and how to mend it. The command line exits with status 2.

    `file` is filled in on the way out by whoever knows it, so solvers raise without it.
    """

    def __init__(self, cause: str, *, mend: str = "", place: str = "", file: str = "") -> None:
        super().__init__(cause)
        self.cause = cause
        self.mend = mend
        self.place = place
        self.file = file

    def __str__(self) -> str:
        head = ": ".join(part for part in (self.file, self.place, self.cause) if part)
        return " ".join(_sentence(part) for part in (head, self.mend) if part)


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else text + "."
