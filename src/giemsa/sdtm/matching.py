"""Which domain a table holds, from its name, its DOMAIN column and its variables."""

import re
from pathlib import PurePosixPath

from giemsa.files.table import RawTable
from giemsa.sdtm.domains import SUPP, domain, known_domains

HEADINGS = ("STUDYID", "USUBJID", "DOMAIN", "RDOMAIN", "SITEID")
_SIDE_TABLES = ("sites", "studies")
_RELATIONSHIPS = ("RELREC", "RELSUB", "RELSPEC", "POOLDEF", "APRELSUB")
_CODE = re.compile(r"[A-Z][A-Z0-9]|AP[A-Z]{2}")


def side_table_name(name: str) -> str | None:
    """`sites` for `_sites` or `sites`. Any name that starts with `_` is a side table."""
    name = name.strip().lower()
    return name.lstrip("_") if name.startswith("_") or name in _SIDE_TABLES else None


def is_needed(file: str) -> bool:
    """Whether a file's name promises data, so that failing to read it must stop the load."""
    path = PurePosixPath(file)
    if side_table_name(path.stem):
        return path.suffix.lower() != ".json"
    words = _words(path.stem)
    return any(word in known_domains() or word.startswith(SUPP) for word in words[:1]) or any(
        word in known_domains() and word in re.split(r"[\W_]+", path.stem) for word in words
    )


def domains_of(table: RawTable) -> list[str]:
    """The table's domain; several if its DOMAIN column says so; none if it is not SDTM.

    The variables decide between a name and a DOMAIN column that disagree.
    """
    names, words = set(table.names), _words(table.name)
    first = words[0] if words else ""
    if {"QNAM", "QVAL"} <= names or (first.startswith((SUPP, "SQAP")) and "RDOMAIN" in names):
        return _supplemental(table, first)
    if first in _RELATIONSHIPS:
        return [first]
    identified = bool(names & {"STUDYID", "USUBJID", "DOMAIN"})
    if re.fullmatch(r"AD[A-Z0-9]{2,6}", first) or not identified:
        return [first] if words == [first] and first in known_domains() else []
    stated = _values(table, "DOMAIN")
    fitting = [code for code in stated if _fits(code, names)]
    if len(fitting) > 1 and fitting == stated and first not in fitting:
        return fitting
    # A split dataset starts with its domain's code, as LBCH does.
    split = [first[:2]] if len(first) <= 4 else []
    candidates = [*(w for w in words[:1] if w in stated), *fitting, *words, *split]
    for code in candidates:
        if _fits(code, names):
            return [code]
    if _CODE.fullmatch(first) and (len(words) == 1 or first in stated or first in known_domains()):
        return [first]
    if len(stated) == 1 and _CODE.fullmatch(stated[0]) and "RULE" not in names:
        return stated
    return []


def _supplemental(table: RawTable, first: str) -> list[str]:
    parents = [code for code in _values(table, "RDOMAIN") if _CODE.fullmatch(code)]
    named = re.fullmatch(r"(?:SUPP|SQ)(?!QUAL)(AP[A-Z]{2}|[A-Z]{2}).*", first)
    if named and (named[1] in parents or not parents) and len(parents) <= 1:
        return [SUPP + named[1]]
    return [SUPP + parents[0]] if len(parents) == 1 else [SUPP + "QUAL"]


def _words(name: str) -> list[str]:
    joined = re.sub(r"^SUPP[-_ ](?=[A-Z]{2}\b)", SUPP, name.upper())
    return re.findall(r"[A-Z]+", joined)


def _values(table: RawTable, name: str) -> list[str]:
    if name not in table.cells:
        return []
    return sorted({value.upper() for value in table.cells[name].cat.categories} - {"NA", "\\N"})


def _fits(code: str, names: set[str]) -> bool:
    """Whether any variable belongs to that domain and to no other."""
    if not _CODE.fullmatch(code):
        return False
    if code == "DM":
        own = {"SUBJID", "RFSTDTC", "AGE", "SEX", "ARM", "ARMCD"}
        return "USUBJID" in names and bool(names & own) and not any(n[2:] == "SEQ" for n in names)
    prefix = code[-2:]
    return any(
        name.startswith(prefix) and name not in (*HEADINGS, "EPOCH") and domain(code).variable(name)
        for name in names
        if not name.startswith("VISIT")
    )
