"""Numbers that are not results: codes for missing, and a site's results in the wrong unit."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import SUBJECT, sites
from giemsa.settings.plan import Plan
from giemsa.settings.sections import Limits
from giemsa.settings.terms import UnitSign


def missing_codes(
    domain: Domain, written: pd.Series, values: pd.Series, tests: pd.Series, variable: pd.Series
) -> pd.Series:
    """Marks and reports each code for missing that is impossible, or common at its site.

    `written` is the number as it stood in `variable`, and `values` is in the standard unit.
    """
    settings = domain.plan.terms.missing_codes
    if settings is None:
        return pd.Series(False, index=written.index)
    # A code is often converted along with the results.
    original = domain.number("--ORRES")
    only_original = original.isin(settings.codes) & ~written.isin(settings.codes)
    code = written.mask(only_original & written.notna(), original)
    coded = code.isin(settings.codes) & tests.notna()
    if not coded.any():
        return coded
    impossible = pd.Series(False, index=written.index)
    for test in tests[coded].unique():
        limits = (Limits(possible=settings.possible.get(test, (None, None))),)
        for each in (*limits, domain.plan.limits.get(test, limits[0])):
            impossible |= coded & (tests == test) & each.impossible(columns.rounded(values))
    long = coded & ((code >= settings.long_from) | (code <= settings.long_to))
    short = coded & ~long & (code >= settings.short_from) & tests.isin(settings.short_in)
    common = pd.Series(False, index=written.index)
    if (long | short).any():
        site = sites(domain.subjects)[domain.rows[SUBJECT]]
        group = columns.group_numbers(pd.DataFrame({"site": site, "test": tests}))
        measured = np.bincount(group, written.abs() > 0)[group]
        for which, rule in ((long, settings.common_long), (short, settings.common_short)):
            alike = code[which].groupby([group[which], code[which]]).transform("size")
            alike = alike.reindex(code.index)
            common |= (alike >= rule.records) & (alike >= rule.share * measured)
    for which, why in ((impossible, "is impossible"), (common & ~impossible, "is common here")):
        if which.any():
            said = tests[which].astype("str") + " is " + columns.as_text(code[which]).astype("str")
            domain.report(
                which,
                "VALUE-SENTINEL",
                "error" if which is impossible else "warning",
                said + f", which {why} and looks like a code for missing. It was set aside.",
                "Leave the cell empty if nothing was measured.",
                variable,
                written[which],
                effect="set aside",
            )
    return impossible | common


def wrong_units(domain: Domain, rows: pd.DataFrame, years: pd.Series) -> pd.Series:
    """Marks and reports every result of a site whose unit for the test is evidently wrong."""
    wrong = pd.Series(False, index=rows.index)
    for sign, which in unit_signs(rows, domain.subjects, years, domain.plan):
        which = which.reindex(rows.index, fill_value=False) & ~wrong
        wrong |= which
        place = site_names(rows[which], domain.subjects)
        domain.report(
            which,
            "UNIT-AT-SITE",
            "error",
            f"The {sign.test} results " + place + f" look like {sign.like}, and were set aside.",
            "Correct the unit. If it is right, list the study under results.trusted_units.",
            rows["variable"],
            rows["number"][which],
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
    terms = plan.terms
    codes = terms.missing_codes.codes if terms.missing_codes else ()
    trusted = columns.text(subjects, "STUDYID").isin(plan.results.trusted_units).to_numpy()
    site = sites(subjects)
    for test in dict.fromkeys(sign.test for sign in terms.unit_signs):
        if test not in results["PARAMCD"].cat.categories:
            continue
        of_test = results[(results["PARAMCD"] == test).to_numpy()]
        rows = of_test[of_test["AVAL"].notna() & ~trusted[of_test[SUBJECT]]]
        subject, unit = rows[SUBJECT].to_numpy(), vocabulary.Units(terms).keys(rows["unit"])
        group = columns.group_numbers(pd.DataFrame({"site": site[subject], "unit": unit}))
        value = rows["AVAL"].mask(rows["number"].isin(codes))
        for sign in (each for each in terms.unit_signs if each.test == test and len(rows)):
            judged = value
            if sign.unless:
                words = terms.results | terms.g6pd_results
                said = vocabulary.standard(of_test["AVALC"], words).isin(sign.unless)
                judged = value.mask(rows[SUBJECT].isin(of_test[SUBJECT][said]))
            if sign.against == "age":
                usual = np.array(sign.usual_by_age)
                judged = judged / np.interp(years.to_numpy()[subject], usual[:, 0], usual[:, 1])
            elif sign.against == "sites":
                judged = judged / _at_other_sites(judged, site[subject], rows["STUDYID"])
            within = judged.between(*sign.within)
            if not within.any():
                continue
            if sign.against:
                shown = judged.groupby(group).transform("median").between(*sign.within)
            else:
                signs = np.bincount(group, within)[group]
                least = sign.share * np.bincount(group, judged.notna())[group]
                shown = pd.Series(signs >= np.fmax(sign.records, least), index=rows.index)
            if shown.any():
                people = rows[SUBJECT].where(judged.notna()).groupby(group).transform("nunique")
                if (shown := shown & (people >= sign.subjects)).any():
                    yield sign, shown


def _at_other_sites(values: pd.Series, site: Any, study: pd.Series) -> Any:
    """The mean of the medians of the study's other sites."""
    medians = values.groupby(site).median()
    each = medians.groupby(study.groupby(site).first())
    others = (each.transform("sum") - medians) / (each.transform("count") - 1)
    return others.reindex(site).to_numpy()
