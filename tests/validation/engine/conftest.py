import pandas as pd
import pytest

from giemsa import columns, findings
from giemsa.sdtm.export import Export, SourceDataset
from giemsa.validation.engine import load_rules, run_rules


def source(name, text):
    """A dataset from `A,B; 1,2; 3,4`. `LBCH:LB` is a file LBCH of the domain LB."""
    header, *rows = (line.strip().split(",") for line in text.split(";"))
    stem, _, domain = name.partition(":")
    cells = pd.DataFrame([[cell or None for cell in row] for row in rows], columns=header)
    cells = pd.DataFrame({key: columns.as_text(cells[key].astype("str")) for key in header})
    file = f"{stem.lower()}.csv"
    cells = cells.assign(_file=file, _record=cells.index + 1, _row=cells.index + 2)
    return SourceDataset(stem, domain or stem, file, cells, None, {}, {}, {})


@pytest.fixture
def rule_file(tmp_path):
    def write(text, name="rule.yml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    return write


@pytest.fixture
def run(rule_file):
    """Run a check, by default on the first dataset only. Gives the findings and the outcome."""

    def run(check, data, more="", outcome="{Message: Wrong.}"):
        if isinstance(data, dict):
            sources = tuple(source(name, text) for name, text in data.items())
            data = Export({}, sources, findings.collect([]), ())
        if "Scope:" not in more:
            more += f"\nScope: {{Domains: {{Include: [{data.sources[0].domain}]}}}}"
        path = rule_file(f"Core: {{Id: R}}\nOutcome: {outcome}\nCheck: {check}\n{more}")
        found, outcomes = run_rules(data, load_rules(path))
        return found, outcomes.iloc[0]

    return run


@pytest.fixture
def flagged(run):
    """The records that a rule flags. The rule must have run."""

    def flagged(*arguments):
        found, outcome = run(*arguments)
        assert outcome["status"] == "ran", outcome["reason"]
        return found["record"].tolist()

    return flagged
