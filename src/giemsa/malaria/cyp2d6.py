"""ADSL: the CYP2D6 activity score, from alleles or as recorded, and a recorded phenotype."""

import re

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.workspace import Columns, Workspace
from giemsa.malaria.settings import (
    Cyp2d6,
)
from giemsa.sdtm.tidy import SUBJECT, results, vocabulary
from giemsa.sdtm.tidy.domain import Domain

ALLELES = 2
DOMAINS = ("PF", "GF", "LB")
_SCORE = r"SCORE|SCOR$|ACTIVITY|(?:\b|6|_)AS\b"
_METABOLISER = r"\b(?:METABOLI[SZ]ERS?|PHENOTYPE)\b|\(.*\)"


def activity_score(workspace: Workspace) -> Columns:
    settings, records = Cyp2d6.of(workspace.plan), workspace.records
    everyone = records.subjects.index
    read = [_read(records.domain(code), settings) for code in DOMAINS if code in records.export]
    if not (parts := [part for part in read if part is not None]):
        nothing = {"CYPAS": np.nan, "CYPREC": columns.constant(None, everyone)}
        return Columns(pd.DataFrame(nothing, index=everyone))
    tests = columns.stack(parts)
    typed = tests[tests["alleles"].notna()]
    has_alleles = everyone.isin(typed[SUBJECT])
    from_alleles = _of_genotypes(typed).reindex(everyone)
    unclear = typed.groupby(SUBJECT)["score"].sum(skipna=False).reindex(everyone).notna()
    unclear &= from_alleles.isna()

    def agreed(name: str) -> tuple[pd.Series, pd.Series]:
        each = tests.groupby(SUBJECT)[name]
        torn = each.nunique().reindex(everyone) > 1
        return each.first().reindex(everyone).mask(torn), torn

    (recorded, scores_torn), (phenotype, phenotypes_torn) = agreed("recorded"), agreed("phenotype")
    score = from_alleles.where(has_alleles, recorded)
    by_phenotype = ~has_alleles & score.isna() & ~scores_torn
    unclear |= (scores_torn & ~has_alleles) | (phenotypes_torn & by_phenotype)
    message = "The CYP2D6 records do not give one result, so the score is missing."
    workspace.report_subjects(unclear, "CYP2D6-UNCLEAR", "warning", message, effect="set aside")
    implied = verbs.categorise(
        score, settings.cuts, ("INTERMEDIATE", "NORMAL", "ULTRARAPID"), "right"
    )
    implied = implied.astype("str").mask(score == 0, "POOR")
    differs = phenotype.notna() & score.notna() & (implied != phenotype.astype("str"))
    workspace.report_subjects(
        differs | (columns.rounded((score - recorded).abs()) > 0),
        "CYP2D6-DISAGREE",
        "warning",
        "The CYP2D6 records disagree. The alleles were used, or without them the score.",
        "Check the records, and which table of scores the laboratory used.",
        effect="used",
    )
    described = pd.DataFrame({"CYPAS": score, "CYPREC": phenotype.where(by_phenotype)})
    worded = tests["phenotype"].notna()
    sources = {"CYPAS": tests[~worded], "CYPREC": tests[worded]}
    return Columns(described, {name: rows.set_index(SUBJECT) for name, rows in sources.items()})


def _read(domain: Domain, settings: Cyp2d6) -> pd.DataFrame | None:
    """The gene's records, each with its alleles' `score`, a `recorded` one or a `phenotype`."""
    gene = "[- ]?".join(map(re.escape, settings.gene.upper()))
    naming = ("--GENRI", "--GENTRG", "--SYM", "--TESTCD", "--TEST")
    named = [columns.matches(domain.text(name), gene) for name in naming if domain.has(name)]
    if not np.any(named):
        return None
    domain = domain.only(np.any(named, axis=0))
    result = results.written_results(domain)
    words = columns.per_value(
        columns.upper(result["words"]),
        lambda cells: cells.str.replace(gene, "", regex=True).str.strip(" :"),
    )
    genotype = columns.per_value(words, _genotype)
    scores = {allele.upper(): score for allele, score in settings.scores.items()}

    def score(cells: pd.Series) -> pd.Series:
        # N*2, *2x2 and *2xN all mean more than one copy of *2.
        each = cells.str.split("/").explode().astype("str")
        each = each.str.replace(r"^N(\*\w+)$|^(\*[\w.]+?)X(?:N|[2-9])$", r"\1\2XN", regex=True)
        # *4A and *4.001 are forms of *4.
        core = each.str.replace(r"^(\*\d+)(?:[A-W]|\.\d{3})(XN)?$", r"\1\2", regex=True)
        known = each.map(scores).astype(float).fillna(core.map(scores).astype(float))
        return known.groupby(level=0).sum(skipna=False)

    is_score = columns.matches(domain.text("--TESTCD"), _SCORE)
    is_score |= columns.matches(domain.text("--TEST"), _SCORE)
    bare = columns.per_value(words, lambda cells: cells.str.replace(_METABOLISER, "", regex=True))
    tests = domain.rows.assign(
        score=columns.per_value(genotype, score).astype(float),
        alleles=columns.per_value(genotype, lambda cells: cells.str.count("/") + 1.0),
        recorded=result["number"].where(is_score & (result["number"] >= 0)),
        phenotype=vocabulary.standard(bare, domain.plan.terms.cyp2d6_phenotypes),
    )
    # No genotype scores more than a few copies of the most active allele would.
    tests["recorded"] = tests["recorded"].where(tests["recorded"] <= 4 * max(scores.values()))
    domain.report(
        genotype.notna() & tests["score"].isna(),
        "CYP2D6-ALLELE-UNKNOWN",
        "note",
        "An allele is not in the table, so the score is missing.",
        "Add it to the plan under cyp2d6.scores.",
        value=genotype,
        tally=True,
        effect="set aside",
    )
    read = tests[["alleles", "recorded", "phenotype"]].notna().any(axis=1)
    written = columns.coalesce(result["words"], columns.as_text(result["number"]))
    domain.report(
        written.notna() & ~read & ~tests[SUBJECT].isin(tests[SUBJECT][read]),
        "CYP2D6-RESULT-UNREAD",
        "warning",
        "The result is not a genotype, an activity score or a phenotype, so it was set aside.",
        "Write it as *1/*10, name the test Activity Score, or extend terms.cyp2d6_phenotypes.",
        value=written,
        effect="set aside",
    )
    return tests[read]


def _genotype(cells: pd.Series) -> pd.Series:
    """Alleles with stars, joined by a slash; missing for other text."""
    cells = cells.str.replace("×", "X").str.replace(r"\s*[/|,;]\s*", "/", regex=True)
    cells = cells.str.replace(" ", "").str.replace(r"^(\d\w*)/\*?(\d\w*)$", r"*\1/*\2", regex=True)
    cells = cells.str.replace(r"^(\*\w+)(?:/(\d\w*)|\*(\w+))$", r"\1/*\2\3", regex=True)
    return cells.where(cells.str.contains("*", regex=False))


def _of_genotypes(typed: pd.DataFrame) -> pd.Series:
    """By subject, the score of whole genotypes that agree, else that of two single alleles."""
    whole, single = (typed[typed["alleles"] == n].groupby(SUBJECT)["score"] for n in (ALLELES, 1))
    agreed = whole.first().where(whole.nunique(dropna=False) == 1)
    paired = single.sum(skipna=False).where(single.size() == ALLELES)
    return pd.concat([agreed, paired.drop(agreed.index, errors="ignore")])


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=activity_score,
    when=Cyp2d6,
    needs=("PF", "GF"),
    columns={
        "CYPAS": (
            "CYP2D6 Activity Score",
            "The sum of the two alleles' scores; missing if one is not in the plan's table. With "
            "no alleles, the recorded score.",
        ),
        "CYPREC": (
            "Recorded CYP2D6 Phenotype",
            "The phenotype as recorded, where there are no alleles and no score.",
        ),
    },
)
