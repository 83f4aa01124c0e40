"""ADSL: the CYP2D6 activity score."""

import pandas as pd

from giemsa import columns
from giemsa.adam.workspace import Columns, Workspace
from giemsa.sdtm.tidy import SUBJECT

ALLELES = 2


def activity_score(workspace: Workspace) -> Columns:
    settings, everyone = workspace.plan.cyp2d6, workspace.records.subjects.index
    assert settings is not None
    domain, rows = workspace.records.domain("PF"), workspace.records.results("PF")
    ours = columns.upper(domain.text("--GENRI", "--GENTRG", "--TESTCD")) == settings.gene.upper()
    written = columns.upper(rows["AVALC"]).where(ours)
    written = written.where(columns.matches(written, r"\*"))
    scores = {allele.upper(): score for allele, score in settings.scores.items()}

    def score(cells: pd.Series) -> pd.Series:
        alleles = cells.str.replace(settings.gene.upper(), "").str.replace(" ", "").str.split("/")
        # N*2, *2x2 and *2xN all mean more than one copy of *2.
        each = alleles.explode().str.replace(
            r"^N(\*\w+)$|^(\*\d+)[X×](?:N|[2-9])$", r"\1\2XN", regex=True
        )
        return each.map(scores).astype(float).groupby(level=0).sum(skipna=False)

    tests = rows.assign(
        score=columns.per_value(written, score).astype(float),
        alleles=columns.per_value(written, lambda cells: cells.str.count("/") + 1.0),
    )
    domain.report(
        written.notna() & tests["score"].isna(),
        "CYP2D6-ALLELE-UNKNOWN",
        "note",
        "An allele is not in the table, so the genotype has no score.",
        "Add it to the plan under cyp2d6.scores.",
        value=written,
        tally=True,
    )
    tests = tests[written.notna()]
    whole, single = (tests[tests["alleles"] == n].groupby(SUBJECT)["score"] for n in (ALLELES, 1))
    agreed = whole.first().where(whole.nunique(dropna=False) == 1)
    paired = (
        single.sum(skipna=False).where(single.size() == ALLELES).drop(agreed.index, errors="ignore")
    )
    total = agreed.reindex(everyone).fillna(paired.reindex(everyone))
    scored = tests.groupby(SUBJECT)["score"].sum(skipna=False).reindex(everyone).notna()
    message = "The CYP2D6 records do not give one pair of alleles, so there is no score."
    workspace.report_subjects(scored & total.isna(), "CYP2D6-UNCLEAR", "warning", message)
    return Columns(total.to_frame("CYPAS"), {"CYPAS": tests.set_index(SUBJECT)})
