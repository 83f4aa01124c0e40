"""Running rules over an export, and saying of each whether it ran."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from giemsa import findings
from giemsa.errors import InsufficientData
from giemsa.sdtm.export import Export
from giemsa.validation.engine.datasets import Datasets, File
from giemsa.validation.engine.matching import matched
from giemsa.validation.engine.operations import OPERATIONS
from giemsa.validation.engine.operators import OPERATORS, Operands
from giemsa.validation.engine.patterns import TooSlow
from giemsa.validation.engine.repeating import for_each_variable
from giemsa.validation.engine.reporting import report
from giemsa.validation.engine.rule import DIALECTS, Check, Condition, Rule
from giemsa.validation.engine.rule_dataset import Absent, Array, RuleDataset
from giemsa.validation.engine.summaries import Call
from giemsa.validation.engine.views import PRESENCE, VIEWS

RAN, NOT_APPLICABLE, SKIPPED = "ran", "not applicable", "skipped"
OUTCOME_COLUMNS = ["rule", "status", "reason", "datasets", "findings", "description"]


@dataclass
class _Run:
    found: list[pd.DataFrame] = field(default_factory=list)
    checked: list[str] = field(default_factory=list)
    lacking: list[str] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)


def run_rules(export: Export, rules: Iterable[Rule]) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The findings, and a row for each rule that says whether it ran.

    `status` is "ran", "not applicable" or "skipped". `reason` says why, and for a rule that ran,
    what it had to pass over.
    """
    datasets = Datasets(export)
    found, outcomes = [], []
    for rule in rules:
        run = _Run()
        status, reason = _run(rule, datasets, run)
        found += run.found
        outcomes.append((rule, status, reason, ", ".join(dict.fromkeys(run.checked))))
    collected = findings.collect(found)
    counts = Counter(collected["rule"].tolist())
    rows = [(rule.id, *said, counts[rule.id], rule.description) for rule, *said in outcomes]
    return collected, pd.DataFrame(rows, columns=OUTCOME_COLUMNS)


def _run(rule: Rule, datasets: Datasets, run: _Run) -> tuple[str, str]:
    if rule.other_standard:
        return NOT_APPLICABLE, f"It is written for {rule.other_standard}."
    if rule.check is None:
        return SKIPPED, rule.cannot_run or ""
    for files in datasets.in_scope(rule.scope):
        if rule.dialects != DIALECTS:
            studies = datasets.table(files).get("STUDYID")
            if not datasets.in_dialects(rule.dialects, studies).any():
                continue
        for table in VIEWS[rule.type](datasets, files):
            try:
                for each in for_each_variable(rule, table):
                    _run_on(each, table, files, datasets, run)
            except TooSlow as slow:
                run.found, run.checked = [], []
                return SKIPPED, f"It was stopped: {slow}. Simplify it in {rule.file}."
            except InsufficientData as lack:
                run.lacking.append(str(lack))
        if run.found and (rule.type == PRESENCE or rule.sensitivity == "Study"):
            run.found = [run.found[0].head(1)]
            break
    if run.checked:
        passed_over = "; ".join(dict.fromkeys([*run.lacking, *run.left_out]))
        return RAN, f"Not checked in full: {passed_over}." if passed_over else ""
    if run.lacking:
        return SKIPPED, f"It cannot run: {'; '.join(dict.fromkeys(run.lacking))}."
    return NOT_APPLICABLE, "The export has no dataset in its scope."


def _run_on(
    rule: Rule, table: RuleDataset, files: list[File], datasets: Datasets, run: _Run
) -> None:
    check = rule.check
    assert check is not None
    on_records = rule.type == "Record Data"
    if not table.size:
        raise InsufficientData(f"{table.name} has no records")
    unmatched = []
    for match in rule.matches if on_records else ():
        joined = matched(table, files[0], match, datasets)
        if joined is None:
            unmatched.append(match.name)
        elif not joined.size:
            raise InsufficientData(f"no record of {table.name} has a match in {match.name}")
        else:
            if studies := datasets.studies_lacking(joined, table):
                run.left_out.append(f"{match.name} has no match for {', '.join(studies)}")
            table = joined
    try:
        for spec in rule.operations:
            call = Call(spec, table, files, datasets, on_records, rule.operations)
            value = OPERATIONS[spec.operator][0](call)
            table = table.with_value(spec.id, value)
            if studies := call.studies_lacking():
                lack = f"{spec.domain} has no records of {', '.join(studies)}"
                table = table.take(np.flatnonzero(~table["STUDYID"].isin(studies)))
                if not table.size:
                    raise InsufficientData(lack)
                run.left_out.append(lack)
        failing = _evaluate(check, table, datasets, run.left_out)
    except Absent as absent:
        if unmatched:
            raise InsufficientData(f"the export has no {' or '.join(unmatched)}") from absent
        raise
    run.left_out += [f"the export has no {name}" for name in unmatched]
    if rule.dialects != DIALECTS and "STUDYID" in table:
        failing = failing & datasets.in_dialects(rule.dialects, table.get("STUDYID"))
    if failing.any():
        run.found.append(report(rule, check, table.take(np.flatnonzero(failing)), datasets))
    run.checked.append(table.name)


def _evaluate(check: Check, table: RuleDataset, datasets: Datasets, left_out: list[str]) -> Array:
    """Which rows meet the check. `any` goes on without the parts that name a missing variable."""
    if isinstance(check, Condition):
        return OPERATORS[check.operator](Operands(check, table, datasets))
    answers, absent, decided = [], [], False
    for part in check.parts:
        try:
            answers.append(_evaluate(part, table, datasets, left_out))
        except Absent as error:
            absent.append(error)
            continue
        # The rule has itself said what an absent variable means.
        if isinstance(part, Condition) and part.operator in ("exists", "not_exists"):
            decided |= bool(answers[-1][0]) == (check.kind == "any")
    if absent and not decided:
        if check.kind != "any" or not answers:
            raise absent[0]
        left_out += map(str, absent)
    if check.kind == "not":
        return ~answers[0]
    return np.asarray((np.logical_or if check.kind == "any" else np.logical_and).reduce(answers))
