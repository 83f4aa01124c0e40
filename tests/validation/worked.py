"""The cases under `cases/`, as exports.

A case is one rule's small study. `<wrong|right>` in a cell gives the failing and the passing form.
A line that ends in `!` is where the finding belongs; a case with none expects a finding that names
no row. `{1..5}` in a line repeats it, with the number in its place and in that of each `#`. A line
that starts with `+` is only in the failing form.
"""

import re
from pathlib import Path

import pandas as pd

from giemsa.files.yaml import read_yaml
from tests.patients import table

CASES = {
    name: case
    for path in sorted((Path(__file__).parent / "cases").glob("*.yaml"))
    for name, case in read_yaml(path).items()
}
MARK = "marked"
_USUAL = {"RFSTDTC": "2022-01-10", "SITEID": "North", "SEX": "F", "AGE": "30", "AGEU": "YEARS"}


def rule_of(name):
    return name.split()[0]


def rows(text, failing):
    heading, *lines = text.strip().splitlines()
    made = [f"{heading},{MARK}"]
    for line in lines:
        if line.startswith("+") and not failing:
            continue
        line = re.sub(r"<([^<|]*)\|([^>]*)>", r"\1" if failing else r"\2", line.removeprefix("+"))
        line = f"{line.removesuffix('!').strip()},{'!' * line.endswith('!')}"
        span = re.search(r"\{(\d+)\.\.(\d+)\}", line)
        numbers = range(int(span[1]), int(span[2]) + 1) if span else [0]
        made += [line.replace(span[0] if span else "#", "#").replace("#", str(n)) for n in numbers]
    return table("\n".join(made))


def study(name, failing):
    """A case's domains. Its STUDYID is its name, and DM is filled in where it is silent."""
    tables = {}
    for code, text in CASES[name].items():
        if code == "plan":
            continue
        given = rows(text, failing)
        given["STUDYID"] = name + given.get("STUDYID", "")
        if not code.startswith(("T", "_")) and "USUBJID" not in given:
            given["USUBJID"] = "A"
        if len(code) == 2 and code not in ("DM", "TV") and f"{code}SEQ" not in given:
            given[f"{code}SEQ"] = [str(n + 1) for n in range(len(given))]
        tables[code] = given
    if "DM" not in tables:
        named = [each[["STUDYID", "USUBJID"]] for each in tables.values() if "USUBJID" in each]
        tables["DM"] = pd.concat(named).drop_duplicates().assign(**{MARK: ""})
    tables["DM"] = tables["DM"].assign(**{k: v for k, v in _USUAL.items() if k not in tables["DM"]})
    return tables


def write(folder, names, failing):
    """The cases as the studies of one export. Gives the file and row that each marks."""
    studies, marked = {name: study(name, failing) for name in names}, {n: set() for n in names}
    for code in {code for each in studies.values() for code in each}:
        parts = [each[code].assign(case=name) for name, each in studies.items() if code in each]
        whole = pd.concat(parts, ignore_index=True)
        for position, name in whole["case"][whole[MARK] == "!"].items():
            marked[name].add((f"{code}.csv", position + 2))
        whole.drop(columns=[MARK, "case"]).to_csv(folder / f"{code}.csv", index=False)
    return marked
