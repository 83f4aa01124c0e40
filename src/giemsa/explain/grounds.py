"""What stands behind a value: its source records, its rule, and the values that the rule used."""

import re
from collections.abc import Iterator

from giemsa.adam.definition import Variable
from giemsa.explain.subject import FRAMING, Row, Subject, shown, sources
from giemsa.explain.timeline import RECORDS

# As a formula writes it: HBBL, REC180 or adtte.REC180.CNSR.
NAME = re.compile(r"(?<![\w.])(?:(ad\w+)\.)?([A-Z][A-Z0-9_]+)(?:\.([A-Z]\w+))?\b")


def grounds(subject: Subject, dataset: str, name: str, variable: Variable) -> tuple[str, ...]:
    traces = subject.where("adsrc", DATASET=dataset.upper(), VARIABLE=name)
    lines = []
    for role in dict.fromkeys(row.get("ROLE") for row in traces):
        found = sources(row for row in traces if row.get("ROLE") == role)
        lines += [f"Source ({role.lower()}): {found}" if role else f"Source: {found}"] * bool(found)
    record = _record(subject, subject.where(dataset, PARAMCD=name) or traces, variable.derivation)
    return (*lines, *rule(subject, name, variable, record))


def rule(subject: Subject, name: str, variable: Variable, record: Row) -> tuple[str, ...]:
    lines = [variable.why_empty] if variable.why_empty else []
    used = ", ".join(_used(subject, name, variable.derivation, record))
    return (*lines, f"Rule: {variable.derivation}", *([f"Here: {used}"] if used else []))


def _used(subject: Subject, own: str, rule: str, record: Row) -> Iterator[str]:
    """The values of the record's columns, ADSL variables and parameters that a rule names."""
    unquoted = re.sub(r"'[A-Z_ ]*'", "", rule)
    for holder, name, column in dict.fromkeys(NAME.findall(unquoted)):
        if name in (own, *FRAMING):
            continue
        if name in record and not holder:
            yield f"{name} = {shown(record[name])}"
            continue
        if name in subject.definitions["adsl"].variables and holder in ("", "adsl"):
            yield f"{name} = {shown(subject.adsl.get(name, 'no value'))}"
            continue
        holders = [
            each
            for each, definition in subject.definitions.items()
            if name in definition.parameters and holder in ("", each) and each not in RECORDS
        ]
        rows = subject.where(holders[0], PARAMCD=name) if len(holders) == 1 else []
        if len(rows) == 1:
            value = rows[0].get(column) if column else rows[0].get("AVAL", rows[0].get("AVALC"))
            written = ".".join(filter(None, [holder, name, column]))
            yield f"{written} = {'no value' if value is None else shown(value)}"


def _record(subject: Subject, origins: list[Row], rule: str) -> Row:
    """The row that a value was taken from, if the rule names its dataset and one row fits."""
    words = set(re.findall(r"\w+", rule))
    places = {(row["SRCDOM"], row["SRCSEQ"]) for row in origins if "SRCSEQ" in row}
    found = [
        row
        for dataset in RECORDS
        if dataset.upper() in words
        for row in subject.where(dataset)
        if (row.get("SRCDOM"), row.get("SRCSEQ")) in places and row.get("PARAMCD") in {None, *words}
    ]
    return found[0] if len(found) == len(places) == 1 else {}
