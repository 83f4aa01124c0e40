"""One error tree. Every message names the cause and the remedy, and is shown without a trace."""

from collections.abc import Iterable
from difflib import get_close_matches


class GiemsaError(Exception):
    """The call or a file cannot be used."""


class FileError(GiemsaError):
    """A file cannot be read or written."""


class NoDomains(FileError):
    """The files can be read, but are not SDTM."""


class DataError(GiemsaError):
    """The data are such that going on would mislead."""


class PlanError(GiemsaError):
    """A plan, mapping, rule or setting is wrong."""


class InsufficientData(GiemsaError):
    """The data lack what one derivation or analysis needs. Reported; the run goes on."""


def suggest(word: object, choices: Iterable[object]) -> str:
    """A sentence, with a leading space, offering the nearest choice or else listing a few."""
    known = {str(choice).lower(): str(choice) for choice in choices}
    nearest = get_close_matches(str(word).lower(), known, n=1)
    if nearest:
        return f" Did you mean '{known[nearest[0]]}'?"
    if 0 < len(known) <= 30:
        return f" Choose from: {', '.join(sorted(known.values()))}."
    return ""
