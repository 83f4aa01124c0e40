"""Datasets written out by hand, so that analyses are tested apart from derivation."""

import io

import pandas as pd

from giemsa import columns, findings
from giemsa.adam.datasets import Datasets
from giemsa.adam.definition import Definition, Variable
from giemsa.analyses import analyse
from giemsa.malaria.settings import Recurrence
from giemsa.plan.model import LoadedPlan
from giemsa.settings.plan import Population


def frame(rows):
    """From CSV text or a mapping of columns. The study is S and subjects count up, unless given."""
    if isinstance(rows, str):
        rows = pd.read_csv(io.StringIO(rows.strip()), skipinitialspace=True)
    table = pd.DataFrame(rows)
    keys = {"STUDYID": table.get("STUDYID", "S"), "USUBJID": table.get("USUBJID", table.index + 1)}
    table = table.assign(**keys)
    for name, values in table.items():
        text = name in keys or columns.is_text(values)
        table[name] = columns.as_text(values) if text else values.astype(float)
    return table


def datasets(analyses, populations=None, tables=None, labels=None, lacking=None, **rows):
    frames = {name: frame(each) for name, each in rows.items()}
    labels, lacking = labels or {}, lacking or {}
    variables = {
        name: Variable(labels.get(name, name), "", why_empty=lacking.get(name))
        for name in (*labels, *lacking)
    }
    definitions = {name: Definition(name, (), variables, {}, lacking.get(name)) for name in frames}
    plan = LoadedPlan.model_construct(
        name="test",
        title="A plan for tests",
        recurrence=Recurrence.model_construct(year=365),
        populations={flag: Population(**each) for flag, each in (populations or {}).items()},
        analyses={name: {"title": name} | entry for name, entry in analyses.items()},
    )
    return Datasets(frames, definitions, plan, findings.collect([]), tables or {})


def results(entry, **given):
    """The long table of one analysis."""
    return analyse(datasets({"it": entry}, **given)).table


def one(table, statistic, **place):
    """The only row with this statistic and place."""
    wanted = {"statistic": statistic, **place}
    found = table[(table[list(wanted)] == pd.Series(wanted)).all(axis=1)]
    assert len(found) == 1, table.to_string()
    return found.iloc[0]
