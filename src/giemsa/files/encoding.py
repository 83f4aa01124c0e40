"""Bytes to text. UTF-8 proves itself; any other code page is a setting or a reported guess."""

import codecs
import re
from collections.abc import Sequence

import pandas as pd
import pyarrow as pa

from giemsa import findings
from giemsa.errors import FileError
from giemsa.files.table import damaged

# UTF-32 comes first, since its little-endian mark starts like that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CP1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
_SETTING = "--set input.encoding=cp1251, or whichever code page it was saved in."


def wide_encoding(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if the first bytes of a file show it."""
    for mark, name in _MARKS:
        if start.startswith(mark):
            return name
    pairs = len(start[:400]) // 2
    even, odd = start[0:400:2].count(0), start[1:400:2].count(0)
    if max(even, odd) > pairs * 0.6 and min(even, odd) < pairs * 0.1:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def western(content: bytes) -> str:
    """UTF-8 as far as it is that, and other bytes as cp1252, which reads Latin-1 text too."""
    return re.sub("[\udc80-\udcff]", _as_cp1252, content.decode(errors="surrogateescape"))


def _as_cp1252(escaped: re.Match[str]) -> str:
    return _CP1252[ord(escaped[0]) - 0xDC00]


def decode_file(
    file: str, content: bytes, setting: str | None
) -> tuple[str, str, list[pd.DataFrame]]:
    """A whole file as text, with the encoding used and a finding if guessed."""
    if wide := wide_encoding(content):
        try:
            return content.decode(wide), wide, []
        except UnicodeError:
            raise damaged(file, f"it starts as {wide} text and does not stay so") from None
    whole = pa.array([content.removeprefix(codecs.BOM_UTF8)], pa.large_binary())
    (text,), used, guessed = decode(file, [whole], setting)
    return text[0].as_py(), used, guessed


def decode(
    file: str, groups: Sequence[pa.Array], setting: str | None
) -> tuple[list[pa.Array], str, list[pd.DataFrame]]:
    """The distinct values of one file as text, with the encoding used and a finding if guessed.

    The guess is made value by value, since pooled files mix UTF-8 with Latin-1.
    """
    try:
        return [group.cast(pa.large_string()) for group in groups], "utf-8", []
    except pa.ArrowInvalid:
        pass
    try:
        decoded = [
            [value.decode(setting) if setting else western(value) for value in group.to_pylist()]
            for group in groups
        ]
    except UnicodeError:
        raise FileError(f"{file} is not in the encoding {setting}. Use {_SETTING}") from None
    texts = [pa.array(group, pa.large_string()) for group in decoded]
    if setting:
        return texts, setting, []
    accented = [value for group in decoded for value in group if not value.isascii()]
    # Western words seldom hold three accented letters in a row; other scripts read so always do.
    garbled = [value for value in accented if re.search(r"[^\x00-\x7f]{3}", value)]
    example = (garbled or accented)[0]
    start = max(0, len(re.split(r"[^\x00-\x7f]", example, maxsplit=1)[0]) - 30)
    note = findings.general(
        "FILE-ENCODING",
        "warning" if garbled else "note",
        "The file is not UTF-8, and was read as cp1252 (Western European).",
        f"If its text looks wrong, use {_SETTING}",
        file=file,
        value=example[start : start + 60],
        effect="changed",
    )
    return texts, "cp1252", [note]
