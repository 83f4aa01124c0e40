"""The rules hold for any patient, whatever the dialect, units, row order or batching."""

import random
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

import giemsa
from giemsa.sdtm import batches
from tests.adam import one_by_one
from tests.patients import export, values


@pytest.fixture(scope="module")
def patients():
    generator = random.Random(20)
    return [one_by_one.draw(f"{number:04}", generator) for number in range(1200)]


@pytest.fixture(scope="module", params=["iddo", "standard"])
def datasets(request, patients):
    return giemsa.derive(one_by_one.lay_out(patients, request.param), "vivax")


def check(rows, patients, work_out):
    expected = {patient.name: work_out(patient) for patient in patients}
    names = list(expected[patients[0].name])
    found = {
        key: dict(zip(names, row, strict=True)) for key, *row in values(rows, "USUBJID", *names)
    }
    for name, answer in expected.items():
        assert found[name] == pytest.approx(answer), patients[int(name)]


def test_the_first_course(datasets, patients):
    check(datasets["adsl"], patients, one_by_one.subject_level)


@pytest.mark.parametrize("horizon", [42, 180])
@pytest.mark.parametrize("code", ["REC", "SREC"])
def test_time_to_recurrence(datasets, patients, code, horizon):
    rows = datasets["adtte"].query(f"PARAMCD == '{code}{horizon}'")
    check(rows, patients, lambda each: one_by_one.time_to_recurrence(each, horizon, code == "SREC"))


@pytest.mark.parametrize("horizon", [180, 365])
@pytest.mark.parametrize("code", ["REC", "SREC"])
def test_rates(datasets, patients, code, horizon):
    rows = datasets["adrate"].query(f"PARAMCD == '{code}{horizon}'")
    check(rows, patients, lambda each: one_by_one.rate(each, horizon, code == "SREC"))


def test_episodes(datasets, patients):
    expected = [
        (each.name, number, days[0], days[-1])
        for each in patients
        for number, days in enumerate(one_by_one.episodes(each), 1)
    ]
    assert sorted(values(datasets["adep"], "USUBJID", "EPISODE", "ASTDAY", "AENDAY")) == expected


def test_haematology(datasets, patients):
    wide = datasets["adhem"].pivot(index="USUBJID", columns="PARAMCD", values="AVAL").reset_index()
    check(wide, patients, one_by_one.haematology)


def test_row_order_and_batches_change_nothing(patients, monkeypatch):
    tables = one_by_one.lay_out(patients[:150], "iddo")
    # Records that tie on everything but their value, with no sequence to settle it.
    repeats = tables["LB"].assign(LBORRES=tables["LB"]["LBORRES"] + 1)
    tables["LB"] = pd.concat([tables["LB"], repeats]).drop(columns="LBSEQ")
    whole = giemsa.derive(tables, "vivax")
    monkeypatch.setattr(batches, "ROWS_A_BATCH", sum(map(len, tables.values())) * 2 // 3)
    shuffled = {code: rows.sample(frac=1, random_state=1) for code, rows in tables.items()}
    assert batches.by_study(giemsa.load(shuffled))[0] > 1
    with ThreadPoolExecutor(2) as executor:
        parts = giemsa.derive(shuffled, "vivax", executor=executor)
    for name, rows in whole.items():
        pd.testing.assert_frame_equal(parts[name], rows, check_exact=True, obj=name)
    assert parts.definitions == whole.definitions
    # Empty columns share their memory, which a user who fills one in must not notice.
    adlb = parts["adlb"]
    adlb.loc[0, "ANRLO"] = 11.0
    assert adlb["ANRLO"].count() == 1 and adlb[["ANRHI", "AHOUR"]].count().sum() == 0
    adlb.loc[1, "AHOUR"] = 2.0
    assert adlb[["ANRLO", "ANRHI", "AHOUR"]].count().tolist() == [1, 0, 1]


def test_of_like_records_the_first_in_sequence_is_the_source_for_every_subject():
    subjects = [f"P{number}" for number in range(12)]
    twice = {"VSTESTCD": "TEMP", "VSDY": 3, "VSSTRESN": 38, "VSSTRESU": "C"}
    tables = export(VS=pd.DataFrame({"USUBJID": subjects * 2, **twice}))
    read = {"from": "advs", "parameter": "TEMP"}
    febrile = {"value": "AVAL >= 37.5", "at": 2, "given": "present(USUBJID)"}
    parameters = {
        "FEBRILE": {"kind": "clearance", "label": "Febrile", **read, **febrile},
        "DAILY": {"kind": "visits", "label": "Daily", "records": [read], "windows": [2]},
    }
    rows = giemsa.derive(tables, "core", settings={"datasets.adown.parameters": parameters})
    assert values(rows["adown"], "SRCSEQ") == [1] * 24


def test_results_with_no_test_code_at_all_are_reported():
    tables = export(LB="LBTESTCD, LBDY, LBORRES, LBORRESU\n, 1, 12, g/dL\n, 2, 30, %")
    found = giemsa.derive(tables, "core").findings
    assert "error" in values(found[found["variable"] == "LBTESTCD"], "severity")


def test_no_sum_depends_on_a_value_that_another_study_lacks():
    generator = random.Random(3)
    counts = [generator.uniform(1e5, 1e6) for _ in range(400)]
    ours = pd.DataFrame({"STUDYID": "S", "USUBJID": list("ABCDEFGH") * 50, "MBSTRESN": counts})
    ours = ours.assign(MBDY=[1 + n // 24 for n in range(400)])
    theirs = pd.DataFrame({"STUDYID": ["T"], "USUBJID": ["Z"], "MBDY": [1]})
    read = {"kind": "value", "label": "A summary", "from": "MB", "value": "MBSTRESN"}
    variables = {take.upper(): read | {"take": take} for take in ("sum", "mean", "area")}
    grouped = {"kind": "group", "label": "A summary", "value": "MEAN"}
    variables |= {f"G{take.upper()}": grouped | {"take": take} for take in ("sum", "mean")}
    settings = {f"datasets.adsl.variables.{name}": entry for name, entry in variables.items()}

    def derived(*parts):
        tables = export(MB=pd.concat(parts, ignore_index=True).assign(MBTESTCD="X"))
        adsl = giemsa.derive(tables, "core", settings=settings)["adsl"]
        return adsl.loc[adsl["STUDYID"] == "S", list(variables)].to_numpy().tolist()

    alone = derived(ours)
    assert alone[0][1] == pytest.approx(sum(counts[::8]) / 50)
    assert derived(ours, theirs) == alone
