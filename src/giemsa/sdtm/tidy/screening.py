"""Numbers that are not results: codes for missing, and a site's results in the wrong unit."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.columns import Array, Values
from giemsa.rows import Rows, between, filled, known, only, spelt
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT, sites
from giemsa.settings.plan import Plan
from giemsa.settings.sections import Limits
from giemsa.settings.terms import UnitSign


def missing_codes(
    domain: Domain, written: Values, values: Values, tests: Values, variable: Values
) -> Any:
    """Marks and reports each code for missing that is impossible, or common at its site.

    `written` is the number as it stood in `variable`, and `values` is in the standard unit.
    """
    settings, marked = domain.plan.terms.missing_codes, np.zeros(len(written), dtype=bool)
    if settings is None:
        return columns.like(written, marked)
    number, names = columns.numbers(written), columns.coded(tests)
    # A code is often converted along with the results.
    original, own = domain.numbers("--ORRES"), np.isin(number, settings.codes)
    coded = (own | (np.isin(original, settings.codes) & known(number))) & ~names.isna()
    if not coded.any():
        return columns.like(written, marked)
    code, test = np.where(own, number, original)[coded], columns.in_use(names[coded])
    value = columns.rounded(columns.numbers(values)[coded])
    impossible, common = np.zeros((2, len(code)), dtype=bool)
    for name in test.categories:
        anywhere = Limits(possible=settings.possible.get(name, (None, None)))
        for limits in (anywhere, domain.plan.limits.get(name, anywhere)):
            impossible |= (test == name) & limits.impossible(value)
    long = (code >= settings.long_from) | (code <= settings.long_to)
    short = ~long & (code >= settings.short_from) & columns.among(test, settings.short_in)
    if (long | short).any():
        group = columns.groups_of(sites(domain.subjects)[domain.rows[SUBJECT].to_numpy()], names)
        measured = np.bincount(group, np.abs(number) > 0)[group[coded]]
        same_code = columns.groups_of(group[coded], code)
        alike = np.bincount(same_code)[same_code]
        for which, rule in ((long, settings.common_long), (short, settings.common_short)):
            common |= which & (alike >= rule.records) & (alike >= rule.share * measured)
    marked[coded] = impossible | common
    for which, why in ((impossible, "is impossible"), (common & ~impossible, "is common here")):
        if which.any():
            said = f"{{}} is {{}}, which {why} and looks like a code for missing. It was set aside."
            domain.only(coded).report(
                which,
                "VALUE-SENTINEL",
                "error" if which is impossible else "warning",
                spelt(said.format, test, columns.coded(code)),
                "Leave the cell empty if nothing was measured.",
                columns.coded(variable)[coded],
                number[coded],
                effect="set aside",
            )
    return columns.like(written, marked)


def wrong_units(domain: Domain, rows: Rows, years: pd.Series) -> Array:
    """Marks and reports every result of a site whose unit for the test is evidently wrong."""
    wrong = np.zeros(len(rows), dtype=bool)
    for sign, of_test, shown in _signs(rows, domain.subjects, years, domain.plan):
        which = np.zeros(len(rows), dtype=bool)
        which[of_test.positions[shown]] = True
        which &= ~wrong
        wrong |= which
        place = site_names(domain.rows[which], domain.subjects)
        domain.report(
            which,
            "UNIT-AT-SITE",
            "error",
            f"The {sign.test} results " + place + f" look like {sign.like}, and were set aside.",
            "Correct the unit. If it is right, list the study under results.trusted_units.",
            rows["variable"],
            rows["number"],
            effect="set aside",
        )
    return wrong


def site_names(rows: pd.DataFrame, subjects: pd.DataFrame) -> pd.Series:
    names = columns.text(subjects, "SITEID").take(rows[SUBJECT]).set_axis(rows.index)
    return ("at site " + names.astype("str")).fillna("in this study")


def unit_signs(
    results: pd.DataFrame, subjects: pd.DataFrame, years: pd.Series, plan: Plan
) -> Iterator[tuple[UnitSign, pd.Series]]:
    """Each sign that some site shows, and which of the test's results it concerns.

    `results` has PARAMCD, AVAL, AVALC, and the `number` and `unit` as written. A site's results
    are judged together if they have the same unit.
    """
    for sign, rows, shown in _signs(Rows(results), subjects, years, plan):
        yield sign, rows.series(shown)


def _signs(
    results: Rows, subjects: pd.DataFrame, years: pd.Series, plan: Plan
) -> Iterator[tuple[UnitSign, Rows, Array]]:
    terms, study = plan.terms, columns.cells(subjects, "STUDYID")
    codes = terms.missing_codes.codes if terms.missing_codes else ()
    trusted, site = columns.among(study, plan.results.trusted_units), sites(subjects)
    units = vocabulary.Units(terms)
    for test in dict.fromkeys(sign.test for sign in terms.unit_signs):
        if test not in results["PARAMCD"].categories:
            continue
        of_test = results.where(results["PARAMCD"] == test)
        rows = of_test.where(known(of_test["AVAL"]) & ~trusted[of_test[SUBJECT]])
        subject = rows[SUBJECT]
        group = columns.groups_of(site[subject], units.keys(rows["unit"]))
        value = only(~np.isin(rows["number"], codes), rows["AVAL"])
        for sign in (each for each in terms.unit_signs if each.test == test and len(rows)):
            judged = value
            if sign.unless:
                said = vocabulary.standard(of_test["AVALC"], terms.results | terms.g6pd_results)
                excused = of_test.where(columns.among(said, sign.unless))
                judged = only(~excused.has(SUBJECT, len(subjects))[subject], value)
            with np.errstate(divide="ignore", invalid="ignore"):
                if sign.against == "age":
                    usual = np.array(sign.usual_by_age)
                    judged = judged / np.interp(years.to_numpy(), usual[:, 0], usual[:, 1])[subject]
                elif sign.against == "sites":
                    judged = judged / _at_other_sites(judged, site[subject], study.codes[subject])
            within = between(judged, *sign.within)
            if not within.any():
                continue
            if sign.against:
                shown = between(_medians(judged, group), *sign.within)[group]
            else:
                least = np.fmax(sign.records, sign.share * np.bincount(group, known(judged)))
                shown = (np.bincount(group, within) >= least)[group]
            if shown.any():
                one_each = ~columns.repeats(columns.groups_of(group, subject, known(judged)))
                shown &= np.bincount(group, one_each & known(judged))[group] >= sign.subjects
                if shown.any():
                    yield sign, rows, shown


def _at_other_sites(values: Array, site: Array, study: Array) -> Any:
    """The mean of the medians of the study's other sites."""
    site = columns.groups_of(site)
    medians, study = _medians(values, site), study[~columns.repeats(site)]
    sums, counts = (np.bincount(study, each) for each in (filled(medians, 0), known(medians)))
    return ((sums[study] - medians) / (counts[study] - 1))[site]


def _medians(values: Array, groups: Array) -> Any:
    return pd.Series(values).groupby(groups).median().to_numpy()
