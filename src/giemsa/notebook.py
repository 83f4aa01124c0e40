"""How giemsa's objects show themselves at a prompt and in Jupyter."""

from collections.abc import Mapping, Sequence
from html import escape
from typing import NamedTuple

import pandas as pd

from giemsa.plurals import counted


class Overview(NamedTuple):
    heading: str
    table: pd.DataFrame
    notes: Sequence[str] = ()


class Printable:
    """Shows one overview as text or as HTML. A dataclass that uses this needs `repr=False`."""

    def _overview(self) -> Overview:
        raise NotImplementedError

    def __repr__(self) -> str:
        heading, table, notes = self._overview()
        rows = [table.to_string()] if len(table) else []
        return "\n".join([heading, *rows, *notes])

    def _repr_html_(self) -> str:
        heading, table, notes = self._overview()
        rows = table.to_html(escape=True, border=0) if len(table) else ""
        remarks = "".join(f"<p>{escape(note)}</p>" for note in notes)
        # The classes keep Jupyter from reading text between dollar signs as mathematics.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f"<p><strong>{escape(heading)}</strong></p>{rows}{remarks}</div>"
        )


def sizes(frames: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    """The number of rows and of subjects in each table. No patient's value is shown."""
    counts = [(len(frame), len(_subjects(frame))) for frame in frames.values()]
    return pd.DataFrame(counts, index=list(frames), columns=["rows", "subjects"])


def enrolment(frame: pd.DataFrame | None) -> str:
    """Such as `60 subjects in 2 studies`, from DM or ADSL."""
    subjects = _subjects(pd.DataFrame() if frame is None else frame)
    studies = counted(subjects["STUDYID"].nunique(), "study", "studies")
    return f"{counted(len(subjects), 'subject')} in {studies}"


def severities(findings: pd.DataFrame) -> str:
    counts = [
        counted(int((findings["severity"] == severity).sum()), severity)
        for severity in ("error", "warning", "note")
    ]
    return f"Findings: {', '.join(counts)}."


def _subjects(frame: pd.DataFrame) -> pd.DataFrame:
    keys = frame.reindex(columns=["STUDYID", "USUBJID"])
    return keys.dropna(subset="USUBJID").drop_duplicates()
