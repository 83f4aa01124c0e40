"""Which domain a table holds, from its name, its DOMAIN column and its variables."""

import re
from pathlib import PurePosixPath

from giemsa.files.table import RawTable, Unreadable
from giemsa.sdtm.domains import SUPP, domain, known_domains

HEADINGS = ("STUDYID", "USUBJID", "DOMAIN", "RDOMAIN", "SITEID")
_SIDE_TABLES = ("sites", "studies")
_RELATIONSHIPS = ("RELREC", "RELSUB", "RELSPEC", "POOLDEF", "APRELSUB")
_DATA_ONLY = (
    ".xlsx",
    ".xpt",
    ".sas7bdat",
    ".dta",
    ".sav",
    ".parquet",
    ".dsjc",
    ".gz",
    ".bz2",
    ".xz",
)
_CODE = re.compile(r"[A-Z][A-Z0-9]|AP[A-Z]{2,3}")


def side_table_name(name: str) -> str | None:
    """`sites` for `_sites` or `sites`. Any name that starts with `_` is a side table."""
    name = name.strip().lower()
    return name.lstrip("_") if name.startswith("_") or name in _SIDE_TABLES else None


def is_needed(unreadable: Unreadable) -> bool:
    """Whether it promises data, so that failing to read it must stop the load."""
    suffix = PurePosixPath(unreadable.file).suffix.lower()
    words = _words(unreadable.name)
    if side_table_name(unreadable.name):
        return suffix != ".json"
    if re.search(r"(?is)USUBJID.{0,2000}STUDYID|STUDYID.{0,2000}USUBJID", unreadable.start):
        return True
    if suffix in (".txt", ".zip"):
        return unreadable.name.upper().partition(".")[0] in known_domains()
    first = "".join(words[:1])
    named = first.startswith(SUPP) or (len(first) <= 4 and first[:2] in known_domains())
    capitals = known_domains().intersection(re.split(r"[\W_]+", unreadable.name))
    return named or bool(capitals) or suffix in _DATA_ONLY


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
    place = f"{table.choices.get('sheet', '')} {PurePosixPath(table.file).name}"
    candidates = [*(w for w in words[:1] if w in stated), *fitting, *words, *split, *_words(place)]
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
    if len(parents) == 1:
        return [SUPP + parents[0]]
    return [SUPP + (named[1] if named else "QUAL")]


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
