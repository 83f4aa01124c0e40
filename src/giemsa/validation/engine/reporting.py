"""Failing rows as findings."""

import re
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, findings
from giemsa.findings import FILE, RECORD, ROW
from giemsa.rows import spelt
from giemsa.validation.engine import keys
from giemsa.validation.engine.datasets import Datasets
from giemsa.validation.engine.rule import Check, Rule, conditions
from giemsa.validation.engine.rule_dataset import Lists, RuleDataset, take, text_column
from giemsa.validation.engine.views import DATASET, PRESENCE, VARIABLES

MAX_VALUES_SHOWN = 6
_PLACEHOLDER = re.compile(r"\{([-$\w.*]+)\}")


def report(rule: Rule, check: Check, failing: RuleDataset, datasets: Datasets) -> pd.DataFrame:
    """One finding for each record, group or dataset, as the rule's sensitivity asks."""
    failing = _one_row_each(rule, failing, datasets)
    named = rule.outputs or [condition.name for condition in conditions(check)][::-1]
    shown = list(dict.fromkeys(failing.resolve(name) for name in named if name in failing))
    # Output variables may begin with context, such as AETERM, that the rule does not test.
    tested = _tested(rule, check, failing)
    candidates = sorted(shown, key=lambda name: name not in tested)
    subject = next((name for name in candidates if not name.startswith("$")), named[0])
    variable: findings.Text = failing.resolve(subject)
    if "variable_name" in failing:
        variable = failing["variable_name"]
        subject = "variable_value" if "variable_value" in failing else subject
        shown = [name for name in shown if name != "variable_name"]
    message = rule.message
    if not _PLACEHOLDER.search(message) and (others := [n for n in shown if n != subject]):
        facts = ", ".join(f"{name} is {{{name}}}" for name in others[:MAX_VALUES_SHOWN])
        message = f"{message.rstrip('. ')}. Here {facts}."
    return findings.about(
        _places(rule, failing, datasets),
        rule.id,
        rule.severity,
        _filled_in(message, failing),
        _filled_in(rule.remedy, failing) if rule.remedy else None,
        domain=None if rule.type == PRESENCE else failing.name,
        variable=variable,
        value=_cells(failing, subject),
        effect=rule.effect,
    )


def _tested(rule: Rule, check: Check, table: RuleDataset) -> set[str]:
    parts = [f"{part.name} {part.value}" for part in conditions(check)]
    parts += [f"{part.name} {part.value}" for part in rule.operations]
    return {table.resolve(word) for word in re.findall(r"(?:--)?[\w.]+", " ".join(parts))}


def _one_row_each(rule: Rule, failing: RuleDataset, datasets: Datasets) -> RuleDataset:
    study = [failing[name] for name in datasets.study_key([], failing)]
    if rule.sensitivity == "Record":
        unit = list(failing.places)
    elif rule.sensitivity == "Group":
        unit = [*study, *(failing[name] for name in failing.expand(rule.grouping))]
    else:
        unit = [*study, failing.places.files]
    return failing.take(np.flatnonzero(keys.firsts(keys.groups(unit, failing.size))))


def _places(rule: Rule, failing: RuleDataset, datasets: Datasets) -> pd.DataFrame:
    places: dict[str, Any] = {"STUDYID": failing.get("STUDYID").array}
    files, positions = failing.places
    if rule.type == PRESENCE:
        return pd.DataFrame(places)
    places[FILE] = take(text_column(file.source.file for file in datasets.files), files).array
    if rule.sensitivity in ("Dataset", "Study"):
        return pd.DataFrame(places)
    if rule.type in (DATASET, VARIABLES):
        # As in CDISC's results, the record is the variable's position. It has no row.
        return pd.DataFrame(places | {RECORD: positions + 1})
    places["USUBJID"] = failing.get("USUBJID").array
    for name in (RECORD, ROW):
        places[name] = np.zeros(failing.size)
        for number in np.unique(files):
            own = columns.number(datasets.files[number].source.cells, name).to_numpy()
            places[name][files == number] = own[positions[files == number]]
    return pd.DataFrame(places)


def _cells(table: RuleDataset, name: str) -> pd.Series:
    value = table.value(name) if name in table else table.constant(None)
    if not isinstance(value, Lists):
        return value

    def listed(items: list[str]) -> str:
        more = ", ..." if len(items) > MAX_VALUES_SHOWN else ""
        return ", ".join(map(str, items[:MAX_VALUES_SHOWN])) + more

    distinct, rows = np.unique(value.numbers, return_inverse=True)
    used = np.isin(value.owners, distinct)
    lists = Lists(value.numbers, value.owners[used], value.items[used]).by_number()
    return take(text_column(listed(lists.get(number, [])) for number in distinct.tolist()), rows)


def _filled_in(template: str, table: RuleDataset) -> pd.Series:
    """The text, with `--` resolved and each `{NAME}` replaced by the record's value."""
    pieces = _PLACEHOLDER.split(template)
    words = [re.sub(r"--(?=[A-Z])", table.prefix, piece) for piece in pieces[::2]]
    if len(words) == 1:
        return table.constant(words[0])

    def sentence(*cells: object) -> str:
        shown = (cell if isinstance(cell, str) else "empty" for cell in cells)
        return words[0] + "".join(map(str.__add__, shown, words[1:]))

    return pd.Series(spelt(sentence, *(_cells(table, name).array for name in pieces[1::2])))
