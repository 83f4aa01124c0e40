"""Doses. A drug's name alone is not enough: the column may be a concentration or a flag."""

from collections.abc import Iterable

import pandas as pd

from giemsa.mapping.guessing import units, words
from giemsa.mapping.guessing.column import Column, Doubt, guessed
from giemsa.mapping.guessing.measures import timed
from giemsa.mapping.guessing.table import Table
from giemsa.mapping.guessing.timing import LONGEST_COURSE
from giemsa.mapping.guessing.words import Plain, hints

UNITS = ("mg/kg", "mg")
MOST_TABLETS = 10
HIGHEST_MG = 5000


def drugs_named(column: Column) -> list[str]:
    """Those of the longest spelling, so that DHA PQ is not primaquine."""
    return _drugs(column.words) or _drugs(column.label_words)


def _drugs(said: words.Words) -> list[str]:
    found = {drug: len(words.spans(said, also)) for drug, also in words.drug_words().items()}
    return [drug for drug, length in found.items() if 0 < length == max(found.values())]


def doses(table: Table) -> None:
    _listed(table)
    taken: dict[str, Column] = {}
    named = [c for c in table.left if c.numeric and drugs_named(c)]
    for column in sorted(named, key=lambda column: "mg/kg" in column.stated_units(UNITS)):
        with table.judging(column):
            drug, *others = drugs_named(column)
            own = [*words.drug_words()[drug], *hints()["words"]["dose"], "day"]
            column.refuse_objections(own)
            entry: Plain = {"INTRT": {"constant": drug}, "INDOSE": column.name}
            suggestion = entry | {"INDOSU": {"constant": "mg or mg/kg"}}
            if not (column.says("dose") or column.stated_units(UNITS)):
                raise Doubt("nothing says that it is a dose and not a concentration", suggestion)
            if others or "+" in drug:
                raise Doubt("it names several drugs, and not which one it measures", suggestion)
            unknown = column.other_words(own) if _drugs(column.words) else ()
            if unknown or column.says(["total", "tablets", "tabs", "salt"]):
                raise Doubt("it may be a total or a count of tablets, not one dose", suggestion)
            unit, why = _unit(table, column, [drug], suggestion)
            entry["INDOSU"] = {"constant": unit}
            when = timed(table, column, "IN", entry)
            if drug in taken and when.days.isin(timed(table, taken[drug], "IN", entry).days).all():
                raise Doubt(f"{taken[drug].name} was taken for the doses of {drug.lower()}", entry)
            table.refuse_repeats(drug, column, column.floats, when.days)
            taken[drug] = column
            if column.floats.notna().all():
                entry["where"] = f"number(`{column.name}`) > 0"
            why = (
                f"{column.title} is a dose of {drug.lower()} {why}; {when.why}. Is it base or salt?"
            )
            table.add("IN", when.settings | guessed(entry, why))


def _unit(table: Table, column: Column, drugs: Iterable[str], suggestion: Plain) -> tuple[str, str]:
    values = units.without_codes(column, 0, HIGHEST_MG)[0]
    values = values[values > 0]
    if values.empty or (values == 1).all():
        raise Doubt(f"its values, {column.shown}, are a flag and not amounts", suggestion)
    ranges = [hints()["doses"][drug] for drug in drugs if drug in hints()["doses"]]
    per_kg = {
        "mg/kg": values.median(),
        "mg": (values / table.beside(values, "kg")).dropna().median(),
    }
    fitting = [u for u, dose in per_kg.items() if any(a <= dose <= b for a, b in ranges)]
    if stated := column.stated_units(UNITS)[:1]:
        unit = stated[0]
        if ranges and pd.notna(per_kg[unit]) and unit not in fitting:
            reason = f"its median comes to {per_kg[unit]:.3g} mg/kg, unlike one dose of this drug"
            raise Doubt(reason, suggestion)
        return unit, f"in {unit}, as its name or label says"
    if values.max() <= MOST_TABLETS and (values % 0.25 == 0).all():
        raise Doubt(f"its values, {column.shown}, could be tablets", suggestion)
    if len(fitting) != 1 or pd.isna(per_kg["mg"]):
        raise Doubt("it states no unit, and the weights do not settle one", suggestion)
    (unit,) = fitting
    return unit, f"in {unit}, as its median then is a usual {per_kg[unit]:.2g} mg/kg"


def _listed(table: Table) -> None:
    """A drug on each row, with its dose and unit beside it, as in trt1, dos1 and dosunit1."""
    for drug in [c for c in table.left if c.rank("drug") is not None and not c.numeric]:
        dose, unit = (
            next((c for c in table.left if c.rank(role) is not None and c.at == drug.at), None)
            for role in ("dose", "unit")
        )
        named = {each for text in drug.distinct for each in _drugs(words.words_of(text))}
        if not named or not (table.when or table.hour) or (dose is None and table.repeated(drug)):
            continue
        entry: Plain = {"INTRT": drug.name}
        if dose is not None and table.repeated(drug):
            late = table.days.reindex(dose.texts.index).max() > LONGEST_COURSE
            if late and table.repeated(dose) and any(code != "DM" for code, _ in table.entries):
                reason = "it is copied down the visits, so it does not say when doses were given"
                table.decline(drug, reason, {"ARM": drug.name})
                table.decline(dose, reason)
                continue
            entry["where"] = f"present(`{dose.name}`)"
        table.take(drug)
        why = f"{drug.title} names drugs given on the row's day, such as {drug.shown}"
        if dose is not None and dose.numeric:
            with table.judging(dose):
                suggestion = {"INDOSE": dose.name, "INDOSU": {"constant": "mg, mg/kg or tablet"}}
                if unit is not None:
                    table.take(unit)
                    stated, how = unit.name, f"in the unit of {unit.name}"
                elif len(named) > 1 and not dose.stated_units(UNITS):
                    raise Doubt("it states no unit, and is of several drugs", suggestion)
                else:
                    stated, how = _unit(table, dose, named if len(named) == 1 else (), suggestion)
                entry |= {"INDOSE": dose.name, "INDOSU": stated if unit else {"constant": stated}}
                why += f", and {dose.name} is one dose {how}"
        hour = {"INSTHR": table.hour} if table.hour else {}
        table.add("IN", table.when | hour | guessed(entry, why))
