"""ADSL: whether the subject completed the study, and if not, when and why they left."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import picking
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.columns import Array
from giemsa.rows import Rows
from giemsa.sdtm.tidy import SUBJECT, days, endings, vocabulary
from giemsa.sdtm.tidy.domain import Domain

COMPLETED, DISCONTINUED, DEATH = "COMPLETED", "DISCONTINUED", "DEATH"


def disposition(workspace: Workspace) -> Columns:
    records = workspace.records
    ds, size = records.domain("DS"), len(records.subjects)
    ends = _endings(ds)
    end, has_one = ends.reversed().by(SUBJECT, size), ends.has(SUBJECT, size)

    subject, stated = ends[SUBJECT], ~end["status"].isna()
    differs = ends["status"].codes != end["status"].codes[subject]
    rivals = ends.where(differs & ~ends["status"].isna() & ~(ends["ADAY"] < end["ADAY"][subject]))
    # In a study with no dispositions, the dead alone would have a status.
    day_of_death, study = records.endings["DTHDAY"].to_numpy(), records.subjects["STUDYID"].array
    died = records.endings["died"].to_numpy() & picking.in_group(stated, study.codes)
    died &= ~has_one | ((end["status"] == COMPLETED) & (day_of_death < end["ADAY"]))
    unknown = has_one & (rivals.has(SUBJECT, size) | ~stated) & ~died
    ds.report(
        picking.marked(end.positions[unknown], len(ds.rows)),
        "DISPOSITION-UNKNOWN",
        "note",
        "The last disposition is not a known term, or another one contradicts it, so whether the "
        "subject completed the study is missing.",
        "Give one DSDECOD for the end of the study, or add the term under terms.dispositions.",
        value=ds.cells("--DECOD", "--MODIFY", "--TERM"),
        tally=True,
        effect="set aside",
    )
    status = columns.chosen([(died, DISCONTINUED), (~unknown, end["status"])], size)
    left = (status == DISCONTINUED) & ~died
    made = {
        "EOSSTT": status,
        "EOSDT": np.where(died, days.after(records.day_zero.to_numpy(), day_of_death), end["ADT"]),
        "EOSDAY": np.where(died, day_of_death, end["ADAY"]),
        "DCSREAS": columns.chosen([(died, DEATH), (left, end["reason"])], size),
        "DCSREASP": columns.text_where(end["verbatim"], left),
    }
    sources = end.only(~died).frame("SRCDOM", "SRCSEQ", "ADAY", index=records.subjects.index)
    return Columns(pd.DataFrame(made, copy=False), {"EOSSTT": sources})


def _endings(ds: Domain) -> Rows:
    """The records that may end a subject's study, in order, with the `status` that each gives."""
    words, terms, rows = ds.plan.terms.dispositions, ds.plan.terms, Rows(ds.rows)
    reason, epoch = ds.cells("--DECOD", "--MODIFY", "--TERM"), ds.cells("EPOCH")
    completed = ~vocabulary.standard(reason, {COMPLETED: words.completed}).isna()
    death = endings.fatal(ds).notna().to_numpy()
    left = death | _says(reason, (*words.discontinued, *terms.endings.withdrawal))
    follow_up = _says(epoch, ["FOLLOW"])
    more_to_come = _says(epoch, ["TREATMENT"]) & ~follow_up
    more_to_come &= picking.in_group(follow_up, rows["STUDYID"].codes)
    other = _says(reason, words.no_ending) & ~_says(reason, ["WITHDR"])
    other |= completed & (more_to_come | _says(epoch, words.early_epochs))
    for name in ("--CAT", "--SCAT"):
        other |= _says(ds.cells(name), words.other_categories)
    rows = rows.assign(
        status=columns.chosen([(completed, COMPLETED), (left, DISCONTINUED)], len(rows)),
        reason=columns.chosen([(death, DEATH), (True, columns.upper(reason))], len(rows)),
        verbatim=ds.cells("--TERM"),
    )
    return rows.where(~other & ~reason.isna() & (ds.occurred().to_numpy() == 1))


def _says(values: pd.Categorical, words: Iterable[str]) -> Array:
    pattern = "|".join(rf"\b{re.escape(word)}" for word in words) or "$^"
    return columns.matching(columns.reworded(values, vocabulary.plain_word), pattern)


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
