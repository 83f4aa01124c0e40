"""Each site against the rest of its study: the level, spread and digits of its results, and how
many of its subjects have each kind of record."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, runs
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation import wording
from giemsa.validation.checks import groups
from giemsa.validation.checks.groups import Array, quotient
from giemsa.validation.checks.inspection import Inspection

RESULTS, RECORDS, RATE = "SITE-RESULTS", "SITE-RECORDS-MISSING", "SITE-RATE"


class Sites:
    """Arrays here have one entry for each site, unless they are said to be by subject."""

    def __init__(self, inspection: Inspection) -> None:
        self.inspection, self.of = inspection, inspection.site
        self.example = np.unique(self.of, return_index=True)[1]
        self.study, self.size = inspection.study[self.example], len(self.example)
        self.several = self.size > self.study.max() + 1

    def sum(self, by_subject: Any) -> Array:
        return groups.total(by_subject, self.of, self.size)

    def elsewhere(self, own: Array) -> Array:
        """The sum over the study's other sites."""
        return np.asarray(groups.total(own, self.study)[self.study] - own)

    def report(self, rule: str, which: Array, domain: str | None, **facts: Any) -> None:
        if not which.any():
            return
        dm = self.inspection.subjects.take(self.example).reset_index(drop=True)
        name = columns.text(dm, "SITEID")
        facts = {k: pd.Series(v) if isinstance(v, np.ndarray) else v for k, v in facts.items()}
        place = ("site " + name.astype("str")).fillna("the unnamed site")
        self.inspection.found.append(
            wording.finding(
                rule, dm.loc[which, ["STUDYID"]],
                domain=domain, variable="SITEID", value=name, site=place, **facts,
            )
        )  # fmt: skip

    def apart(self, rule: str, having: Any, among: Any, *, either_way: bool = False) -> Any:
        """Which sites have far fewer such subjects than the others, and the facts to say so.

        Chance is ruled out by the likelihood-ratio statistic of the two-by-two table.
        """
        settings = self.inspection.settings(rule)
        some, size = self.sum(having & among), self.sum(among)
        others, of = self.elsewhere(some), self.elsewhere(size)
        facts = {"some": some, "size": size, "others": others, "of": of}
        here, there, both = (
            quotient(some, size),
            quotient(others, of),
            quotient(some + others, size + of),
        )
        times, elsewhere = settings["times"], settings["elsewhere"]
        low = (here <= times * there) & (there >= elsewhere)
        high = either_way & (1 - here <= times * (1 - there)) & (there < 1 - elsewhere)
        if not (low | high).any():
            return low, facts
        statistic = 2 * sum(
            n * np.log(np.where(n > 0, quotient(share, overall), 1))
            for n, share, overall in (
                (some, here, both), (size - some, 1 - here, 1 - both),
                (others, there, both), (of - others, 1 - there, 1 - both),
            )
        )  # fmt: skip
        # One odd site makes each of the others differ from the rest, but not from the middle one.
        middle = groups.quantile(here, self.study, self.size)[self.study]
        upper = -groups.quantile(-here, self.study, self.size)[self.study]
        which = (low & (here <= times * upper)) | (high & (1 - here <= times * (1 - middle)))
        return which & (statistic >= settings["statistic"]), facts


def rates(
    inspection: Inspection, traits: Mapping[str, tuple[Any, Any]], domain: str | None
) -> None:
    """Each trait is the subjects who have it, and those who could."""
    sites = inspection.get(Sites)
    for what, (having, among) in traits.items() if sites.several else ():
        which, facts = sites.apart(RATE, np.asarray(having), np.asarray(among), either_way=True)
        sites.report(RATE, which, domain, what=what, **facts)


def demography(inspection: Inspection) -> None:
    if not inspection.get(Sites).several:
        return
    sex, everyone = columns.text(inspection.subjects, "SEX"), np.ones(len(inspection.site), bool)
    rates(inspection, {"are female": (sex.array == "F", columns.among(sex, ["F", "M"]))}, "DM")
    stayed = ~inspection.records.endings["withdrew"].to_numpy()
    sites = inspection.get(Sites)
    which, facts = sites.apart(RATE, stayed, everyone)
    sites.report(RATE, which, "DS", what="did not leave early", **facts)


def distributions(inspection: Inspection) -> None:
    """One finding for a site and test: the first of these signs that it shows."""
    settings, sites = inspection.settings(RESULTS), inspection.get(Sites)
    for test, rows in inspection.every_test.items():
        if len(rows) < settings["subjects"] or test in settings["except"]:
            continue
        usual = settings["tests"].get(test, {})
        subject, value = rows[SUBJECT].to_numpy(), rows["AVAL"].to_numpy()
        first, site = runs.opens(subject), sites.of[subject]
        people = groups.total(first, site, sites.size)
        enough = people >= settings["subjects"]
        if not enough.any():
            continue
        scale = value if "shift" in usual else np.log(np.where(value > 0, value, np.nan))
        signs = _level_and_spread(sites, scale[first], site[first], usual)
        if "shift" in usual and test not in settings["measured_once"]:
            later = np.bincount(subject, ~first)
            means = quotient(np.bincount(subject, np.where(first, 0, value)), later)
            follow_up = _level_and_spread(sites, means, sites.of[: len(means)], usual)
            signs |= {f"{side} in follow-up": follow_up[side] for side in list(follow_up)[:2]}
        if "step" in usual:
            signs |= _digits(sites, rows, site, usual["step"])
        code = rows["SRCDOM"].array[0]
        for how, which in signs.items():
            sites.report(RESULTS, which & enough, code, test=test, how=how)
            enough = enough & ~which


def _level_and_spread(
    sites: Sites, values: Array, site: Array, usual: Mapping[str, float]
) -> dict[str, Array]:
    """`values` has one for each subject, and is in logarithms where the test has no `shift`."""
    settings = sites.inspection.settings(RESULTS)
    site, values = site[~np.isnan(values)], values[~np.isnan(values)]
    size = np.bincount(site, minlength=sites.size)
    mean = quotient(groups.total(values, site, sites.size), size)
    squares = groups.total((values - mean[site]) ** 2, site, sites.size)
    free, large = np.maximum(size - 1, 0), size >= settings["subjects"]
    spread = np.sqrt(quotient(squares, free))
    theirs = np.sqrt(np.abs(quotient(sites.elsewhere(squares), sites.elsewhere(free))))
    compared = large & (sites.elsewhere(size) >= settings["subjects"])

    def middle(own: Array) -> tuple[Array, Array]:
        """The lower and the upper of the study's middle sites."""
        own = np.where(size >= settings["subjects"] / 2, own, np.nan)
        low, high = (s * groups.quantile(s * own, sites.study, sites.size) for s in (1, -1))
        return low[sites.study], high[sites.study]

    (low, high), (narrow, wide) = middle(mean), middle(spread)
    error = theirs * np.sqrt(quotient(1, size) + quotient(1, sites.elsewhere(size)))
    shift = usual.get("shift", np.log(usual.get("times", settings["times"])))
    least = np.fmax(shift, settings["errors"] * error)
    ratio = np.fmax(settings["spread"], np.exp(settings["errors"] * np.sqrt(quotient(0.5, free))))
    return {
        "are far higher than at the study's other sites": compared & (mean - low > least),
        "are far lower than at the study's other sites": compared & (high - mean > least),
        "vary less than people do": large & (spread < usual.get("least_spread", 0)),
        "vary far less than at the study's other sites": compared & (spread * ratio < wide),
        "vary far more than at the study's other sites": compared
        & (spread > narrow * ratio)
        & (narrow < wide * ratio)
        & (narrow * ratio > wide),
    }


def _digits(sites: Sites, rows: pd.DataFrame, site: Array, step: float) -> dict[str, Array]:
    """The last digit of the standard value, where the study's other sites use all ten."""
    settings = sites.inspection.settings(RESULTS)
    digit = np.rint(rows["AVAL"].to_numpy() / step).astype(np.int64) % 10
    counts = np.bincount(site * 10 + digit, minlength=sites.size * 10).reshape(-1, 10)
    size, ranked = counts.sum(axis=1), np.sort(counts, axis=1)
    favoured = ranked[:, -2:].sum(axis=1)
    elsewhere = quotient(sites.elsewhere(favoured), sites.elsewhere(size))
    which = (size >= settings["records"]) & (sites.elsewhere(size) >= settings["records"])
    here, there = settings["two_digits"]
    which &= (quotient(favoured, size) >= here) & (elsewhere <= there)
    return {"mostly end in one or two digits, unlike those of the study's other sites": which}
