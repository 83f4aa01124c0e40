"""Sex, age, arm and the rest of DM."""

import re

import numpy as np
import pandas as pd

from giemsa.mapping.guessing import units, words
from giemsa.mapping.guessing.column import MOST, Column, Doubt, guessed
from giemsa.mapping.guessing.table import Table
from giemsa.mapping.guessing.words import Plain, hints
from giemsa.mapping.results import standard_terms

MAX_ARMS = 12
OLDEST = 110
AGE_UNITS = ("YEARS", "MONTHS", "DAYS")
_KEY = re.compile(r"(\d)\s*[=:]\s*([a-z]+)|([a-z]+)\s*=\s*(\d)")


def is_sex(column: Column) -> bool:
    if column.at:
        return False
    if column.says("sex"):
        return True
    sexes = [word for word in words.leaves(hints()["sexes"]) if len(word) > 1]
    if column.says(sexes) and not column.other_words(sexes):
        return True
    worded = column.recode(hints()["sexes"]) if len(column.distinct) == 2 else {}
    return len(set(worded.values())) == 2 and min(map(len, worded)) > 1


def is_age(column: Column) -> bool:
    named = column.says("age") and not column.other_words(hints()["words"]["age"])
    labelled = column.label_words[:1] in [(word,) for word in hints()["words"]["age"]]
    return (named or labelled) and column.numeric and not any(column.at.values())


def add_fact(table: Table, variable: str, values: pd.Series, entry: Plain) -> None:
    """Add to DM, unless another column has said it of these subjects, or has said otherwise."""
    ours, known = table.by_subject(values), table.trial.known.get(variable)
    if known is not None:
        both = ours.index.intersection(known.index)
        if differing := int((ours[both] != known[both]).sum()):
            raise Doubt(f"it differs for {differing} subjects from the column taken for {variable}")
        if len(both) == len(ours):
            raise Doubt(f"it agrees with the column taken for {variable}, and adds no subject")
    table.trial.known[variable] = ours if known is None else known.combine_first(ours)
    plain = (each for code, each in table.entries if code == "DM" and "where" not in each)
    if "where" not in entry and (same := next(plain, None)) and variable not in same:
        same.update(entry)
    else:
        table.add("DM", entry)


def describe(table: Table) -> None:
    # Words first, so that codes can be held against them.
    for column in sorted(filter(is_sex, table.left), key=lambda column: column.numeric):
        with table.judging(column):
            _sex(table, column)
    _age(table)
    if (site := table.site) is not None:
        with table.judging(site):
            why = f"{site.title} is the site: {site.shown}"
            add_fact(table, "SITEID", site.texts, {"SITEID": guessed({"column": site.name}, why)})
    for column in table.named("COUNTRY")[:1]:
        with table.judging(column):
            _plain_fact(table, column, "COUNTRY", {"column": column.name})
    for column in table.named("BRTHDTC")[:1]:
        if column in table.dates:
            with table.judging(column):
                _plain_fact(table, column, "BRTHDTC", table.dates[column][0])
    _arm(table)


def _plain_fact(table: Table, column: Column, variable: str, value: Plain) -> None:
    if not table.steady(column):
        raise Doubt("it changes within a subject")
    why = f"{column.title} is {variable} by its name, and each subject has one value"
    add_fact(table, variable, column.texts, {variable: guessed(value, why)})


def _arm(table: Table) -> None:
    drugs = list(words.leaves(words.drug_words()))

    def names_drugs(column: Column) -> bool:
        return any(words.spans(words.words_of(text), drugs) for text in column.distinct[:MAX_ARMS])

    others = [c for c in table.left if not c.at and c.says("arm") and c.rank("ARM") is None]
    for column in [
        *table.named("ARM"),
        *(c for c in others if names_drugs(c) and not c.objection(["group"])),
    ]:
        doses = table.named("dose") and column.rank("drug") is not None and table.long
        if doses or not table.steady(column) or len(column.distinct) > MAX_ARMS:
            continue
        with table.judging(column):
            vague = (column.rank("ARM") or 0) >= hints()["roles"]["ARM"].index("group")
            if vague and not names_drugs(column):
                raise Doubt(
                    "its values name no drug, so it may be another group", {"ARM": column.name}
                )
            why = f"{column.title} is the arm: each subject has one of {column.shown}"
            add_fact(table, "ARM", column.texts, {"ARM": guessed({"column": column.name}, why)})


def _sex(table: Table, column: Column) -> None:
    sexes, name = hints()["sexes"], column.name
    recode, why = column.recode(sexes), f"its values are {column.shown}"
    if {"h", "m"} <= {text.lower() for text in recode}:
        recode = {}  # M is mujer beside hombre
    elif not recode:
        key = _KEY.findall(words.plain(f"{name} {column.label}"))
        stated = {a or d: term for a, b, c, d in key for term in sexes if (b or c) in sexes[term]}
        flag = column.said({term: [w for w in also if len(w) > 1] for term, also in sexes.items()})
        answers = column.answers()
        if len(set(stated.values())) == 2:
            recode, why = stated, "its heading or label gives the codes"
        elif len(flag) == 1 and not key and column.share(answers) == 1:
            other = {"M": "F", "F": "M"}[flag[0]]
            recode = {
                text: flag[0] if a == "Y" else other for text, a in answers.items() if a != "U"
            }
            why = "its name asks a question that its values answer"
    if column.share(recode) < 0.5:
        known = table.beside(column.texts, "SEX").dropna()
        pairs = {*zip(column.texts[known.index], known, strict=True)}
        if pairs and len(pairs) == len(dict(pairs)):
            meant = " and ".join(f"{code} is {sex}" for code, sex in sorted(pairs))
            raise Doubt(f"another column gives the sex in words, and by it {meant}")
        codes = dict.fromkeys(column.distinct[:MAX_ARMS], "M or F")
        reason = f"nothing says which of {column.shown} is male"
        raise Doubt(reason, {"SEX": {"column": name, "recode": codes}})
    if not table.steady(column):
        raise Doubt("it changes within a subject")
    value = guessed({"column": name, "recode": recode}, f"{column.title} is the sex: {why}")
    add_fact(table, "SEX", column.texts.map(recode).dropna(), {"SEX": value})


def _age(table: Table) -> None:
    ages = [column for column in table.left if is_age(column)]
    ages.sort(key=lambda column: column.stated_units(AGE_UNITS) != ["YEARS"])
    for column in ages:
        if column not in table.left:
            continue
        with table.judging(column):
            column.refuse_objections(hints()["unit_words"]["DAYS"])
            values, missing = units.without_codes(column, 0, OLDEST)
            if not table.steady(column):
                raise Doubt("it changes within a subject", {"AGE": column.name})
            unit, why = _age_unit(table, column, values)
            value: Plain = {"column": column.name, **missing}
            rest = [c for c in ages if c.stated_units(AGE_UNITS) == ["MONTHS"] and c is not column]
            if unit == "YEARS" and rest and rest[0].floats.max() < 12 and not missing:
                years, months = (f"number(`{c.name}`)" for c in (column, rest[0]))
                whole = f"coalesce({years}, 0) + coalesce({months}, 0) / 12"
                value = {"formula": f"{whole} if count({years}, {months}) > 0 else null"}
                values = values.add(rest[0].floats / 12, fill_value=0)
                why += f", and {rest[0].name} is under 12, so it is the months over"
                table.take(rest[0])
            why = f"{column.title} is the age in {unit.lower()}: {why}"
            entry = {"AGE": guessed(value, why), "AGEU": {"constant": unit}}
            add_fact(table, "AGE", _in_years(values, unit), entry)


def _in_years(ages: pd.Series, unit: str) -> pd.Series:
    days = standard_terms().age_units
    return ages * days[unit.lower()] / days["years"]


def _age_unit(table: Table, column: Column, ages: pd.Series) -> tuple[str, str]:
    suggestion = {"AGE": column.name, "AGEU": {"constant": "YEARS or MONTHS"}}
    if any(c.says("age") and c.says(hints()["roles"]["unit"]) for c in table.left):
        raise Doubt("another column gives its unit, which may differ by subject", suggestion)
    weights = table.beside(ages, "raw weight")
    ratios = {unit: units.to_usual_weight(weights, _in_years(ages, unit)) for unit in AGE_UNITS}
    fitting = [unit for unit, ratio in ratios.items() if units.is_usual(ratio)]
    if len(stated := column.stated_units(AGE_UNITS)) == 1:
        if _in_years(ages, stated[0]).median() > OLDEST:
            raise Doubt("its values are too high for the unit in its name", suggestion)
        return stated[0], "its name or label says so"
    if ages.isin([0, 1, 2, 3, 4]).all() and not fitting:
        raise Doubt(f"its values, {column.shown}, may be codes of age groups", suggestion)
    if fitting:
        best, *others = sorted(fitting, key=lambda unit: abs(np.log(ratios[unit])))
        if others and abs(np.log(ratios[others[0]])) < 2 * abs(np.log(ratios[best])):
            raise Doubt("the weights fit its values in more than one unit", suggestion)
        return best, "the subjects' weights are usual for that"
    # Children's ages in months start near 6 and are spread evenly. Ages in years are not.
    low, middle, high = ages.min(), ages.median(), ages.max()
    if (ages <= OLDEST).mean() < MOST or (low <= 13 and high >= 20 and middle >= 0.35 * high):
        raise Doubt(f"its values, {low:g} to {high:g}, could be years or months", suggestion)
    return "YEARS", f"it runs from {low:g} to {high:g}, unlike children's ages in months"
