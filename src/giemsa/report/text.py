"""Small things done to text."""

import re
from collections.abc import Sequence

# What XML, and so Word and SVG, cannot hold.
ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
INTERVAL = re.compile(r"\([^()]{1,26}\)|(?<=\d) to (?=[\d−])")


def legal(text: str) -> str:
    return ILLEGAL.sub("\N{REPLACEMENT CHARACTER}", text)


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def uncapital(text: str) -> str:
    """For the middle of a sentence. An abbreviation, such as PCR, stays."""
    return text[0].lower() + text[1:] if re.match(r"[A-Z][a-z]+\b|A [a-z]", text) else text


def listed(words: Sequence[str], last: str = "and") -> str:
    return f" {last} ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def stopped(*parts: str) -> str:
    """Each part as a sentence."""
    return " ".join(part if part.endswith(".") else f"{part}." for part in parts if part)


def unbroken(text: str) -> str:
    """A narrow column may break before an interval, but not inside one."""
    return INTERVAL.sub(lambda found: found[0].replace(" ", "\N{NO-BREAK SPACE}"), text)
