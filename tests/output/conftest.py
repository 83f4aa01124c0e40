from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from giemsa import findings
from giemsa.adam.datasets import Datasets
from giemsa.adam.definition import Definition, Variable
from giemsa.output import write_output
from giemsa.output.formats import FORMATS

KEYS = ("STUDYID", "USUBJID")


def defined(frame, label, keys=KEYS, **more):
    variables = {name: Variable(f"Label of {name}", f"Rule for {name} < 5.") for name in frame}
    variables["STUDYID"] = Variable("Study Identifier", "DM.STUDYID", "Predecessor")
    return Definition(label, keys, variables, **more)


@pytest.fixture(scope="session")
def awkward():
    """Small datasets that hold what the formats find hard."""
    text = pd.Categorical
    adsl = pd.DataFrame(
        {
            "STUDYID": text(["A", "A", "B"]),
            "USUBJID": text(["007", "NA", "007"]),
            "SITEID": text(["São Tomé", 'two\nlines, "quoted"', None]),
            "AGEGR1": text(["<5", ">=15", None], ["<5", "5-<15", ">=15"], ordered=True),
            "TRTSDT": pd.to_datetime(["2014-01-02", None, "1959-12-31"]).as_unit("s"),
            "TRTSDTM": pd.to_datetime(["2014-01-02 09:30:05", None, None]).as_unit("s"),
            "TRTEDT": pd.to_datetime([None] * 3).as_unit("s"),
            "HBBL": [1.23e-7, np.nan, -1.5],
            "PQDUR": [14.0, np.nan, 0.0],
            "WAZ": np.nan,
            "REGION": text([None] * 3, pd.Index([], dtype="str")),
            "SAFFL": text(["Y", "N", "Y"]),
        }
    )
    adtte = pd.DataFrame(
        {
            "STUDYID": text(["A", "B"]),
            "USUBJID": text(["007", "007"]),
            "PARAMCD": text(["REC42"] * 2),
            "PARAM": text(["Recurrence by day 42"] * 2),
            "AVAL": [28.0, 42.0],
            "CNSR": [1.0, 0.0],
            "EVNTDESC": text(["très long " * 30 + "end", "=1+1"]),
        }
    )
    parameters = {
        "REC42": Variable("Recurrence by day 42", "Stops before a gap of more than 60 days."),
        "REC90": Variable("Recurrence by day 90", "Likewise.", why_empty="No smears that late."),
    }
    frames = {"adsl": adsl, "adtte": adtte, "adae": adsl.iloc[:0]}
    definitions = {
        "adsl": defined(adsl, "Subjects"),
        "adtte": defined(adtte, "Times", (*KEYS, "PARAMCD"), parameters=parameters),
        "adae": defined(adsl, "Events", why_empty="The export has no AE."),
    }
    plan = SimpleNamespace(
        title="A plan", model_dump=lambda **_: {"name": "mine", "title": "A plan"}
    )
    found = findings.about(adsl.iloc[:1], "odd", "note", "Something odd.")
    return Datasets(frames, definitions, plan, found, {})


@pytest.fixture(scope="session")
def written(awkward, tmp_path_factory):
    out = tmp_path_factory.mktemp("output") / "out"
    write_output(
        out,
        export=SimpleNamespace(inputs=[{"file": "DM.csv", "sha256": "ab", "encoding": "cp1252"}]),
        datasets=awkward,
        findings=awkward.findings,
        formats=FORMATS,
        results=pd.DataFrame({"value": [0.5]}),
        files={"report.html": b"<p>"},
    )
    return out


@pytest.fixture(scope="session")
def trial():
    """An invented patient with a 61-day gap between smears, and one with no records."""

    def domain(code, names, rows):
        frame = pd.DataFrame(rows, columns=[name.replace("--", code) for name in names.split()])
        sequence = {f"{code}SEQ": range(1, len(frame) + 1)}
        return frame.assign(STUDYID="S", USUBJID="P-01", DOMAIN=code, **sequence)

    results = "--TESTCD --DY --STRESN --STRESU"
    smears = [(1, 2400), (8, 0), (29, 0), (90, 500)]
    return {
        "DM": pd.DataFrame(
            {"STUDYID": "S", "USUBJID": ["P-01", "P-02"], "ARM": ["$PQ$ \x1b[2J[red]", "CQ"]}
        ),
        "MB": domain("MB", results, [("PVIVAXA", day, count, "10^6/L") for day, count in smears]),
        "LB": domain(
            "LB",
            results,
            [
                ("HGB", 1, 120, "g/L"),
                ("HGB", 3, 10, "g/dL"),
                ("HGB", 3, 90, "g/L"),
                ("HGB", 8, 999, "g/dL"),
                ("HGB", None, 11, "g/dL"),
                ("CREAT", 1, 1, "mg/dL"),
                ("CREAT", 1, 88, "umol/L"),
            ],
        ),
        "VS": domain("VS", results, [("WEIGHT", 1, 60, "kg"), ("TEMP", 90, 102.2, "F")]),
        "IN": domain(
            "IN", "--TRT --STDY --DOSE --DOSU", [("Primaquine", d, 30, "mg") for d in (1, 2, 3, 5)]
        ),
    }
