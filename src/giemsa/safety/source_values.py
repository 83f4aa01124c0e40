"""The columns of ADAE that have SDTM's names, and so hold SDTM's values."""

from functools import partial

import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.declarations import Described
from giemsa.adam.source_columns import SourceRecords
from giemsa.sdtm.tidy import Records, vocabulary
from giemsa.sdtm.tidy.domain import Domain

LABELS = {
    "AEDECOD": "Dictionary-Derived Term",
    "AEBODSYS": "Body System or Organ Class",
    "AESTDTC": "Start Date/Time of Adverse Event",
    "AEENDTC": "End Date/Time of Adverse Event",
    "AESEV": "Severity/Intensity",
    "AETOXGR": "Standard Toxicity Grade",
    "AEREL": "Causality",
    "AESER": "Serious Event",
    "AESDTH": "Results in Death",
    "AEOUT": "Outcome of Adverse Event",
    "AEACN": "Action Taken with Study Treatment",
}
READ_AS = {f"AE{name}": f"A{name}" for name in ("DECOD", "BODSYS", "SER", "SDTH", "OUT", "ACN")}
ANSWERS = ("AESER", "AESDTH")


def as_written(rows: pd.DataFrame, records: Records) -> dict[str, pd.Series]:
    """In a study that does not have the variable, its standardised copy stands in for it."""
    sources = SourceRecords(rows, records)
    table = columns.groups_of(rows["STUDYID"], rows["SRCDOM"])
    made = {}
    for name in LABELS:
        made[name] = values = sources.read(partial(_cells, name))
        if name in READ_AS:
            has = picking.in_group(pd.notna(values.array), table)
            made[name] = columns.choose([(has, values), (True, rows[READ_AS[name]])], rows.index)
    return made


def _cells(name: str, domain: Domain) -> pd.Series | None:
    variable = name.replace("AE", "--", 1)
    if not domain.has(variable):
        return None
    written = domain.text(variable)
    if name not in ANSWERS:
        return written
    answers = vocabulary.standard(written.array, domain.plan.terms.answers)
    read = pd.notna(answers) & (answers != "U")
    return columns.choose([(read, answers), (True, written)], written.index)


COLUMNS: dict[str, Described] = {
    name: (
        label,
        f"{name} as in SDTM{', with yes and no as Y and N' * (name in ANSWERS)}; {READ_AS[name]} "
        "in a study that does not have it. A formula that names it reads that column.",
    )
    if name in READ_AS
    else label
    for name, label in LABELS.items()
}
