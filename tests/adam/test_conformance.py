"""Every built-in plan's demo, in small, has ADaM's structures. A dataset without them fails."""

import functools
import xml.etree.ElementTree as ET

import pandas as pd
import pyreadstat
import pytest

import giemsa
from giemsa.adam import conformance
from giemsa.output.adam import labelled, write_datasets
from giemsa.plan import load_plan
from giemsa.settings.merging import built_in_plans
from giemsa.simulate import simulate
from tests.adam.conforming import departures
from tests.patients import derived

DEF = "{http://www.cdisc.org/ns/def/v2.1}"


@functools.cache
def demo(name):
    plan = load_plan(name)
    return giemsa.derive(
        simulate(**plan.demo.model_dump(exclude_none=True) | {"subjects": 130}).tables, plan
    )


def faults(name, change=lambda frame: frame, **labels):
    datasets = demo("vivax")
    labels = labelled(datasets, name).labels | labels
    return conformance.departures(name, change(datasets[name]), labels, datasets["adsl"])


@pytest.mark.parametrize("plan", built_in_plans())
def test_each_demo_conforms(plan):
    assert departures(demo(plan)) == {}


@pytest.mark.parametrize(
    ("name", "required"),
    [
        ("adsl", "STUDYID USUBJID SUBJID SITEID AGE AGEU SEX RACE ARM TRT01P"),
        ("adlb", "STUDYID USUBJID TRTP TRTA PARAM PARAMCD ABLFL BASE AVISIT"),
        ("adtte", "TRTP PARAM PARAMCD AVAL CNSR STARTDT ADT"),
        ("adae", "TRTA AESEQ AETERM AEDECOD AEBODSYS AESER AESTDTC TRTEMFL"),
        ("adcm", "TRTP CMTRT"),
        ("admh", "TRTP MHTERM"),
    ],
)
def test_it_fails_without_a_required_variable(name, required):
    for column in required.split():
        assert faults(name, lambda frame, c=column: frame.drop(columns=c)) == [
            f"It lacks {column}."
        ]


@pytest.mark.parametrize(
    ("name", "changed", "said"),
    [
        ("adsl", {"USUBJID": "A"}, "several rows"),
        ("adsl", {"SAFFL": "Yes"}, "a flag cannot"),
        ("adsl", {"TRTSDT": "2022-01-10"}, "not a date"),
        ("adsl", {"TOOLONGNAME": 1.0}, "at most 8"),
        ("adae", {"USUBJID": "Nobody"}, "not in ADSL"),
        ("adae", {"TRTA": "Another"}, "not the subject's TRT01A"),
        ("adae", {"ASTDY": 0.0}, "day 0"),
        ("advs", {"PARAM": "One name"}, "not one to one"),
        ("advs", {"AVISIT": "One", "AVISITN": lambda frame: frame["ADAY"]}, "AVISIT and AVISITN"),
        ("advs", {"ABLFL": "Y"}, "two baselines"),
        ("advs", {"BASE": 1.0}, "BASE is not"),
        ("advs", {"CHG": 1.0}, "CHG is not"),
        ("adtte", {"CNSR": -1.0}, "no CNSR"),
        ("adtte", {"AVAL": 0.5}, "STARTDT to ADT"),
    ],
)
def test_it_fails_on_a_wrong_value(name, changed, said):
    assert said in " ".join(faults(name, lambda frame: frame.assign(**changed)))


def test_it_fails_on_a_wrong_label():
    assert faults("adsl", SAFFL="Safety") == ["SAFFL is not labelled 'Safety Population Flag'."]


def test_define_xml_claims_only_what_passed(tmp_path):
    datasets = derived(
        "core",
        EX="EXTRT, EXSTDTC\nDRUG, 2022-01-10T08:30",
        LB="LBTESTCD, LBSTRESN, LBSTRESU, LBDY\nHGB, 120, g/L, 1",
        VS="VSTESTCD, VSSTRESN, VSDY\nHEART RATE, 70, 1",
    )
    write_datasets(datasets, ["xpt"], tmp_path / "adam", [])
    elements = {each.get("OID"): each for each in ET.parse(tmp_path / "adam" / "define.xml").iter()}
    assert elements["IG.ADLB"].get(f"{DEF}StandardOID") == "STD.ADAMIG"
    assert elements["IG.ADVS"].get(f"{DEF}StandardOID") is None
    assert "A PARAMCD is not a name" in "".join(elements["COM.IG.ADVS"].itertext())
    assert "The unit is g/dL." in "".join(elements["MT.IT.ADLB.AVAL.HGB"].itertext())
    assert elements["IT.ADSL.TRTSTM"].get(f"{DEF}DisplayFormat") == "TIME8."
    adsl, about = pyreadstat.read_xport(tmp_path / "adam" / "adsl.xpt")
    assert adsl["TRTSTM"][0] == pd.Timestamp("08:30").time()
    assert about.column_names_to_labels["ITTFL"] == "Intent-To-Treat Population Flag"
