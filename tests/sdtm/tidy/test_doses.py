import pytest

from tests.patients import records, rules, values


def taken(tidy, *names):
    return values(tidy.doses[tidy.doses["COUNTFL"] == "Y"], *(names or ("ADAY", "AMOUNT")))


def test_names():
    names = {
        "Coartem": {"ARTEMETHER", "LUMEFANTRINE"},
        "eurartesim 40/320": {"DIHYDROARTEMISININ", "PIPERAQUINE"},
        "CQ + PQ14": {"CHLOROQUINE", "PRIMAQUINE"},
        "AS-MQ": {"ARTESUNATE", "MEFLOQUINE"},
        "PQP": {"PIPERAQUINE"},
        "Primaquine phosphate 15mg tablets": {"PRIMAQUINE"},
        "Primaquine placebo": {"PLACEBO"},
        "chloroquine without primaquine": {"CHLOROQUINE"},
        "Hydroxychloroquine": {"HYDROXYCHLOROQUINE"},
        "Paracetamol as needed": {"PARACETAMOL"},
        "Al hydroxide + Mg": {"AL HYDROXIDE + MG"},
        "Primaqine": {"PRIMAQINE"},
    }
    tidy = records(IN={"INTRT": list(names), "INSTDY": range(1, len(names) + 1)})
    assert tidy.doses["DRUG"].astype(str).groupby(tidy.doses["ADAY"]).agg(set).tolist() == list(
        names.values()
    )
    assert values(tidy.findings(), "rule", "value")[0] == ("DRUG-NEARLY-KNOWN", "PRIMAQINE")


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ({"INDOSE": 15, "INENDY": 3}, [(0, 15), (1, 15), (2, 15)]),
        ({"INDOSE": 15, "INDUR": "P2D"}, [(0, 15), (1, 15)]),
        ({"INDOSE": 15, "INENDY": 2, "INDOSFRQ": "BID"}, [(0, 30), (1, 30)]),
        ({"INDOSE": 45, "INENDY": 20, "INDOSFRQ": "weekly"}, [(0, 45), (7, 45), (14, 45)]),
        ({"INDOSE": 15, "INDOSTOT": 30}, [(0, 30)]),
        ({"INDOSE": 90, "INENDY": 3, "TDOSIND": "Y"}, [(0, 30), (1, 30), (2, 30)]),
        ({"INDOSE": 2, "INDOSU": "Tablets", "INPSTRG": 7.5, "INPSTRGU": "mg/TABLET"}, [(0, 15)]),
        ({"INDOSE": 2, "INDOSU": "mL", "INPSTRG": 15, "INPSTRGU": "mg/5mL"}, [(0, None)]),
        ({"INDOSE": 2, "INDOSU": "TABLET"}, [(0, None)]),
        ({"INDOSE": 0.015, "INDOSU": "g"}, [(0, 15)]),
        ({"INDOSE": 30, "INDOSU": "mg/day", "INDOSFRQ": "BID", "INENDY": 1}, [(0, 30)]),
        ({"INDOSTXT": "7.5 mg"}, [(0, 7.5)]),
        ({"INDOSTXT": "7.5-15"}, [(0, None)]),
        ({"INDOSE": 15, "INENDY": 9, "INDOSFRQ": "PRN"}, [(0, None)]),
        ({"INDOSE": 15, "INENDY": -3}, [(0, None)]),
        ({"INDOSE": 0}, []),
        ({"INDOSE": 15, "INOCCUR": "N"}, []),
        ({"INDOSE": 15, "INPRESP": "Y"}, []),
        ({"INDOSE": 15, "INCAT": "MEDICAL HISTORY"}, []),
    ],
)
def test_amounts(row, expected):
    tidy = records(IN=[{"INTRT": "Primaquine", "INSTDY": 1, "INDOSU": "mg"} | row])
    assert taken(tidy) == expected
    if expected == [(0, None)]:
        assert rules(tidy.findings()) in (["DOSE-UNREAD"], ["DOSE-DAYS-UNKNOWN"])


def test_salt_is_converted_only_where_the_plan_says():
    rows = "STUDYID, INTRT, INSTDY, INDOSE, INDOSU\nS, PQ, 1, 26.3, mg\nT, PQ, 1, 26.3, mg"
    tidy = records(settings={"doses.salt_studies": ["S"]}, IN=rows)
    assert taken(tidy, "AMOUNT") == pytest.approx([15, 26.3], abs=0.01)


def test_rows_written_dose_by_dose_do_not_count_their_frequency_again():
    tidy = records(
        IN="INTRT, INSTDY, INDOSE, INDOSU, INDOSFRQ\nPQ, 1, 15, mg, BID\nPQ, 1, 15, mg, BID"
    )
    assert taken(tidy, "AMOUNT") == [15, 15]
    assert rules(tidy.findings()) == ["DOSE-ONE-A-ROW"]


@pytest.mark.parametrize(
    ("flags", "counted"),
    [
        (["YN", "NY"], [2]),
        (["YN"], [1]),
        (["YY"], [1]),
        (["YN", "YY"], [2]),
        (["YN", "YY", "NY"], [3]),
        (["YN", "NY", "YN"], [2, 3]),
    ],
)
def test_a_replacement_takes_the_place_of_one_vomited_dose(flags, counted):
    rows = [
        {"INTRT": "PQ", "INSTDY": 1, "DOSVOMIT": vomited, "RDIND": again}
        for vomited, again in flags
    ]
    assert taken(records(IN=rows), "SRCSEQ") == counted


def test_a_dose_in_both_ec_and_ex_counts_once():
    tidy = records(
        EC="""
        ECTRT, ECSTDY, ECDOSE, ECDOSU, ECOCCUR
        PQ,    1,      15,     mg,     Y
        PQ,    2,      ,       ,       N
        PQ,    3,      1,      TABLET, Y
        """,
        EX="EXTRT, EXSTDY, EXENDY, EXDOSE, EXDOSU\nPRIMAQUINE, 1, 3, 15, mg",
    )
    assert taken(tidy, "ADAY", "SRCDOM") == [(0, "EX"), (2, "EX")]


def test_later_treatment_does_not_hide_a_study_drug_that_is_only_in_the_protocol():
    tidy = records(
        IN="INTRT, INSTDY, INDOSE, INDOSU\nPQ, 61, 15, mg",
        PT="PTTRT, VISITDY, PTDOSE, PTDOSU\nPQ, 1, 30, mg",
    )
    assert taken(tidy) == [(0, 30), (60, 15)]


def test_a_total_with_no_day_does_not_pass_to_another_subjects_row_with_no_day():
    tidy = records(
        IN="""USUBJID, INTRT, INDOSE, INDOSU, TDOSIND, INDOSFRQ
        A, Primaquine, 210, mg, Y, ONCE
        B, Primaquine,    ,   ,  , ONCE"""
    )
    assert taken(tidy, "USUBJID", "AMOUNT") == [("A", 210), ("B", None)]


@pytest.mark.parametrize(("daily", "queried"), [(95, False), (105, False), (94, True)])
def test_daily_amounts_exactly_5_percent_from_their_total_agree_with_it(daily, queried):
    tidy = records(
        IN=f"""INTRT, INSTDY, INENDY, INDOSE, INDOSU, TDOSIND
        Primaquine, 1, 2, 200, mg, Y
        Primaquine, 1, 2, {daily}, mg,"""
    )
    assert taken(tidy) == [(0, daily), (1, daily)]
    assert ("DOSE-TOTALS-DIFFER" in rules(tidy.findings())) == queried


def test_an_unread_amount_is_queried_beside_a_regimen_too():
    regimen = {"arm": "A", "drug": "primaquine", "mg": 15, "days": 2}
    tidy = records(
        settings={"doses.regimens": [regimen]},
        DM="ARM\nA",
        IN="INTRT, INSTDY, INDOSE, INDOSU\nChloroquine, 1, 2, TABLET",
    )
    assert set(taken(tidy, "DRUG", "AMOUNT")) == {("CHLOROQUINE", None), ("PRIMAQUINE", 15)}
    assert "DOSE-UNREAD" in rules(tidy.findings())


def test_a_regimen_reaches_an_arm_whose_name_has_a_sharp_s():
    regimen = {"arm": "Großdosis", "drug": "primaquine", "mg": 15, "days": 1}
    tidy = records(settings={"doses.regimens": [regimen]}, DM="ARM\nGroßdosis")
    assert taken(tidy, "DRUG", "AMOUNT") == [("PRIMAQUINE", 15)]
