"""Paths as Fejer reads them, and temporary folders."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
import weakref
from pathlib import Path
from typing import Union

PathName = Union[str, "os.PathLike[str]"]

_SCHEME = re.compile(r"([a-zA-Z][a-zA-Z0-9+.-]+):(?=/)")


def path_text(path: PathName) -> str:
    """A string is left for Fejer to read. A path object is local, whatever Hadoop's default is."""
    return path if isinstance(path, str) else "file:" + os.path.abspath(path)


def local_path(text: str) -> Path | None:
    """The local file that a path or URI names, or None if it is on another file system."""
    scheme = _SCHEME.match(text)
    if scheme is None:
        return Path(text)
    return Path("/" + text[scheme.end() :].lstrip("/")) if scheme.group(1) == "file" else None


class Scratch:
    """A temporary folder, which lasts until nothing refers to this object or Python exits."""

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="fejer-"))
        self.remove = weakref.finalize(self, shutil.rmtree, self.path, ignore_errors=True)
