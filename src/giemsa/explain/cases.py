"""Cases with the records that met them, and risk periods with what was counted in them."""

import re
from collections.abc import Collection, Iterator

from giemsa.adam.definition import Definition
from giemsa.explain.subject import FRAMING, Row, Subject, shown, sources

ROLE = re.compile(r"Case (\d+): (.*)")
TOLD = {*FRAMING, "AVAL", "PDAYS", "APERIOD", "ASTDAY", "AENDAY", "ASTDT", "AENDT"}


def cases(subject: Subject, dataset: str, code: str, rows: list[Row]) -> Iterator[str]:
    traces = subject.where("adsrc", DATASET=dataset.upper(), VARIABLE=code)
    roles = [(trace, found) for trace in traces if (found := ROLE.fullmatch(trace["ROLE"]))]
    for row in rows:
        date = f" ({shown(row['ADT'])})" if "ADT" in row else ""
        yield f"Case {shown(row['CASE'])}, day {shown(row['ADAY'])}{date}"
        for trace, found in roles:
            if int(found[1]) == row["CASE"]:
                facts = [f"day {shown(trace['ADAY'])}", *_finding(subject, trace)]
                yield f"- {found[2]}: {', '.join(facts)}  [{sources([trace])}]"


def _finding(subject: Subject, trace: Row) -> Iterator[str]:
    """What the record says, where a dataset holds it."""
    if "SRCSEQ" not in trace:
        return
    place = {name: trace[name] for name in ("SRCDOM", "SRCSEQ")}
    for row in [*subject.where("adlb", **place), *subject.where("advs", **place)][:1]:
        yield f"{row.get('PARAM', '')} = {shown(row.get('AVAL', row.get('AVALC', 'no value')))}"
    for row in subject.where("adae", **place)[:1]:
        yield row.get("ADECOD") or row.get("AEDECOD", "no term")


def period(row: Row, counts: Collection[str], definition: Definition) -> str:
    """Counts of zero are left out. Columns that the plan adds are all given."""
    text = f"{shown(row['PDAYS'])} days at risk"
    text += f", days {shown(row['ASTDAY'])} to {shown(row['AENDAY'])}"
    if "ASTDT" in row:
        text += f" ({shown(row['ASTDT'])} to {shown(row['AENDT'])})"
    if gaps := row["AENDAY"] - row["ASTDAY"] + 1 - row["PDAYS"]:
        text += f", less {shown(gaps)} in gaps"
    others = "; ".join(
        f"{variable.label} = {shown(row[name])}"
        for name, variable in definition.variables.items()
        if name in row and name not in TOLD and (row[name] or name not in counts)
    )
    return f"{text}. {others}" if others else text
