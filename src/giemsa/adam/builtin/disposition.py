"""ADSL: whether the subject completed the study, and if not, when and why they left."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.tidy import SUBJECT, days, endings, vocabulary
from giemsa.sdtm.tidy.domain import Domain

COMPLETED, DISCONTINUED, DEATH = "COMPLETED", "DISCONTINUED", "DEATH"


def disposition(workspace: Workspace) -> Columns:
    records = workspace.records
    everyone, study = records.subjects.index, records.subjects["STUDYID"]
    ends = _endings(records.domain("DS"))
    last = ends.drop_duplicates(SUBJECT, keep="last").set_index(SUBJECT)
    end = last.reindex(everyone)

    rivals = ends[~(ends["ADAY"] < end["ADAY"].to_numpy()[ends[SUBJECT]])]
    differs = rivals["status"].array.codes != end["status"].array.codes[rivals[SUBJECT]]
    torn = everyone.isin(rivals.loc[differs & rivals["status"].notna(), SUBJECT])
    # In a study with no dispositions, the dead alone would have a status.
    day_of_death = records.endings["DTHDAY"]
    died = records.endings["died"] & study.isin(study[end["status"].notna()].unique())
    died &= ~everyone.isin(last.index) | (
        (end["status"] == COMPLETED) & (day_of_death < end["ADAY"])
    )
    unknown = everyone.isin(last.index) & (torn | end["status"].isna()) & ~died
    records.domain("DS").report(
        pd.Series(records.domain("DS").rows.index.isin(end.loc[unknown, "at"])),
        "DISPOSITION-UNKNOWN",
        "note",
        "The last disposition is not a known term, or another one contradicts it, so whether the "
        "subject completed the study is missing.",
        "Give one DSDECOD for the end of the study, or add the term under terms.dispositions.",
        value=records.domain("DS").text("--DECOD", "--MODIFY", "--TERM"),
        tally=True,
        effect="set aside",
    )
    status = columns.choose([(died, DISCONTINUED), (~unknown, end["status"])], everyone)
    left = (status == DISCONTINUED) & ~died
    frame = {
        "EOSSTT": status,
        "EOSDT": end["ADT"].mask(died, days.after(records.day_zero, day_of_death)),
        "EOSDAY": end["ADAY"].mask(died, day_of_death),
        "DCSREAS": columns.choose([(died, DEATH), (left, end["reason"])], everyone),
        "DCSREASP": end["verbatim"].where(left),
    }
    return Columns(pd.DataFrame(frame), {"EOSSTT": last[~died.to_numpy()[last.index]]})


def _endings(ds: Domain) -> pd.DataFrame:
    """The records that may end a subject's study, in order, with the `status` that each gives."""
    words, terms = ds.plan.terms.dispositions, ds.plan.terms
    reason = ds.text("--DECOD", "--MODIFY", "--TERM")
    completed = vocabulary.standard(reason, {COMPLETED: words.completed}).notna()
    death = endings.fatal(ds).notna()
    left = death | _says(reason, (*words.discontinued, *terms.endings.withdrawal))
    follow_up, study = _says(ds.text("EPOCH"), ["FOLLOW"]), ds.rows["STUDYID"].array.codes
    more_to_come = _says(ds.text("EPOCH"), ["TREATMENT"]) & ~follow_up
    more_to_come &= np.bincount(study, follow_up)[study] > 0
    other = _says(reason, words.no_ending) & ~_says(reason, ["WITHDR"])
    other |= completed & (more_to_come | _says(ds.text("EPOCH"), words.early_epochs))
    for name in ("--CAT", "--SCAT"):
        other |= _says(ds.text(name), words.other_categories)
    rows = ds.rows[[SUBJECT, "ADAY", "ADT", "SRCDOM", "SRCSEQ"]].assign(
        at=ds.rows.index,
        status=columns.choose([(completed, COMPLETED), (left, DISCONTINUED)], reason.index),
        reason=columns.choose([(death, DEATH), (True, columns.upper(reason))], reason.index),
        verbatim=ds.text("--TERM"),
    )
    return rows[~other & reason.notna() & (ds.occurred() == 1)]


def _says(values: pd.Series, words: Iterable[str]) -> pd.Series:
    pattern = "|".join(rf"\b{re.escape(word)}" for word in words) or "$^"
    return columns.matches(columns.per_value(values, vocabulary.plain), pattern)


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=disposition,
    needs=("DS",),
    columns={
        "EOSSTT": (
            "End of Study Status",
            "COMPLETED or DISCONTINUED, from the last disposition that ends the study, or from a "
            "death before it. Missing with no such record, as for a screen failure.",
        ),
        "EOSDT": ("End of Study Date", "The date of that disposition or death."),
        "EOSDAY": ("End of Study Day (from 0)", "The day of that disposition or death."),
        "DCSREAS": (
            "Reason for Discontinuation from Study",
            "DEATH; else DSDECOD, DSMODIFY or DSTERM in upper case, if EOSSTT is DISCONTINUED.",
        ),
        "DCSREASP": ("Reason Spec for Discont from Study", "DSTERM, if EOSSTT is DISCONTINUED."),
    },
)
