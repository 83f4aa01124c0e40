"""Text that looks alike is spelt alike: in Unicode's composed form, with one kind of space."""

import string
import unicodedata

_SPACES = "\u00a0\u1680\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
_UNSEEN = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
_NARROW = f"{string.digits}{string.ascii_letters}.-"
_WIDE = "".join(chr(ord(each) + 0xFEE0) for each in _NARROW)  # as East Asian keyboards type them
_ALIKE = str.maketrans(_SPACES + _WIDE, " " * len(_SPACES) + _NARROW, _UNSEEN)


def composed(text: str) -> str:
    return text if text.isascii() else unicodedata.normalize("NFC", text.translate(_ALIKE))


def folded(text: str) -> str:
    """Without the letter case and spacing in which two spellings of one name may differ."""
    return "".join(text.split()).casefold()
