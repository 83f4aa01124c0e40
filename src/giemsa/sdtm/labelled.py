"""What a code with a value label means in an SDTM variable. As a rule, it means its label."""

import re
from dataclasses import replace

import pandas as pd

from giemsa import columns, findings
from giemsa.files.table import RawTable, distinct, holding, respell
from giemsa.sdtm.domains import Domain, codelist

_NAMES = re.compile(r"STUDYID|USUBJID|SUBJID|R?DOMAIN|COUNTRY|QNAM|IDVAR|.*CD")
_ORDINALS = re.compile(r"..SEQ|VISITNUM|..TPTNUM|TAETORD")
_NUMBER = re.compile(r"[-+]?(?:\d[\d., ]*|[.,]\d+)(?:[eE][-+]?\d+)?")
_WORDED = re.compile(r"([^\W\d]*) ?(-?\d+(?:[.,]\d+)?) ?([^\d\s+<>][^\s<>]*)?")
_NO_RESULT = re.compile(
    r"(?i)\bnot? (?:done|read|known|recorded|measured|taken|tested|available|applicable|collected"
    r"|asked|stated|data|result|sample|slide|smear|answer)|unknown|missing|refused|unreadable"
    r"|don.?t know|\blost\b|^(?:n/?[adk]|unk|dk)$"
)
_NONE = re.compile(r"(?i)^(?:neg|no\b|none|nil|absent|not (?:seen|detected|found|given)|placebo)")
# The words that CDISC's one-letter terms stand for, which is what a label spells out.
_LETTERS = {"MALE": "M", "FEMALE": "F", "YES": "Y", "NO": "N", "UNKNOWN": "U"}
_UNITS = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_IN_WORDS = {word: n for n, word in enumerate([*_UNITS.split(), "fifteen"])} | {
    word: 10 * n for n, word in enumerate(_TENS.split(), 2)
}


def with_labels_read(table: RawTable, domain: Domain) -> RawTable:
    """In a numeric variable, a label that is no number is left to be reported as such."""
    cells, found = table.cells, list(table.findings)
    for name, codes in table.codes.items():
        variable, values = domain.variable(name), cells.get(name)
        if variable is None or values is None:
            continue
        labels = distinct(values)
        stored = labels.map(codes).astype("str").fillna(labels)
        if not variable.numeric:
            # `HGB` labelled Haemoglobin is already what the standard asks for.
            terms = codelist(variable.codelist).terms if variable.codelist else ()
            letters = labels.str.upper().map(_LETTERS).astype("str")
            labels = letters.where(letters.isin(terms), labels)
            meant = stored.str.upper().isin(terms)
            if _NAMES.fullmatch(name):
                meant |= ~stored.str.fullmatch(r"[-\d.]+")
            cells = cells.assign(**{name: respell(values, stored.where(meant, labels))})
            continue
        unit = columns.upper(columns.text(cells, re.sub("STRESN$", "STRES", name) + "U"))
        if name.endswith("DOSE"):
            unit = columns.upper(columns.text(cells, f"{name[:-1]}U"))
        read = [
            _number(name, label, code, unit[(values == label).to_numpy()]) if label != code
            or not _NUMBER.fullmatch(label) else label
            for label, code in zip(labels, stored, strict=True)
        ]  # fmt: skip
        numbers = pd.Series(read, dtype="str")
        absent = numbers.isna() & labels.map(lambda text: bool(_NO_RESULT.search(text)))
        worded = numbers.isna() & ~absent
        if name.endswith("STRESN"):
            # The label is the result, so the other result columns must not bring its code back.
            rows, code = holding(values, numbers.isna()), respell(values, stored).astype("str")
            for other in (f"{name[:-1]}C", f"{name[:-6]}ORRES"):
                if other in cells:
                    same = rows & (cells[other].astype("str") == code).to_numpy()
                    cells = cells.assign(**{other: cells[other].mask(same)})
            if worded.any():
                cases = [
                    (holding(values, worded), values),
                    (True, columns.text(cells, f"{name[:-1]}C")),
                ]
                cells = cells.assign(**{f"{name[:-1]}C": columns.choose(cases, cells.index)})
        else:
            numbers = numbers.mask(worded, labels)
        if absent.any():
            message = f"The label of this code in {name} says there is no value. It was set aside."
            found.append(
                findings.about(
                    table.cells[holding(values, absent)], "FILE-LABEL-MISSING", "note", message,
                    domain=domain.code, variable=name, effect="set aside",
                )
            )  # fmt: skip
        cells = cells.assign(**{name: respell(values, numbers)})
    return replace(table, cells=cells, findings=tuple(found))


def _number(name: str, label: str, code: str, units: pd.Series) -> str | None:
    """The number that a labelled code stands for, if its label settles one."""
    if _NO_RESULT.search(label) and not _ORDINALS.fullmatch(name):
        return None
    if _NUMBER.fullmatch(label):
        return label
    if _ORDINALS.fullmatch(name) or str(_IN_WORDS.get(label.lower())) == code:
        return code
    if code == "0" and _NONE.match(label):
        return code
    if not (parts := _WORDED.fullmatch(label)):
        first_day = name.endswith("DY") and code == "1"
        return code if first_day and re.match(r"(?i)baseline|enrol", label) else None
    before, amount, after = parts.groups()
    number = float(amount.replace(",", "."))
    if name.endswith("DY"):
        # A protocol's day 0 is study day 1, so the label alone does not give the study day.
        return code if code in (f"{number:g}", f"{number + 1:g}") else None
    if before:
        return None
    return amount if code == f"{number:g}" or (units == (after or "").upper()).all() else None
