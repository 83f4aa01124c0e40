"""Parasite counts, and whether parasites were seen."""

import re

from giemsa.mapping.guessing import units, words
from giemsa.mapping.guessing.column import MOST, Column, Doubt, guessed
from giemsa.mapping.guessing.measures import timed
from giemsa.mapping.guessing.table import Table
from giemsa.mapping.guessing.words import Plain, hints
from giemsa.mapping.results import standard_terms

_AGAINST_CELLS = re.compile(r"(\d+)[ _]?(wbc|rbc)")
_CELLS = ("wbc", "rbc")


def _own_words() -> list[str]:
    listed = [hints()["words"][each] for each in ("parasite", "gametocyte", "density")]
    return [*words.leaves([*listed, hints()["species"], hints()["methods"]["MB"]]), "malaria"]


def is_parasites(column: Column) -> bool:
    slide = [word for word in hints()["methods"]["MB"]["MICROSCOPY"] if word != "bin"]
    named = column.says("parasite") or column.says("gametocyte") or column.said(hints()["species"])
    method = column.says([*slide, *hints()["methods"]["MB"]["RAPID TEST"], "density", "qpcr"])
    return bool(named) or (method and not column.other_words(_own_words()))


def is_count(column: Column) -> bool:
    return is_parasites(column) and column.floats.max() >= hints()["density"]["telling"]


def count(table: Table) -> None:
    for column in table.named("species"):
        with table.judging(column):
            if column.share(column.recode(standard_terms().parasites.names)) < 0.5:
                raise Doubt(f"its values, {column.shown}, name no species")
            test = {"result": column.name}
            when = timed(table, column, "MB", {"MCORGIDN": test}, lasting=table.long)
            why = f"{column.title} names species, such as {column.shown}; {when.why}"
            table.add_test("MB", when.settings, "MCORGIDN", guessed(test, why))
    table.each(is_parasites, lambda column: _add(table, column))


def _add(table: Table, column: Column) -> None:
    species = column.said(hints()["species"])
    if len(species) > 1:
        raise Doubt("its name speaks of several species")
    column.refuse_objections(_own_words())
    measured = column.says("density") or column.stated_units(["/uL"]) or column.label
    if (
        unknown := column.other_words(_own_words(), _CELLS, ["200wbc", "500wbc", "1000rbc"])
    ) and not measured:
        raise Doubt(f"its name speaks of parasites, but '{unknown[0]}' is not understood")
    code = (species or ["PLSMDM"])[0] + ("S" if column.says("gametocyte") else "A")
    methods = column.said(hints()["methods"]["MB"])[:1]
    terms = standard_terms()
    flags = {"POSITIVE": ["1", "oui", "si", "sim"], "NEGATIVE": ["0", "non", "nao"]}
    recode = column.recode(terms.results, terms.parasites.results, flags)
    test: Plain
    if column.share(recode) >= MOST and not column.floats.max() > 1:
        if methods and methods != ["MICROSCOPY"]:
            code = code[:-1] if code.endswith("A") else code
        test = {"result": {"column": column.name, "recode": recode}}
        values, why = column.texts.map(recode), f"present or absent, as {column.shown}"
        if not methods and not code.endswith("S") and table.trial.has_counts:
            reason = "it names no method, and beside the counts it may be a PCR or a rapid test"
            raise Doubt(reason, {code: test | {"MBMETHOD": {"constant": "MICROSCOPY or PCR"}}})
    else:
        test, why = _density(column, code)
        values = column.floats.round()
    when = timed(table, column, "MB", {code: test})
    table.refuse_repeats(code + "".join(methods), column, values, when.days)
    test |= {"MBMETHOD": {"constant": methods[0]}} if methods else {}
    why += f", by {methods[0]} as it is named" if methods else ""
    why += "" if species else ", of no stated species"
    table.add_test(
        "MB", when.settings, code, guessed(test, f"{column.title} is {code}, {why}; {when.why}")
    )


def _density(column: Column, code: str) -> tuple[Plain, str]:
    limits = hints()["density"]
    suggestion = {code: {"result": column.name, "unit": "/uL, /200 WBC or %"}}
    if not column.numeric:
        raise Doubt(f"its values, {column.shown}, are neither counts nor known results")
    values, missing = units.without_codes(column, 0, limits["at_most"])
    result = {"column": column.name, **missing} if missing else column.name
    if values.empty or values.min() < 0 or values.max() > limits["at_most"]:
        raise Doubt("some of its values cannot be counts", suggestion)
    stated = column.stated_units(["/uL", "%"])
    if cells := _AGAINST_CELLS.search(words.plain(f"{column.name} {column.label}")):
        stated.append(f"/{cells[1]} {cells[2].upper()}")
    spread = f"its values run from {values.min():g} to {values.max():g}"
    if len(stated) == 1 and not (stated == ["%"] and values.max() > 100):
        return {"result": result, "unit": stated[0]}, f"in {stated[0]} as its name or label says"
    real = values[~units.is_code(values)]
    if stated or column.says(_CELLS) or not real.max() >= limits["telling"]:
        raise Doubt(f"{spread}, which does not settle their unit", suggestion)
    return {"result": result, "unit": "/uL"}, f"in /uL since {spread}"
