"""Laboratory tests and vital signs."""

from dataclasses import replace

import pandas as pd

from giemsa.mapping.guessing import timing, units, words
from giemsa.mapping.guessing.column import MOST, Column, Doubt, guessed
from giemsa.mapping.guessing.table import Table
from giemsa.mapping.guessing.words import Plain, hints
from giemsa.mapping.results import standard_terms

# Haematocrit in per cent over haemoglobin, in each unit of haemoglobin.
HAEMATOCRIT_RATIOS = {"g/dL": (2.5, 3.6), "mmol/L": (4.2, 5.6)}
USUAL_BMI = (12, 29)
MAX_TESTS = 200


def tests_named(column: Column) -> list[str]:
    return column.said({code: test["words"] for code, test in hints()["tests"].items()})


def _own_words(code: str) -> list[str]:
    test = hints()["tests"][code]
    methods = words.leaves(hints()["methods"][test["domain"]])
    return [*test["words"], *test.get("also", ()), *methods, "count"]


def _holding(table: Table, code: str) -> list[Column]:
    """The columns that are plainly of this test, whether or not they have been mapped."""
    return [
        column
        for column in table.columns
        if code in tests_named(column)
        and not column.other_words(_own_words(code))
        and units.fitting(column, hints()["tests"][code]["units"])
    ]


def note_sizes(table: Table) -> None:
    """Weights and heights as written, which settle the unit of age and are settled by it."""
    for code in ("WEIGHT", "HEIGHT"):
        for column in _holding(table, code)[:1]:
            values = units.without_codes(column, 0.1, 350)[0]
            table.trial.known.setdefault(f"raw {code.lower()}", table.by_subject(values))


def split_listed(table: Table) -> None:
    """A table with a test on each row, as a column for each test and unit."""
    if not (table.named("test") and table.named("result")):
        return
    test, result, unit = table.named("test")[0], table.named("result")[0], table.named("unit")[:1]
    keys = pd.DataFrame({column.name: column.texts for column in (test, *unit)})
    if len(test.distinct) > MAX_TESTS:
        return
    table.take(test, result, *unit)
    for _, rows in keys.dropna(subset=[test.name]).groupby(list(keys), dropna=False):
        pairs = rows.iloc[0]
        where = " and ".join(
            f"missing(`{name}`)" if pd.isna(text) else f"`{name}` == {text!r}"
            for name, text in pairs.items()
        )
        stem = " ".join(pairs.dropna())
        part = result.within(rows.index, stem=stem, label=stem, where=where)
        table.left += [part] if len(part.texts) else []


def measure(table: Table) -> None:
    """The plainest names go first, so that they stand against any rival."""

    def obscurity(column: Column) -> tuple[int, bool, bool]:
        unknown = min(len(column.other_words(_own_words(code))) for code in tests_named(column))
        return unknown, table.long and table.repeated(column), "number" in column.at

    taken: dict[str, list[tuple[Column, timing.When, list[str]]]] = {}
    for column in sorted(filter(tests_named, table.left), key=obscurity):
        with table.judging(column):
            code = _which(column)
            hint = hints()["tests"][code]
            domain = hint["domain"]
            column.refuse_objections(_own_words(code))
            test, values, why = _result(table, column, code)
            methods = column.said(hints()["methods"][domain])[:1]
            when = timed(table, column, domain, {code: test}, lasting=hint.get("lasting", False))
            unknown = column.other_words(_own_words(code)) if not column.label else ()
            if unknown and when.assumed and not hint.get("lasting"):
                raise Doubt(f"it has no day, and '{unknown[0]}' may speak of one", {code: test})
            for other, theirs, their_methods in taken.get(code, []):
                rival = when.days.dropna().isin(theirs.days).all() and not column.where
                if rival and (methods == their_methods or not methods):
                    raise Doubt(f"{other.name} was taken for {code} on the same days", {code: test})
            table.refuse_repeats(
                code, column, values.round(1) if column.numeric else values, when.days
            )
            taken.setdefault(code, []).append((column, when, methods))
            if methods and (domain == "LB" or code == "TEMP"):
                test["LBMETHOD" if domain == "LB" else "VSLOC"] = {"constant": methods[0]}
            if code == "WEIGHT" and test["unit"] == "kg":
                table.trial.known.setdefault("kg", table.by_subject(values))
            why = f"{column.title} is {code}, {why}; {when.why}"
            table.add_test(domain, when.settings, code, guessed(test, why))


def timed(
    table: Table, column: Column, domain: str, suggestion: Plain, *, lasting: bool = False
) -> timing.When:
    """As `timing.when`, with the column's filter, and with a suggestion if the day is unknown."""
    try:
        when = timing.when(table, column, domain, lasting=lasting)
    except Doubt as doubt:
        raise Doubt(doubt.reason, {"day": {"constant": "?"}, **suggestion}) from None
    return when._replace(settings=when.settings | ({"where": column.where} if column.where else {}))


def _which(column: Column) -> str:
    """`ht` is a haematocrit or a height, as its values say. `hb_hct` is neither."""
    tests, named = hints()["tests"], tests_named(column)
    by_name, by_label = (
        {code for code in named if words.spans(each, tests[code]["words"])}
        for each in (column.words, column.label_words)
    )
    if by_name and by_label and not by_name & by_label:
        raise Doubt(f"its name says {min(by_name)} and its label {min(by_label)}")
    others = [*words.leaves([test["words"] for test in tests.values()]), *hints()["words"]["age"]]
    others += [*hints()["words"]["parasite"], *hints()["words"]["dose"]]
    alone = [
        code
        for code in named
        if code in ((by_name & by_label) or by_name or by_label)
        and not words.spans(words.without(column.words, _own_words(code)), others)
    ]
    if not alone:
        raise Doubt("its name speaks of more than one thing")
    return next((code for code in alone if units.fitting(column, tests[code]["units"])), alone[0])


def _result(table: Table, column: Column, code: str) -> tuple[Plain, pd.Series, str]:
    ranges = hints()["tests"][code]["units"]
    suggestion: Plain = {code: {"result": column.name, "unit": " or ".join(ranges)}}
    if code == "G6PD" and not column.numeric:
        recode = column.recode(standard_terms().g6pd_results)
        if column.share(recode) < 0.5:
            raise Doubt(f"its values, {column.shown}, are no known results of a G6PD test")
        return {"result": column.name}, column.texts, f"in words such as {column.shown}"
    if not column.numeric:
        raise Doubt(f"its values, {column.shown}, are not numbers")
    numbers = units.without_codes(column, 0, 9)[0]
    if numbers.isin(range(5)).all():
        if code == "G6PD":
            codes = dict.fromkeys(column.distinct, "NORMAL or DEFICIENT")
            suggestion = {code: {"result": {"column": column.name, "recode": codes}}}
        raise Doubt(f"its values, {column.shown}, are codes and not measurements", suggestion)
    unit, why = _unit(table, column, code, suggestion)
    values, missing = units.without_codes(column, *ranges[unit][:2])
    result = {"column": column.name, **missing} if missing else column.name
    why = f"in {unit} since its values run from {values.min():g} to {values.max():g}{why}"
    why += "".join(f", and {text} means missing" for text in missing.get("missing", ()))
    return {"result": result, "unit": unit}, column.floats, why


def _unit(table: Table, column: Column, code: str, suggestion: Plain) -> tuple[str, str]:
    ranges = hints()["tests"][code]["units"]
    stated, shares = column.stated_units(ranges), units.fitting(column, ranges)
    stated = stated[:1] if "10^9/L" in stated else stated
    values = column.floats.dropna()
    spread = f"its values, {values.min():g} to {values.max():g} with median {values.median():g},"
    if len(stated) == 1:
        # A stated unit needs no usual median: a study may be of the deficient or the anaemic.
        low, high = ranges[stated[0]][:2]
        if units.without_codes(column, low, high)[0].between(low, high).mean() >= MOST:
            return stated[0], " and its name or label says so"
        raise Doubt(f"{spread} do not fit the {stated[0]} of its name or label", suggestion)
    if not shares:
        raise Doubt(f"{spread} are not usual for {code} in any one unit", suggestion)
    possible = units.best(shares)
    if code == "WEIGHT" and possible != ["g"]:
        return _weight_unit(
            table, values, possible, Doubt(f"{spread} could be kg or lb", suggestion)
        )
    comparable = code == "HGB" and set(possible) <= HAEMATOCRIT_RATIOS.keys()
    if comparable and (ratio := _haematocrit_ratio(table, column)) is not None:
        why = f"the haematocrit is {ratio:.1f} times it"
        for unit, (low, high) in HAEMATOCRIT_RATIOS.items():
            if low <= ratio <= high and unit in possible:
                return unit, f" and {why}"
        raise Doubt(f"{why}, so one of the two is not what it seems", suggestion)
    if len(possible) > 1:
        raise Doubt(f"{spread} could be {' or '.join(possible)}", suggestion)
    return possible[0], ""


def _haematocrit_ratio(table: Table, column: Column) -> float | None:
    for other in _holding(table, "HCT"):
        for position, at in enumerate(column.members.values()):
            if at in (times := list(other.members.values())):
                ours, theirs = (
                    units.without_codes(replace(each, parts=(each.parts[part],)), 0.01, 70)[0]
                    for each, part in ((column, position), (other, times.index(at)))
                )
                ratios = (theirs * (100 if theirs.median() < 1 else 1) / ours).dropna()
                if len(ratios):
                    return float(ratios.median())
    return None


def _weight_unit(
    table: Table, values: pd.Series, possible: list[str], doubt: Doubt
) -> tuple[str, str]:
    in_kg = {"kg": 1.0, "lb": float(standard_terms().tests["WEIGHT"].units["lb"])}  # type: ignore[arg-type]
    ratio = units.to_usual_weight(values, table.beside(values, "AGE"))
    heights = table.beside(values, "raw height")
    bmi = (values / (heights / (100 if heights.median() > 3 else 1)) ** 2).dropna().median()
    for unit, factor in in_kg.items():
        if units.is_usual(ratio * factor):
            return unit, " and are usual for the subjects' ages"
        if pd.isna(ratio) and USUAL_BMI[0] <= bmi * factor <= USUAL_BMI[1]:
            return unit, " and are usual for the subjects' heights"
    if possible == ["kg"] and pd.isna(ratio):
        return "kg", ", too low for pounds"
    raise doubt
