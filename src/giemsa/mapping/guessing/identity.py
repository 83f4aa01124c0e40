"""Which column names the subject in each table, so that the tables meet."""

import pandas as pd

from giemsa.findings import ROW
from giemsa.mapping.guessing import words
from giemsa.mapping.guessing.column import MOST, Column, guessed
from giemsa.mapping.guessing.table import Table

SHARED = 0.5


def identify(tables: list[Table], study: str) -> tuple[list[Table], dict[Table, str]]:
    """The tables that can be mapped, that with most subjects first; and why the others cannot."""
    chosen, refused = _subject_columns(tables)
    if not chosen:
        first = tables[0]
        first.who = first.raw.cells[ROW].astype("str")
        why = "no column names a subject, so each row is taken for one. Is that so?"
        first.spec["study"] = guessed({"constant": study}, f"the study is called {study}")
        first.site = _grouping(first, "site")
        first.spec["subject"] = [guessed({"column": ROW}, why)]
        return [first], {table: why for table, why in refused.items() if table is not first}
    for table, (column, why) in chosen.items():
        table.take(column)
        table.who = column.texts
        table.spec["study"] = guessed({"constant": study}, "the study is named after its file")
        table.spec["subject"] = [guessed({"column": column.name}, why)]
    studies = {table: _grouping(table, "study") for table in chosen}
    for table, named in studies.items() if all(studies.values()) else ():
        assert named is not None
        table.take(named)
        why = f"{named.title} names the study: {named.shown}"
        table.spec["study"] = guessed({"column": named.name}, why)
        table.who = (named.texts + "-" + table.who).dropna()
    for table in chosen:
        table.site = _grouping(table, "site")
    if any(table.site and not table.steady(table.site) for table in chosen):
        for table in list(chosen):
            if table.site is None:
                refused[table] = "sites use the same subject numbers, and it has no site"
                del chosen[table]
                continue
            why = f"one number is used at several sites, so {table.site.name} is part of the name"
            table.spec["subject"].insert(0, guessed({"column": table.site.name}, why))
            table.who = (table.site.texts + "-" + table.who).dropna()
    return sorted(chosen, key=lambda table: -table.who.nunique()), refused


def _grouping(table: Table, role: str) -> Column | None:
    few = max(table.who.nunique() / 2, 2)
    whole = (c for c in table.named(role) if len(c.texts) >= MOST * len(table.who))
    return next((column for column in whole if len(column.distinct) <= few), None)


def _candidates(table: Table) -> list[Column]:
    """Best first. One under which a subject has two sexes or ages is the worse for it."""
    named = table.named("subject")
    named += [
        column
        for column in table.left
        if not column.at and column not in named and _like_an_identifier(column)
    ]
    traits = [c for c in table.left if not c.at and (c.says("sex") or c.words == ("age",))]
    most = max((len(column.distinct) for column in named), default=0)

    def faults(column: Column) -> tuple[bool, bool, bool]:
        keys = column.texts
        for site in table.named("site")[:1]:
            keys = keys + site.texts
        torn = (each.texts.groupby(keys).nunique().gt(1).mean() > SHARED for each in traits)
        grouping = column.rank("study") is not None and len(column.distinct) < most / 2
        return grouping, len(column.texts) < SHARED * len(table.raw.cells), any(torn)

    return sorted(named, key=faults)


def _like_an_identifier(column: Column) -> bool:
    roles = words.hints()["roles"]
    rest = words.without(column.words, words.hints()["words"]["id"])
    ends = words.joined(column.stem).endswith("id") and len(column.distinct) > len(column.texts) / 2
    return ends or (column.says("id") and bool(words.spans(rest, [*roles["subject"], "study"])))


def _subject_columns(
    tables: list[Table],
) -> tuple[dict[Table, tuple[Column, str]], dict[Table, str]]:
    options = {table: _candidates(table) for table in tables}
    refused = dict.fromkeys(tables, "no column of it names a subject")
    chosen: dict[Table, tuple[Column, str]] = {}
    known = pd.Index([], dtype="str")

    def standing(table: Table) -> tuple[bool, int]:
        people = any(column.says("sex") or column.says("age") for column in table.left)
        return not (people and options[table]), -sum(len(c.distinct) for c in options[table][:1])

    for table in sorted(tables, key=standing):
        if chosen:
            # Small numbers are in any column, so only a name can vouch for them.
            coded = [c for c in table.left if not c.at and not c.numeric]
            names = {column.name for column, _ in chosen.values()}
            ranked = sorted([*options[table], *coded], key=lambda c: c.name not in names)
            shared = ((c, int(known.isin(c.distinct).sum())) for c in ranked)
            found = next(
                (
                    (c, f"{count} of its {len(c.distinct)} values are subjects of another table")
                    for c, count in shared
                    if count >= SHARED * min(len(c.distinct), len(known))
                    and (c in options[table] or count >= SHARED * len(c.distinct))
                ),
                None,
            )
            # One file for each site or arm has the same columns and other subjects.
            twins = (c for c in options[table] if c.name in names)
            if found is None and any(t.raw.names == table.raw.names for t in chosen):
                found = next(((c, "another table has the same columns") for c in twins), None)
            if found is None and options[table]:
                refused[table] = f"{options[table][0].name} holds few subjects of the other tables"
        else:
            rows = len(table.raw.cells)
            first = options[table][:1]
            found = next(
                ((c, f"it has {len(c.distinct)} values in {rows} rows") for c in first), None
            )
        if found:
            chosen[table] = found[0], f"{found[0].title} names the subject: {found[1]}"
            known = known.union(pd.Index(found[0].distinct, dtype="str"))
            del refused[table]
    return chosen, refused
