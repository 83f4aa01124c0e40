"""Small exports written out as text, so that a test shows its records beside its answer."""

import io

import pandas as pd

import giemsa
from giemsa.adam import deriving
from giemsa.adam.builder import Builder
from giemsa.adam.catalogue import Catalogue
from giemsa.adam.user_tables import read_user_tables
from giemsa.plan.opening import open_export
from giemsa.sdtm.tidy import Records


def table(text):
    lines = "\n".join(line.strip() for line in text.strip().splitlines())
    return pd.read_csv(io.StringIO(lines), dtype=str, keep_default_na=False, skipinitialspace=True)


def export(**domains):
    """A study S. A row with no USUBJID is subject A's, and DM is filled in where it is silent."""
    tables = {}
    for code, given in domains.items():
        rows = table(given) if isinstance(given, str) else pd.DataFrame(given)
        rows = rows.assign(
            **{k: v for k, v in (("STUDYID", "S"), ("USUBJID", "A")) if k not in rows}
        )
        if code != "DM" and f"{code}SEQ" not in rows:
            rows[f"{code}SEQ"] = rows.groupby("USUBJID").cumcount() + 1
        tables[code] = rows
    if "DM" not in tables:
        named = [rows[["STUDYID", "USUBJID"]] for rows in tables.values()]
        tables["DM"] = pd.concat(named).drop_duplicates()
    if "RFSTDTC" not in tables["DM"]:
        tables["DM"] = tables["DM"].assign(RFSTDTC="2022-01-10")
    return tables


def records(plan="vivax", settings=None, **domains):
    return Records(*open_export(export(**domains), plan, settings))


def derived(plan="vivax", settings=None, **domains):
    return giemsa.derive(export(**domains), plan, settings=settings)


class OnDemand(dict):
    def __init__(self, tables, plan, settings=None):
        loaded, plan = open_export(tables, plan, settings)
        given = read_user_tables(loaded, plan, [])
        self.builder = Builder(Records(loaded, plan, given), Catalogue(plan), given)

    def __missing__(self, name):
        rows = deriving._dataset(name, self.builder)
        return self.setdefault(name, deriving._finished(rows, self.builder.plan))


def on_demand(plan="vivax", settings=None, **domains):
    """As `derived`, but only the datasets that are read are made, and there are no findings."""
    return OnDemand(export(**domains), plan, settings)


class Study(dict):
    """One study's rows of each dataset, and its findings with those about the whole export."""

    def __init__(self, datasets, name):
        super().__init__({key: rows[rows["STUDYID"] == name] for key, rows in datasets.items()})
        found = datasets.findings
        self.findings = found[(found["STUDYID"] == name) | found["STUDYID"].isna()]


def pooled(plan, studies):
    """Small exports by name, derived as the studies of one, which costs no more than one does."""
    parts = {}
    for name, domains in studies.items():
        for code, rows in export(**domains).items():
            parts.setdefault(code, []).append(rows.astype("str").assign(STUDYID=name))
    tables = {code: pd.concat(each, ignore_index=True) for code, each in parts.items()}
    datasets = giemsa.derive(tables, plan)
    return {name: Study(datasets, name) for name in studies}


def values(rows, *names):
    """Columns as plain lists, with None for a missing value."""
    lists = [[None if pd.isna(value) else value for value in rows[name]] for name in names]
    return lists[0] if len(names) == 1 else list(zip(*lists, strict=True))


def rules(found):
    return sorted(set(found["rule"]) - {"DATASET-EMPTY", "ELIGIBILITY-ASSUMED"})
