"""Which of a plan's analyses each study can enter, and what it lacks for the others."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import product

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Analysis
from giemsa.analyses.kinds import check
from giemsa.analyses.models.regression import Regression
from giemsa.analyses.selection import Selection
from giemsa.analyses.subset import ID, Labels, Subset
from giemsa.errors import InsufficientData
from giemsa.expressions import Expression
from giemsa.settings.plan import reason_column
from giemsa.stats.formula import parse

COLUMNS = ["STUDYID", "analysis", "section", "title", "enters", "subjects", "lacks"]
YES, IN_PART, NO = "yes", "in part", "no"
_OWN = ("AVAL", "AVALC", "CNSR", "CNSR == 0", "PDAYS")
# A study's number of subjects, and what it lacks, for one parameter.
Verdict = tuple[int, list[str]]


def fitness(datasets: Datasets) -> pd.DataFrame:
    """A row for each study and analysis. Nothing is estimated, and subgroups are not judged."""
    studies = sorted(datasets["adsl"]["STUDYID"].unique())
    rows, excluded = [], cache(partial(_wholly_excluded, datasets))
    for name, entry in check(datasets.plan).items():
        analysis = entry.model_copy(update={"subgroups": (), "overall": True})
        selection = Selection(analysis, datasets)
        admitted = set(selection.subjects["STUDYID"].unique())
        subsets = [selection.subsets(code)[0][0].subset for code in analysis.parameters() or [""]]
        judged = [_judge(subset, analysis, datasets, studies) for subset in subsets]
        why = _why_nobody(analysis, selection, datasets, excluded, studies)
        for study in studies:
            verdicts = [each[study] for each in judged]
            if study not in admitted:
                verdicts = [(0, [why[study]])]
            subjects = max(number for number, _ in verdicts)
            lacks = " ".join(dict.fromkeys(lack for _, each in verdicts for lack in each))
            enters = NO if not subjects else IN_PART if lacks else YES
            rows.append((study, name, entry.section, entry.title, enters, subjects, lacks))
    table = pd.DataFrame(rows, columns=COLUMNS)
    return table.sort_values("STUDYID", kind="stable", ignore_index=True)


def _judge(
    subset: Subset | InsufficientData, analysis: Analysis, datasets: Datasets, studies: list[str]
) -> dict[str, Verdict]:
    if isinstance(subset, InsufficientData):
        return {study: (0, [str(subset)]) for study in studies}
    # A reason for exclusion is empty where nobody is excluded, which is no lack.
    reasons = {reason_column(flag) for flag in datasets.plan.populations}
    measures = [name for name in dict.fromkeys(analysis.columns(datasets)) if name not in reasons]
    groups = list(analysis.groups)
    # Where a subject with no record has had no event, a study needs only to have kept records.
    recorded = set(datasets[analysis.dataset]["STUDYID"].unique())
    data = subset.data
    if not analysis.counts_the_absent() and not isinstance(analysis, Regression):
        data, measures = subset.subjects, []
    filled = data[[name for name in dict.fromkeys([*measures, *groups]) if name in data]].notna()
    grouped = filled[[name for name in groups if name in filled and not analysis.total]].all(axis=1)
    usable = filled[measures].any(axis=1) if measures else grouped
    if isinstance(analysis, Regression):
        complete = (filled[names].all(axis=1) for names in _models(analysis, datasets, filled))
        usable = pd.concat(complete, axis=1).any(axis=1)
    study = columns.text(data, "STUDYID")
    counts = data[ID][usable & grouped].groupby(study).nunique().to_dict()
    present = filled.groupby(study).any().reindex(studies, fill_value=False)
    verdicts: dict[str, Verdict] = {}
    said = cache(lambda column: _lack(column, subset.parameter, subset.labels))
    names = present.columns.tolist()
    for name, has in zip(studies, present.to_numpy(bool).tolist(), strict=True):
        lacks = [said(column) for column, given in zip(names, has, strict=True) if not given]
        number = int(counts.get(name, 0))
        if name not in recorded:
            number, lacks = 0, [f"No record in {analysis.dataset.upper()}."]
        if name in subset.reasons:
            lacks = [f"Left out: {subset.reasons[name]}.", *lacks * bool(number)]
        verdicts[name] = number, lacks or ["No subject has all that it needs."] * (not number)
    return verdicts


def _models(analysis: Regression, datasets: Datasets, filled: pd.DataFrame) -> Iterator[list[str]]:
    """The columns without which each model loses a subject. It drops a covariate nobody has."""
    outcomes: list[tuple[str, ...]] = [(each,) for each in analysis.outcome]
    for outcome, formula in product(outcomes or [()], analysis.formula):
        plain = {"outcome": outcome, "formula": (formula,), "explore": (), "leave_out": None}
        exposure = next(iter(parse(formula).fixed.variables)).columns
        kept = (*outcome, *exposure, *_OWN)
        names = analysis.model_copy(update=plain).columns(datasets)
        yield [name for name in dict.fromkeys(names) if name in kept or filled[name].any()]


def _lack(column: str, parameter: str, labels: Labels) -> str:
    name = parameter if parameter and column in _OWN else column
    label = labels(name)
    return f"No value for {label}" + (f" ({name})." if label != name else ".")


def _why_nobody(
    analysis: Analysis,
    selection: Selection,
    datasets: Datasets,
    excluded: Callable[[str], dict[str, str]],
    studies: list[str],
) -> dict[str, str]:
    """By study, the reason to give if the analysis admits none of its subjects."""
    why = dict.fromkeys(selection.unrecorded.unique(), f"No record in {analysis.dataset.upper()}.")
    conditions = [each for each in (analysis.admits(), analysis.where) if each]
    for name in (name for each in conditions for name in sorted(Expression(each).names)):
        if name in datasets.plan.populations:
            why = excluded(name) | why
    return dict.fromkeys(studies, f"No subject meets: {' and '.join(conditions)}.") | why


def _wholly_excluded(datasets: Datasets, flag: str) -> dict[str, str]:
    """The studies with nobody in a population, each with its commonest reason."""
    adsl, label = datasets["adsl"], datasets.plan.populations[flag].label
    study, reason = (columns.text(adsl, name).array for name in ("STUDYID", reason_column(flag)))
    # The last column counts those who have no reason, and so are in it.
    counts = np.zeros((len(study.categories), len(reason.categories) + 1), dtype=int)
    np.add.at(counts, (study.codes, reason.codes), 1)
    return {
        name: f"Nobody is in the population '{label}': {reason.categories[own.argmax()]}."
        for name, own in zip(study.categories, counts, strict=True)
        if own.any() and not own[-1]
    }
