"""What the two ways to run a command have in common."""

from __future__ import annotations

import re
from typing import Callable, NamedTuple, Protocol

from ._errors import BadInputError

# The exit codes of a command that ran to its end: solved, proved to have no solution, or stopped.
_FINISHED = (0, 3, 4)
_BAD_INPUT = 2

# A command that fails ends standard error with one message behind this prefix.
_PREFIX = re.compile(r"^fejer: ", re.MULTILINE)
_POINTER_TO_HELP = re.compile(r"\nSee '.*--help'\.$")

Listener = Callable[[str], object]


class Outcome(NamedTuple):
    """How a command ended, and what it wrote to standard output and standard error."""

    code: int
    output: str
    messages: str

    def check(self, reword: Callable[[str], str]) -> None:
        """Raises the command's message, if it failed."""
        if self.code in _FINISHED:
            return
        message = reword(_POINTER_TO_HELP.sub("", _PREFIX.split(self.messages)[-1].strip()))
        if self.code == _BAD_INPUT:
            raise BadInputError(message)
        raise RuntimeError(f"Fejer ended with exit code {self.code}: {message}")


class Runner(Protocol):
    """Runs commands of the command line, and reads the folders that they write."""

    def run(self, arguments: list[str], listener: Listener) -> Outcome:
        """Runs a command, and gives the listener its standard error as it comes."""

    def require_readable(self, folder: str) -> None:
        """Refuses a folder that ``read`` cannot reach, before any solving is spent on it."""

    def read(self, folder: str, name: str) -> str | None:
        """The text of a file, or None if there is no such file."""
