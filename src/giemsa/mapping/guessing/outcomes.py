"""The contributor's own outcomes, and the results of genotyping. Mostly known by their values."""

from functools import cache

import pandas as pd

from giemsa.mapping.guessing import timing, words
from giemsa.mapping.guessing.column import Column, Doubt, guessed
from giemsa.mapping.guessing.table import Table
from giemsa.mapping.guessing.words import Plain, hints
from giemsa.settings.merging import built_in_section

CLASSES = {"ACPR", "ETF", "LCF", "LPF"}
GENOTYPED = {"RECRUDESCENCE", "REINFECTION"}
INTERPRETATIONS = {*GENOTYPED, "INDETERMINATE", "NOT GENOTYPED"}
MAX_WORDINGS = 30
KNOWN = 0.6


@cache
def _response() -> Plain:
    return dict(built_in_section("falciparum", "response"))


def _recode(column: Column) -> dict[str, str]:
    if len(column.distinct) > MAX_WORDINGS:
        return {}
    recode = column.recode(_response()["outcome_words"], hints()["outcomes"])
    # R alone could be either. Beside a word for a new infection it is not.
    if "REINFECTION" in recode.values() and "RECRUDESCENCE" not in recode.values():
        recode |= {text: "RECRUDESCENCE" for text in column.distinct if text.upper() == "R"}
    return recode if column.share(recode) >= KNOWN else {}


def _marker(column: Column) -> str | None:
    said = words.words_of(column.name.replace("<number>", "")) + column.label_words
    return next((m.upper() for m in hints()["markers"] if words.spans(said, [m])), None)


def outcomes(table: Table) -> None:
    corrected = []
    for column in list(table.left):
        recode = _recode(column)
        terms, named = set(recode.values()), column.says("pcr") or _marker(column)
        spelt_out = any(len(text) > 5 for text, term in recode.items() if term in GENOTYPED)
        if terms & CLASSES and (len(terms) > 1 or "ACPR" in terms or column.says("outcome")):
            with table.judging(column):
                _outcome(table, column, recode)
                corrected += [column] if terms & GENOTYPED else []
        elif terms & GENOTYPED and (named or spelt_out):
            with table.judging(column):
                _interpretation(table, column, recode)
    for column in corrected[-1:] if "INTP" not in table.trial.results else ():
        _interpretation(table, column, _recode(column))
    table.each(lambda c: c.says("probability") and c.says("pcr"), lambda c: _probability(table, c))
    for column in list(table.left):
        if _marker(column):
            reason = (
                "it seems to hold alleles. Give each marker's verdict: alleles are not compared"
            )
            table.decline(column, reason)
        elif genes := column.said(hints()["genes"]):
            with table.judging(column):
                _gene(table, column, genes[0])


def coded_outcomes(table: Table) -> None:
    """What is named as an outcome, in values that are not understood."""
    for column in list(table.left):
        if column.says("outcome") or column.says("pcr"):
            code, terms = ("INTP", GENOTYPED) if column.says("pcr") else ("WHOMAL01", CLASSES)
            codes = dict.fromkeys(column.distinct[:6], " or ".join(sorted(terms)))
            reason = f"it may be an outcome, but nothing says what {column.shown} mean"
            table.decline(
                column, reason, {code: {"result": {"column": column.name, "recode": codes}}}
            )


def _timing(table: Table, column: Column) -> Plain:
    """An outcome needs no day, and one copied down a subject's rows is not of each row's day."""
    if table.long and table.repeated(column):
        return {"once": True}
    return (
        {}
        if column.at.keys() - {"number"} or (table.describes_people and not table.long)
        else dict(table.when)
    )


def _outcome(table: Table, column: Column, recode: dict[str, str]) -> None:
    code = _response()["stated_tests"][0]
    kept: Plain = {text: None if term == "NOT GENOTYPED" else term for text, term in recode.items()}
    result = {"column": column.name, "recode": kept, "otherwise": "keep"}
    test: Plain = {"name": "WHO Treatment Outcome", "result": result}
    table.refuse_repeats(code, column, column.texts, column.time_of_each("day"))
    why = f"{column.title} is the contributor's outcome: it holds {column.shown}"
    if kind := next((each for each in ("day", "number") if each in column.at), None):
        horizons = {at[kind] for at in column.members.values()}
        if kind == "day" or horizons <= {28, 42}:
            test["RSCAT"] = {
                "constant": f"DAY <{kind}>" if column.wide else f"DAY {column.at[kind]}"
            }
            why += ", for the day in its name"
    table.add_test("RS", _timing(table, column), code, guessed(test, why))


def _interpretation(table: Table, column: Column, recode: dict[str, str]) -> None:
    code, marker = _response()["genotyping"]["result_test"], _marker(column)
    kept = {text: term if term in INTERPRETATIONS else None for text, term in recode.items()}
    test: Plain = {"name": "Interpretation", "result": {"column": column.name, "recode": kept}}
    table.refuse_repeats(marker or code, column, column.texts, column.time_of_each("day"))
    why = f"{column.title} is the verdict of {marker or 'genotyping'}: it holds {column.shown}"
    test |= {"PFGENRI": {"constant": marker}} if marker else {}
    # The 28 of pcr_d28 is a horizon, not the day of the failure, so each goes in undated.
    for name in column.members:
        own = test | {"result": test["result"] | {"column": name}}
        table.add_test("PF", _timing(table, column), code, guessed(own, why))


def _probability(table: Table, column: Column) -> None:
    if not column.floats.between(0, 1).all() or column.says(["reinfection"]):
        raise Doubt("it is not plainly a probability of recrudescence, from 0 to 1")
    test = {"name": "Probability of Recrudescence", "result": column.name}
    why = f"{column.title} is the probability of recrudescence: it lies from 0 to 1"
    code = _response()["genotyping"]["probability_test"]
    table.add_test("PF", _timing(table, column), code, guessed(test, why))


def _gene(table: Table, column: Column, gene: str) -> None:
    if column.numeric or (
        gene == "CYP2D6" and pd.Series(column.distinct).str.count(r"\*").mean() < 1
    ):
        raise Doubt(f"its values, {column.shown}, are not genotypes of {gene}")
    code, name = ("NUC", "Nucleotide") if gene == "CYP2D6" else ("GENOTYPE", "Genotype")
    test = {"name": name, "result": column.name, "PFGENRI": {"constant": gene}}
    # The number in such a name is a codon.
    if "number" in column.at or column.other_words(
        hints()["genes"][gene], ["genotype", "mutation"]
    ):
        test["PFGENTRG"] = {"constant": column.name}
    when = {} if "number" in column.at else timing.when(table, column, "PF", lasting=True).settings
    why = f"{column.title} is a genotype of {gene}: it holds {column.shown}"
    table.add_test("PF", when, code, guessed(test, why))
