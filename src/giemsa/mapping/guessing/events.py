"""Symptoms, adverse events, pregnancy and the last day of follow-up."""

from giemsa.mapping.guessing import words
from giemsa.mapping.guessing.column import MOST, Column, Doubt, guessed
from giemsa.mapping.guessing.measures import timed
from giemsa.mapping.guessing.table import Table
from giemsa.mapping.guessing.words import Plain, hints


def events(table: Table) -> None:
    for column in table.named("event")[:1]:
        with table.judging(column):
            if column.numeric or column.share(column.answers()) > 0.5:
                raise Doubt(f"its values, {column.shown}, name no event")
            why = f"{column.title} names adverse events, such as {column.shown}"
            why += ", which began on the row's day" * bool(table.when)
            table.add("AE", table.when | guessed({"AETERM": column.name}, why))
    for column in table.named("pregnant")[:1]:
        with table.judging(column):
            test = {"name": "Pregnant Indicator", "result": _yes_or_no(column)}
            when = timed(table, column, "RP", {"PREGIND": test}, lasting=True)
            why = f"{column.title} answers whether the subject is pregnant; {when.why}"
            table.add_test("RP", when.settings, "PREGIND", guessed(test, why))
    for column in table.named("last_day")[:1]:
        with table.judging(column):
            if not column.numeric or not table.steady(column):
                raise Doubt("it is not one day for each subject")
            entry = {
                "where": f"present(`{column.name}`)",
                "once": True,
                "day": column.name,
                "DSTERM": {"constant": "LAST DAY OF FOLLOW-UP"},
            }
            why = f"{column.title} is the last day of follow-up, up to {column.floats.max():g}"
            table.add("DS", guessed(entry, why))
    symptoms = words.symptom_words()
    table.each(lambda column: column.said(symptoms), lambda column: _symptom(table, column))


def _yes_or_no(column: Column) -> Plain:
    recode = column.answers()
    # Beside a 2, a 1 could be no, yes or a grade.
    if column.share(recode) < MOST or (column.floats == 2).any():
        codes = dict.fromkeys(column.distinct[:5], "Y or N")
        reason = f"its values, {column.shown}, are not plainly yes and no"
        raise Doubt(reason, {"column": column.name, "recode": codes})
    return {"column": column.name, "recode": recode}


def _symptom(table: Table, column: Column) -> None:
    term, *others = column.said(words.symptom_words())
    own = [*words.symptom_words()[term], *hints()["words"]["history"], "sx", "symptom", "symptoms"]
    column.refuse_objections(own)
    if others or (words.spans(column.words, own) and column.other_words(own)):
        raise Doubt(f"its name speaks of {term.lower()}, and of more besides")
    entry: Plain = {"SATERM": {"constant": term}}
    if column.says("history"):
        entry = {"SATERM": {"constant": f"HISTORY OF {term}"}, "SADECOD": {"constant": term}}
    entry |= {"SAPRESP": {"constant": "Y"}, "SAOCCUR": _yes_or_no(column)}
    if table.long and not column.at and table.repeated(column) and len(column.distinct) > 1:
        raise Doubt("it is the same on each of a subject's rows, so its day is unknown", entry)
    when = timed(table, column, "SA", entry)
    table.refuse_repeats(str(entry["SATERM"]), column, column.texts, when.days)
    why = f"{column.title} answers a question about {term.lower()}: {column.shown}; {when.why}"
    table.add("SA", when.settings | guessed(entry, why))
