"""ADSL: what the G6PD genotype says. The gene is on the X chromosome, so men have one copy."""

import re
from collections.abc import Mapping

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.builtin import standard
from giemsa.adam.declarations import ColumnGroup
from giemsa.adam.timeline import anyone, traced
from giemsa.adam.workspace import Columns, Workspace
from giemsa.malaria.settings import G6pd
from giemsa.rows import Rows
from giemsa.sdtm.tidy import SUBJECT, results, vocabulary
from giemsa.sdtm.tidy.domain import Domain

DOMAINS = ("PF", "GF", "LB")
DEFICIENT, HETEROZYGOUS, WILD_TYPE = "DEFICIENT", "HETEROZYGOUS", "WILD TYPE"
VARIANT, HEMIZYGOUS, HOMOZYGOUS = "VARIANT", "HEMIZYGOUS", "HOMOZYGOUS"
NAMING = ("--GENRI", "--GENTRG", "--SYM", "--TESTCD", "--TEST")


def genotype(workspace: Workspace) -> Columns:
    records = workspace.records
    everyone = records.subjects.index
    read = [_read(records.domain(code), workspace) for code in DOMAINS if code in records.export]
    if not (parts := [part for part in read if part is not None]):
        return Columns(columns.constant(None, everyone).to_frame("G6PDGENO"))
    tests = Rows.stacked(parts)
    # A laboratory may write a row for each variant that it looked for, so the worst one decides.
    said = tests["said"]
    cases = [
        (said == DEFICIENT, DEFICIENT),
        (pd.isna(said), None),
        (said == HETEROZYGOUS, HETEROZYGOUS),
        (said == WILD_TYPE, WILD_TYPE),
    ]
    found = columns.choose([(anyone(tests.where(c), workspace), s) for c, s in cases], everyone)
    percent, qualitative = map(workspace.subject_column, ("G6PDPCT", "G6PDQUAL"))
    workspace.report_subjects(
        found.notna() & percent.isna() & qualitative.isna(),
        "G6PD-GENOTYPE-ONLY",
        "note",
        "There is a G6PD genotype but no test of activity. The genotype is used only by analyses "
        "that accept one, and G6PDCAT has no value.",
        effect="used",
    )
    return Columns(found.to_frame("G6PDGENO"), {"G6PDGENO": traced(tests)})


def _read(domain: Domain, workspace: Workspace) -> Rows | None:
    """The gene's records, each with what it `said`."""
    names = [domain.cells(name) for name in NAMING if domain.has(name)]
    typed = np.any([columns.matching(name, "G-?6-?PD") for name in names], axis=0)
    if domain.code == "LB" and np.any(typed):
        typed &= np.any(
            [columns.matching(n, "PD_?GEN|GENOTYP|VARIANT|MUTATION") for n in names], axis=0
        )
    if not np.any(typed):
        return None
    domain = domain.only(typed)
    result, rows = Rows(results.written_results(domain)), Rows(domain.rows)
    written = columns.coalesce(result["words"], result["number"])
    words = vocabulary.spellings(domain.plan.terms.g6pd_genotypes)
    meant = columns.reworded(written, lambda cell: _meaning(vocabulary.plain_word(cell), words))
    sex = workspace.subject_column("SEX").array.take(rows[SUBJECT])
    cases = [
        (meant == WILD_TYPE, WILD_TYPE),
        (meant == HOMOZYGOUS, DEFICIENT),
        ((meant == HEMIZYGOUS) & (sex != "F"), DEFICIENT),
        ((meant == VARIANT) & (sex == "M"), DEFICIENT),
        ((meant == HETEROZYGOUS) & (sex != "M"), HETEROZYGOUS),
    ]
    said = columns.chosen(cases, len(rows))
    domain.report(
        pd.notna(written) & pd.isna(said),
        "G6PD-GENOTYPE-UNREAD",
        "warning",
        "The G6PD genotype is in unknown words, or the number of affected copies is not given or "
        "does not fit the subject's sex, so it was set aside.",
        "Write it as in 'Mahidol heterozygous', or extend terms.g6pd_genotypes.",
        value=written,
        effect="set aside",
    )
    return rows.assign(said=said).where(pd.notna(written))


def _meaning(text: str, known: Mapping[str, str]) -> str | None:
    """Wild type, a zygosity of a variant, or a variant with no zygosity."""
    spellings = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    word = re.compile(rf"(?<!\w)(?:{spellings})(?![\w+-])")
    if not known or re.search(r"[^\s/(),:;]", word.sub("", text)):
        return None
    words = [known[each] for each in word.findall(text)]
    variants, wild = words.count(VARIANT), words.count(WILD_TYPE)
    stated = {*words} & {HEMIZYGOUS, HOMOZYGOUS, HETEROZYGOUS}
    copies = [{known[each] for each in word.findall(copy)} for copy in text.split("/")]
    if len(copies) == 2 and all(len(copy & {VARIANT, WILD_TYPE}) == 1 for copy in copies):
        stated |= {HETEROZYGOUS if wild else HOMOZYGOUS} if variants else set()
    elif variants and wild:
        return None
    if wild and not variants:
        return WILD_TYPE
    if not variants:
        # "Homozygous" alone may be for the wild type.
        return stated.pop() if stated in ({HEMIZYGOUS}, {HETEROZYGOUS}) else None
    return None if len(stated) > 1 else stated.pop() if stated else VARIANT


COLUMNS = ColumnGroup(
    dataset=standard.ADSL,
    make=genotype,
    when=G6pd,
    needs=DOMAINS,
    columns={
        "G6PDGENO": (
            "G6PD Genotype",
            "DEFICIENT if every copy of the gene has a variant that lowers activity, HETEROZYGOUS "
            "if one of two has, and WILD TYPE if none of the variants looked for was found.",
        ),
    },
)
