"""Every table here is made up. Each expected value is read from the table by eye."""

import re

import pandas as pd
import pytest

from giemsa.errors import PlanError
from giemsa.mapping import standardise
from giemsa.mapping.draft import draft_mapping
from giemsa.mapping.guessing.words import schedule, timed
from tests.mapping.helpers import listed, rows

WIDE = """\
Patient ID,Site,Enrolled,Age (y),Sex,wtkg,hb_d0,hb_d3,Temp D0,pv0,pv28,pq_mg_d0,vomit_d1,notes
1,A,13/04/2014,4,male,15,112,101,38.5,4000,0,7.5,no,x
2,A,05/04/2014,30,F,60,131,999,37.1,120,80,0,yes,y
"""


def reviewed(text):
    return re.sub(r"(?m)^ *guess: .*\n", "", text)


@pytest.fixture
def raw(tmp_path):
    (tmp_path / "trial.csv").write_text(WIDE)
    return tmp_path / "trial.csv"


@pytest.fixture
def drafted(tmp_path):
    """Drafts these tables and standardises them by the draft as it stands."""

    def run(changes=(), **tables):
        folder = tmp_path / "t"
        folder.mkdir(exist_ok=True)
        for name, text in tables.items():
            (folder / f"{name}.csv").write_text(text, encoding="utf-8")
        text = draft_mapping(folder, changes)
        (tmp_path / "m.yaml").write_text(reviewed(text), encoding="utf-8")
        reasons = dict(re.findall(r"(?m)^#   (\S.*?): (.*)$", text))
        return standardise(folder, tmp_path / "m.yaml").domains, reasons

    return run


def test_a_draft_is_refused_while_any_guess_is_left(raw, tmp_path):
    text = draft_mapping(raw)
    assert "in g/L since its values run from 101 to 131, and 999 means missing" in text
    assert "# Not recognised in trial.csv: notes" in text
    guesses = list(re.finditer(r"(?m)^ *guess: .*\n", text))
    assert len(guesses) > 12
    for guess in guesses:
        one_left = reviewed(text[: guess.start()]) + guess[0] + reviewed(text[guess.end() :])
        (tmp_path / "m.yaml").write_text(one_left)
        with pytest.raises(PlanError, match="1 guess that nobody has reviewed"):
            standardise(raw, tmp_path / "m.yaml")


def test_a_reviewed_draft_maps_a_wide_table(raw, tmp_path):
    (tmp_path / "m.yaml").write_text(reviewed(draft_mapping(raw)))
    done = standardise(raw, tmp_path / "m.yaml")
    assert rows(done.domains["DM"], "USUBJID SITEID RFSTDTC AGE SEX") == [
        ("TRIAL-1", "A", "2014-04-13", 4, "M"),
        ("TRIAL-2", "A", "2014-04-05", 30, "F"),
    ]
    assert rows(done.domains["LB"], "LBDY LBSTRESN") == [(1, 11.2), (4, 10.1), (1, 13.1)]
    assert rows(done.domains["MB"], "MBTESTCD MBDY MBSTRESN")[-1] == ("PVIVAXA", 29, 80)
    assert set(rows(done.domains["VS"], "VSTESTCD VSDY")) == {("WEIGHT", 1), ("TEMP", 1)}
    assert rows(done.domains["IN"], "INTRT INDOSE INSTDY") == [("PRIMAQUINE", 7.5, 1)]
    assert rows(done.domains["SA"], "SATERM SAOCCUR") == [("VOMITING", "N"), ("VOMITING", "Y")]
    assert listed(done, "columns not mapped") == [("notes", None, 2, None)]


def test_tables_are_joined_by_an_identifier_under_any_name(drafted):
    domains, _ = drafted(
        people="pid,gender,age,weight\nA1,girl,6,20\nA2,boy,3,14\n",
        labs="row,who,day,Haemoglobin\n1,A1,Day 1,9.5\n2,A1,Day 8,12\n",
        drugs="pid,day,drug,dose,unit\nA1,1,PQ,5,mg\nA1,2,PQ,5,mg\n",
        staff="name,temp\nX,37\n",
    )
    assert rows(domains["LB"], "USUBJID LBDY LBSTRESN") == [("T-A1", 1, 9.5), ("T-A1", 8, 12)]
    assert rows(domains["IN"], "INSTDY INDOSE INDOSU") == [(1, 5, "mg"), (2, 5, "mg")]
    assert rows(domains["VS"], "VSTESTCD VSDY") == [("WEIGHT", 1)] * 2


def test_what_only_looks_like_a_dose_or_a_result_is_left_with_its_reason(drafted):
    domains, reasons = drafted(
        t="id,age,weight,sex,pq_d7,cq_conc_d7,AS_score,g6pd,pq_dose_d0,pq_mg_d1,hb_d0,hb_change_d7,"
        "para_d0,fever_d0,outcome,temp1,temp2,pfmdr1_cn,enrolled\n"
        "1,20,50,1,12.5,40,1.5,0,1,700,8.1,12.2,120,1,1,37,38,1,03/04/2014\n"
        "2,31,60,2,30.1,55,0.5,1,2,840,9.4,11.5,45,2,2,38,37,2,05/04/2014\n"
    )
    assert set(domains) == {"DM", "VS"}
    assert rows(domains["DM"], "SEX RFSTDTC") == [(None, None)] * 2
    assert set(domains["VS"]["VSTESTCD"]) == {"WEIGHT"}
    for name, reason in {
        "sex": "which of 1, 2 is male",
        "pq_d7": "concentration",
        "AS_score": "'score'",
        "g6pd": "codes and not measurements",
        "pq_dose_d0": "tablets",
        "pq_mg_d1": "14 mg/kg",
        "hb_d0": "g/dL or mmol/L",
        "hb_change_d7": "worked out",
        "para_d0": "does not settle their unit",
        "fever_d0": "not plainly yes and no",
        "outcome": "nothing says what 1, 2 mean",
        "temp<number>": "a visit or a repeated reading",
        "enrolled": "day or month comes first",
    }.items():
        assert reason in reasons[name]


@pytest.mark.parametrize(
    ("haematocrits", "unit"), [("24,28", "g/dL"), ("39,45", "mmol/L")], ids=["g", "mmol"]
)
def test_other_columns_settle_sex_and_units(drafted, haematocrits, unit):
    first, second = haematocrits.split(",")
    domains, reasons = drafted(
        ["input.date_order=mdy"],
        t="id,sex,gender,age,weight,hb0,hct0,pqdose_d0,enrolled\n"
        f"1,1,female,24,12,8.1,{first},0.26,03/04/2014\n2,0,male,48,16,9.4,{second},0.24,05/04/2014\n",
    )
    assert rows(domains["DM"], "SEX AGEU RFSTDTC") == [
        ("F", "MONTHS", "2014-03-04"),
        ("M", "MONTHS", "2014-05-04"),
    ]
    assert "0 is M and 1 is F" in reasons["sex"]
    assert rows(domains["LB"], "LBTESTCD LBORRESU").count(("HGB", unit)) == 2
    assert set(domains["IN"]["INDOSU"]) == {"mg/kg"}


def test_a_dose_copied_down_the_visits_is_not_given_at_each(drafted):
    domains, reasons = drafted(
        t="id,day,drug,dose_mg,parsdens\n1,0,PQ,15,9000\n1,7,PQ,15,0\n1,28,PQ,15,0\n"
    )
    assert "IN" not in domains
    assert "copied down the visits" in reasons["dose_mg"]
    assert rows(domains["MB"], "MBDY MBSTRESN") == [(1, 9000), (8, 0), (29, 0)]


def test_dated_visits_take_their_day_from_the_date(drafted):
    domains, _ = drafted(
        enrol="id,age,date\n1,30,2020-01-01\n2,41,2020-02-01\n",
        visits="id,visit_date,temp\n1,2020-01-01,39\n1,2020-01-09,37\n2,2020-02-15,36.5\n",
        recurrence="id,date,pfmicl\n2,2020-02-22,800\n",
    )
    assert rows(domains["VS"], "VSDY") == [(1,), (9,), (15,)]
    assert rows(domains["MB"], "MBTESTCD MBDY MBSTRESN") == [("PFALCIPA", 22, 800)]


def test_dated_visits_with_no_enrolment_have_no_day(drafted):
    domains, _ = drafted(t="id,date,temp\n1,2020-01-01,39\n1,2020-01-09,37\n")
    assert rows(domains["VS"], "VSDY VSDTC") == [(None, "2020-01-01"), (None, "2020-01-09")]


def test_a_french_efficacy_sheet(drafted):
    domains, _ = drafted(
        t="Code patient;Sexe;Âge (mois);Poids;temp_j0;temp_j3;para_h6;para_h12;J0_parasitémie;"
        "J28_parasitémie;Classification J28;PCR;msp1;glurp;msp2_j0\n"
        "K1;H;30;12,5;38,5;36,6;9000;400;25000;0;RCPA;;;;310\n"
        "K2;F;50;16;39;37;3000;0;8000;600;EPT;Réinfection;R;NI;280\n"
        "K3;F;20;11;39;37;5000;0;7000;900;ECT;Recrudescence;NI;R;280\n"
    )
    assert rows(domains["DM"], "SEX AGE AGEU")[0] == ("M", 30, "MONTHS")
    assert ("TEMP", 4, 36.6) in rows(domains["VS"], "VSTESTCD VSDY VSSTRESN")
    assert {(None, 6, 9000), (29, None, 600)} < set(rows(domains["MB"], "MBDY MBHR MBSTRESN"))
    assert rows(domains["RS"], "RSCAT RSSTRESC") == [("DAY 28", c) for c in ("ACPR", "LPF", "LCF")]
    assert set(rows(domains["PF"][domains["PF"]["USUBJID"] == "T-K2"], "PFGENRI PFSTRESC")) == {
        (None, "REINFECTION"),
        ("MSP1", "RECRUDESCENCE"),
        ("GLURP", "REINFECTION"),
    }


def test_redcap_events_in_spanish(drafted):
    domains, _ = drafted(
        t="record_id,redcap_event_name,sexo,edad,peso,fecha_visita,temperatura,fiebre\n"
        "1,enrollment_arm_1,Mujer,25,55,2021-03-01,38.9,Sí\n"
        "1,dia_7_arm_1,,,,2021-03-09,36.5,No\n"
        "2,enrollment_arm_1,Hombre,9,26,2021-03-02,38,Sí\n"
        "2,dia_7_arm_1,,,,2021-03-09,36.8,No\n"
    )
    assert rows(domains["DM"], "SEX RFSTDTC") == [("F", "2021-03-01"), ("M", "2021-03-02")]
    assert rows(domains["SA"], "SADY VISITDY SAOCCUR")[:2] == [(1, 1, "Y"), (9, 8, "N")]


def test_wwarn_columns_and_sites_that_share_numbers(drafted):
    domains, _ = drafted(
        subject="sid,site,pid,ageyears,weight,lastdayfup\nS,A,1,5,17,28\nS,B,1,9,26,14\n",
        para="sid,site,pid,dayofobs,hourofobs,pfmicl,gfmicl\nS,A,1,0,0,900,0\nS,A,1,1,30,40,16\n",
        treatment="sid,site,pid,dayoftreat,trt1,dos1,dosunit1,trt2,dos2,dosunit2\n"
        "S,B,1,0,AS,100,mg,AQ,270,mg\nS,B,1,1,AS,100,mg,AQ,270,mg\n",
    )
    assert rows(domains["DM"], "USUBJID") == [("S-A-1",), ("S-B-1",)]
    assert ("PFALCIPS", 2, 30, 16) in rows(domains["MB"], "MBTESTCD MBDY MBHR MBSTRESN")
    assert rows(domains["IN"], "INTRT INDOSE INSTDY")[-2:] == [("AS", 100, 2), ("AQ", 270, 2)]
    assert rows(domains["DS"], "DSSTDY") == [(29,), (15,)]


def test_one_test_on_each_row_and_a_second_sheet_that_repeats_it(drafted):
    domains, reasons = drafted(
        a="id,day,test,result,unit\n1,0,Hb,101,g/L\n1,7,Hb,95,g/L\n1,0,Plaquetas,150,\n2,0,Hb,120,g/L\n",
        b="id,hb0,hb7\n1,101,95\n",
    )
    assert sorted(rows(domains["LB"], "LBTESTCD LBDY LBSTRESN")) == [
        ("HGB", 1, 10.1),
        ("HGB", 1, 12),
        ("HGB", 8, 9.5),
        ("PLAT", 1, 150),
    ]
    assert "repeats" in reasons["hb<day>"]


def test_labels_say_what_names_do_not(drafted, tmp_path):
    (tmp_path / "t").mkdir()
    frame = pd.DataFrame({"id": [1, 2], "q1": [2, 1], "q2": [98, 120], "wt": [38.5, 37.0]})
    frame.to_stata(
        tmp_path / "t" / "t.dta",
        write_index=False,
        variable_labels={"q2": "Haemoglobin on day 7 (g/L)", "wt": "Temperature"},
        value_labels={"q1": {1: "Female", 2: "Male"}},
    )
    domains, reasons = drafted()
    assert rows(domains["DM"], "SEX") == [("M",), ("F",)]
    assert rows(domains["LB"], "LBDY LBSTRESN") == [(8, 9.8), (8, 12)]
    assert "its name says WEIGHT and its label TEMP" in reasons["wt"]


@pytest.mark.parametrize(
    ("name", "at"),
    [
        ("D28_parasitaemia", {"day": 28}),
        ("hbd7", {"day": 7}),
        ("para_48h", {"hour": 48}),
        ("D01H30", {"day": 1, "hour": 30}),
        ("hb_wk2", {"week": 2}),
        ("g6pd0", {"number": 0}),
        ("CYP2D6", {}),
        ("msp1", {}),
        ("wbc_mm3", {}),
    ],
)
def test_the_time_in_a_name(name, at):
    assert timed(name).at == at


def test_bare_numbers_are_days_or_hours_only_on_a_usual_schedule():
    sets = ([0, 3, 7, 28], [0, 6, 12, 24], [1, 2, 3], range(1, 9), [50, 99])
    assert [schedule(each) for each in sets] == ["day", "hour", None, None, None]


def test_a_column_name_cannot_write_into_the_draft(drafted):
    domains, _ = drafted(t='id,age,"x\nformat: 2","hb\n: [","pq\nformat: 3 x"\n1,30,1,12,1\n')
    assert len(domains["LB"]) == 1


def test_the_command_never_overwrites_a_draft(command, raw, tmp_path):
    call = ("standardise", raw, "--draft", "--out", tmp_path / "m.yaml")
    assert command(*call).returncode == 0
    assert (again := command(*call)).returncode == 2
    assert "may hold your review" in again.stderr
