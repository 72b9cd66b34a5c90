"""The exceptions, the warning and the log. The native module finds them here by name."""

import logging
import sys
import warnings
from types import FrameType


class Error(Exception):
    """The base of snndb's exceptions. A file that cannot be opened or written raises `OSError`, as anywhere."""


class UsageError(Error, ValueError):
    """An argument or a SQL statement is wrong, or does not fit the graph."""


class InputError(Error, ValueError):
    """Links, points or attributes are malformed, or could be read in more than one way."""

    file: str | None = None
    """The file, or what stands for one, such as "the data frame"."""
    line: int | None = None
    """The line of the file, from 1, if the fault is on one."""


class UnknownNameError(Error, LookupError):
    """There is no node, kept result or attribute of that name."""


class TooLargeError(Error, MemoryError):
    """The graph is too large for this machine."""


class StoreError(Error):
    """A file is no store, or the store is damaged, read-only, too new, or has outdated weights."""


class LockedError(StoreError):
    """Another connection kept the store locked for longer than the wait allows."""


class SnndbWarning(UserWarning):
    """A result may not be what was meant."""


def warn(message: str) -> None:
    """Warn at the line that called into the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__", "") in ("snndb", "snndb.spark"):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, SnndbWarning, stacklevel=level)


def note(message: str) -> None:
    """Log what the command line would print as a summary or a note."""
    logging.getLogger("snndb").info("%s", message)
