"""ADSL: the CYP2D6 activity score, from alleles or as recorded, and a recorded phenotype."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam import verbs
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import anyone, traced
from giemsa.adam.workspace import Columns, Workspace
from giemsa.columns import Array
from giemsa.malaria.g6pd_genotype import DOMAINS, NAMING
from giemsa.malaria.settings import Cyp2d6
from giemsa.rows import Rows, between, known, looked_up, only
from giemsa.sdtm.tidy import SUBJECT, results, vocabulary
from giemsa.sdtm.tidy.domain import Domain

ALLELES = 2
_SCORE = r"SCORE|SCOR$|ACTIVITY|(?:\b|6|_)AS\b"
_METABOLISER = r"\b(?:METABOLI[SZ]ERS?|PHENOTYPE)\b|\(.*\)"
_sub = partial(re.sub, flags=re.ASCII)


def activity_score(workspace: Workspace) -> Columns:
    settings, records = Cyp2d6.of(workspace.plan), workspace.records
    everyone = records.subjects.index
    read = [_read(records.domain(code), settings) for code in DOMAINS if code in records.export]
    if not (parts := [part for part in read if part is not None]):
        nothing = {"CYPAS": np.nan, "CYPREC": columns.constant(None, everyone)}
        return Columns(pd.DataFrame(nothing, index=everyone))
    tests, size = Rows.stacked(parts), len(everyone)
    typed = tests.where(known(tests["alleles"]))
    has_alleles, from_alleles = anyone(typed, workspace), _of_genotypes(typed, size)
    unclear = has_alleles & known(typed.total("score", SUBJECT, size)) & np.isnan(from_alleles)

    def agreed(name: str) -> tuple[Any, Array]:
        distinct = tests.where(pd.notna(tests[name])).first(SUBJECT, name)
        torn = np.bincount(distinct[SUBJECT], minlength=size) > 1
        return distinct.by(SUBJECT, size).only(~torn)[name], torn

    (recorded, scores_torn), (phenotype, phenotypes_torn) = agreed("recorded"), agreed("phenotype")
    score = np.where(has_alleles, from_alleles, recorded)
    by_phenotype = ~has_alleles & np.isnan(score) & ~scores_torn
    unclear |= (scores_torn & ~has_alleles) | (phenotypes_torn & by_phenotype)
    message = "The CYP2D6 records do not give one result, so the score is missing."
    workspace.report_subjects(unclear, "CYP2D6-UNCLEAR", "warning", message, effect="set aside")
    active = verbs.categorise(
        pd.Series(score), settings.cuts, ("INTERMEDIATE", "NORMAL", "ULTRARAPID"), "right"
    )
    implied = columns.chosen([(score == 0, "POOR"), (True, active)], size)
    differs = pd.notna(phenotype) & known(score) & ~columns.same(implied, phenotype)
    workspace.report_subjects(
        differs | (columns.rounded(np.abs(score - recorded)) > 0),
        "CYP2D6-DISAGREE",
        "warning",
        "The CYP2D6 records disagree. The alleles were used, or without them the score.",
        "Check the records, and which table of scores the laboratory used.",
        effect="used",
    )
    described = {"CYPAS": score, "CYPREC": columns.text_where(phenotype, by_phenotype)}
    worded = pd.notna(tests["phenotype"])
    sources = {"CYPAS": traced(tests.where(~worded)), "CYPREC": traced(tests.where(worded))}
    return Columns(pd.DataFrame(described, copy=False), sources)


def _read(domain: Domain, settings: Cyp2d6) -> Rows | None:
    """The gene's records, each with its alleles' `score`, a `recorded` one or a `phenotype`."""
    gene = "[- ]?".join(map(re.escape, settings.gene.upper()))
    named = [columns.matching(domain.cells(name), gene) for name in NAMING if domain.has(name)]
    if not np.any(named):
        return None
    domain = domain.only(np.any(named, axis=0))
    result = Rows(results.written_results(domain))
    words = columns.reworded(
        columns.upper(result["words"]), lambda c: _sub(gene, "", c).strip(" :")
    )
    genotype = columns.reworded(words, _genotype)
    alleles = {each: each.split("/") for each in genotype.categories.tolist()}
    scores = {allele.upper(): score for allele, score in settings.scores.items()}
    totals = {each: sum(_score(one, scores) for one in own) for each, own in alleles.items()}

    is_score = columns.matching(domain.cells("--TESTCD"), _SCORE)
    is_score |= columns.matching(domain.cells("--TEST"), _SCORE)
    # No genotype scores more than a few copies of the most active allele would.
    is_score &= between(result["number"], 0, 4 * max(scores.values()))
    bare = columns.reworded(words, lambda cell: _sub(_METABOLISER, "", cell))
    tests = Rows(domain.rows).assign(
        score=looked_up(genotype, totals),
        alleles=looked_up(genotype, {each: len(own) for each, own in alleles.items()}),
        recorded=only(is_score, result["number"]),
        phenotype=vocabulary.standard(bare, domain.plan.terms.cyp2d6_phenotypes),
    )
    domain.report(
        pd.notna(genotype) & np.isnan(tests["score"]),
        "CYP2D6-ALLELE-UNKNOWN",
        "note",
        "An allele is not in the table, so the score is missing.",
        "Add it to the plan under cyp2d6.scores.",
        value=genotype,
        tally=True,
        effect="set aside",
    )
    read = pd.notna(genotype) | is_score | pd.notna(tests["phenotype"])
    written = columns.coalesce(result["words"], result["number"])
    domain.report(
        pd.notna(written) & ~np.isin(tests[SUBJECT], tests[SUBJECT][read]),
        "CYP2D6-RESULT-UNREAD",
        "warning",
        "The result is not a genotype, an activity score or a phenotype, so it was set aside.",
        "Write it as *1/*10, name the test Activity Score, or extend terms.cyp2d6_phenotypes.",
        value=written,
        effect="set aside",
    )
    return tests.where(read)


def _genotype(cell: str) -> str | None:
    """Alleles with stars, joined by a slash; missing for other text."""
    cell = _sub(r"\s*[/|,;]\s*", "/", cell.replace("×", "X")).replace(" ", "")
    cell = _sub(r"^(\d\w*)/\*?(\d\w*)$", r"*\1/*\2", cell)
    cell = _sub(r"^(\*\w+)(?:/(\d\w*)|\*(\w+))$", r"\1/*\2\3", cell)
    return cell if "*" in cell else None


def _score(allele: str, scores: Mapping[str, float]) -> float:
    # N*2, *2x2 and *2xN all mean more than one copy of *2.
    allele = _sub(r"^N(\*\w+)$|^(\*[\w.]+?)X(?:N|[2-9])$", r"\1\2XN", allele)
    # *4A and *4.001 are forms of *4.
    core = _sub(r"^(\*\d+)(?:[A-W]|\.\d{3})(XN)?$", r"\1\2", allele)
    return scores.get(allele, scores.get(core, np.nan))


def _of_genotypes(typed: Rows, size: int) -> Array:
    """By subject, the score of whole genotypes that agree, else that of two single alleles."""
    whole = typed.where(typed["alleles"] == ALLELES).first(SUBJECT, "score")
    single = typed.where(typed["alleles"] == 1)
    scores, singles = (np.bincount(each[SUBJECT], minlength=size) for each in (whole, single))
    paired = only((scores == 0) & (singles == ALLELES), single.total("score", SUBJECT, size))
    return np.where(scores == 1, whole.by(SUBJECT, size)["score"], paired)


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
