"""Simulated patients as SDTM, in the legacy format and as a wide spreadsheet."""

import numpy as np
import pandas as pd
import pytest

import giemsa
from giemsa.mapping import standardise
from giemsa.simulate import simulate

SYMPTOMS = {"Fever": "fever", "Vomiting": "vomit", "Diarrhea": "diarrhea"}
TESTS = {"HGB": "hb", "HCT": "ht", "TEMP": "temp", "PVIVAXA": "pvmicl", "PFALCIPA": "pfmicl"}
TESTS |= {"PVIVAXS": "gvmicl"}
SITES = {"AXILLA": "AX", "ORAL CAVITY": "OR", "TYMPANIC MEMBRANE": "TY", "RECTUM": "RE"}
DRUGS = {"PRIMAQUINE": "PQ", "PIPERAQUINE": "PQP", "CHLOROQUINE": "CQ", "ARTESUNATE": "AS"}
BITS = {"Y": 1, "N": 0}
LAST_DAY = 100
WHO = ["sid", "site", "pid"]

WIDE_MAPPING = """
format: 1
study: Trial
subject: [Clinic, Patient no]
enrolment_day: 1
recodes: {yes_no: {yes: Y, no: N}}
domains:
  DM:
    SITEID: Clinic
    AGE: Age
    AGEU: Age in
    SEX: {column: Sex, recode: {1: M, 2: F}}
    ARM: Arm
    RFSTDTC: {column: Enrolled, format: MM/YYYY}
  VS:
    - day: {constant: 1}
      tests: {WEIGHT: {result: Weight, unit: kg}, HEIGHT: {result: Height, unit: cm}}
    - tests: {TEMP: {result: temp_d<day>, unit: F, VSLOC: thermo_d<day>}}
  LB:
    tests: {HGB: {result: hb_d<day>, unit: g/L}, HCT: {result: ht_d<day>, unit: "%"}}
  MB:
    each: {test: {pvmicl: PVIVAXA, pfmicl: PFALCIPA, gvmicl: PVIVAXS}}
    MBTESTCD: <test>
    result: <test>_d<day>
    unit: /uL
  SA:
    each: {term: [fever, vomit, diarrhea]}
    SATERM: {constant: <term>}
    SAPRESP: {constant: Y}
    SAOCCUR: {column: <term>_d<day>, recode: yes_no}
  IN:
    INTRT: drug<n>_d<day>
    INDOSE: mg<n>_d<day>
    INDOSU: {constant: mg}
    DOTIND: {column: seen<n>_d<day>, recode: yes_no}
    DOSVOMIT: {column: sick<n>_d<day>, recode: yes_no}
    RDIND: {column: again<n>_d<day>, recode: yes_no}
"""


@pytest.fixture(scope="module")
def sdtm():
    """Two studies with daily doses in mg, cut down to what the legacy format can hold."""
    tables = simulate(280, seed=5, studies=7, dialect="iddo", habits="tidy").tables
    kept = {}
    for code in ("DM", "LB", "VS", "MB", "SA", "IN"):
        table = tables[code][tables[code]["STUDYID"].isin(["SIM04", "SIM07"])]
        kept[code] = table.astype(dict.fromkeys(table.select_dtypes("category"), "str"))
    for code in ("LB", "VS", "MB"):
        table = kept[code].query(f"{code}STRESN.notna() and {code}DY < {LAST_DAY}")
        table = table[table[f"{code}TESTCD"].isin([*TESTS, "WEIGHT", "HEIGHT"])]
        later_size = table[f"{code}TESTCD"].isin(["WEIGHT", "HEIGHT"]) & (table[f"{code}DY"] != 1)
        kept[code] = table[~later_size].drop_duplicates(["USUBJID", f"{code}TESTCD", f"{code}DY"])
    answers = kept["SA"].query("SAPRESP == 'Y' and SAOCCUR in ['Y', 'N'] and SACAT.isna()")
    answers = answers[answers["SADECOD"].isin(SYMPTOMS)]
    kept["SA"] = answers.drop_duplicates(["USUBJID", "SADECOD", "SADY"])
    doses = kept["IN"].query("INDOSU == 'mg' and INSTDY == INENDY")
    kept["IN"] = doses.assign(INDOSFRQ="ONCE").drop(columns=["INCAT", "FATGIVEN"], errors="ignore")
    dm = kept["DM"].drop(columns=["COUNTRY", "ARMCD", "DTHDTC", "DTHFL", "DTHDY"], errors="ignore")
    kept["DM"] = dm.assign(AGE=dm["AGE"] / np.where(dm["AGEU"] == "MONTHS", 12, 1), AGEU="YEARS")
    return kept


def people(sdtm):
    dm = sdtm["DM"].set_index("USUBJID")
    sizes = sdtm["VS"].query("VSTESTCD != 'TEMP'")
    sizes = sizes.pivot(index="USUBJID", columns="VSTESTCD", values="VSSTRESN")
    names = {"STUDYID": "sid", "SITEID": "site", "SUBJID": "pid"}
    return dm.rename(columns=names).join(sizes)


def visits(sdtm):
    """A row for each subject and day from 0, with a column for each measurement."""
    parts = []
    for code in ("LB", "VS", "MB"):
        table = sdtm[code][sdtm[code][f"{code}TESTCD"].isin(TESTS)]
        values = table[f"{code}STRESN"] / np.where(table[f"{code}STRESU"] == "g/L", 10, 1)
        parts.append((table, table[f"{code}DY"], table[f"{code}TESTCD"].map(TESTS), values))
    taken, sa = sdtm["VS"].query("VSTESTCD == 'TEMP'"), sdtm["SA"]
    parts.append((taken, taken["VSDY"], "thermo", taken["VSLOC"].map(SITES)))
    parts.append((sa, sa["SADY"], sa["SADECOD"].map(SYMPTOMS), sa["SAOCCUR"].map(BITS)))
    long = pd.concat(
        pd.DataFrame({"id": t["USUBJID"], "day": dy - (dy > 0), "name": name, "value": value})
        for t, dy, name, value in parts
    )
    wide = long.astype({"day": int}).pivot(index=["id", "day"], columns="name", values="value")
    return wide.reindex(columns=[*TESTS.values(), "thermo", *SYMPTOMS.values()]).infer_objects()


def write_legacy(sdtm, folder):
    folder.mkdir()
    dm, seen = people(sdtm), visits(sdtm).reset_index(level="day")

    def write(name, table):
        named = dm[WHO].join(table, how="inner").sample(frac=1, random_state=1)
        named.to_csv(folder / name, index=False, na_rep="NA", encoding="latin-1")

    names = {"AGE": "ageyears", "SEX": "gender", "WEIGHT": "weight", "HEIGHT": "height"}
    names["RFSTDTC"] = "dateinc"
    write("Subject.csv _new.csv", dm[list(names)].rename(columns=names))
    seen = seen.rename(columns={"day": "dayofobs"})
    write("Clinical.csv _new.csv", seen[["dayofobs", "temp", "thermo", *SYMPTOMS.values()]])
    write("Malaria_parasitaemia.csv", seen[["dayofobs", "pvmicl", "pfmicl", "gvmicl"]])
    write("Haematology.csv", seen[["dayofobs", "hb", "ht"]])
    doses = sdtm["IN"].set_index("USUBJID")
    day = [doses.index, doses["INDECOD"], doses["INSTDY"]]
    redosed = (doses["RDIND"] == "Y").groupby(day).transform("any")
    treatment = pd.DataFrame(
        {
            "treat": dm["ARM"].reindex(doses.index),
            "dayoftreat": doses["INSTDY"] - 1,
            "houroftreat": doses["INSEQ"],
            "superv": doses["DOTIND"].map(BITS),
            "vomdrug": doses["DOSVOMIT"].map(BITS),
        }
    )
    for slot, ours in (
        (1, doses["INDECOD"] != "PRIMAQUINE"),
        (2, doses["INDECOD"] == "PRIMAQUINE"),
    ):
        treatment[f"trt{slot}"] = doses["INDECOD"].replace(DRUGS).where(ours)
        treatment[f"dos{slot}"] = doses["INDOSE"].where(ours)
        treatment[f"dosunit{slot}"] = doses["INDOSU"].where(ours)
        original = redosed & (doses["DOSVOMIT"] == "Y") & (doses["RDIND"] != "Y")
        treatment[f"dosrepeat{slot}"] = original.astype(int).where(ours)
    write("treatment.csv", treatment)


def write_wide(sdtm, path):
    """One row a patient, with days from 1 and other units."""
    dm, seen, words = people(sdtm), visits(sdtm), {1: "yes", 0: "no", "Y": "yes", "N": "no"}
    seen = seen.assign(hb=seen["hb"] * 10, temp=seen["temp"] * 1.8 + 32)
    seen = seen.assign(**{name: seen[name].map(words) for name in SYMPTOMS.values()})
    seen["thermo"] = seen["thermo"].map({code: site for site, code in SITES.items()})
    seen = seen.unstack()
    seen.columns = [f"{name}_d{day + 1}" for name, day in seen.columns]
    names = {"INDECOD": "drug", "INDOSE": "mg", "DOTIND": "seen", "DOSVOMIT": "sick"}
    names["RDIND"] = "again"
    doses = sdtm["IN"].assign(n=sdtm["IN"].groupby(["USUBJID", "INSTDY"]).cumcount() + 1)
    doses = doses.set_index(["USUBJID", "n", "INSTDY"])[list(names)].replace(words).unstack([1, 2])
    doses.columns = [f"{names[name]}{n}_d{day:.0f}" for name, n, day in doses.columns]
    # A whole year stands for any age up to the next birthday, which 12 months would not say.
    whole_years = dm["AGE"] % 1 == 0
    first = pd.DataFrame(
        {
            "Trial": dm["sid"],
            "Clinic": dm["site"],
            "Patient no": dm["pid"],
            "Enrolled": dm["RFSTDTC"].str[5:7] + "/" + dm["RFSTDTC"].str[:4],
            "Age": dm["AGE"].where(whole_years, dm["AGE"] * 12),
            "Age in": np.where(whole_years, "YEARS", "MONTHS"),
            "Sex": dm["SEX"].map({"M": 1, "F": 2}),
            "Arm": dm["ARM"],
            "Weight": dm["WEIGHT"],
            "Height": dm["HEIGHT"],
        }
    )
    others = [part.dropna(axis=1, how="all") for part in (seen, doses)]
    first.join(others).to_excel(path, index=False)


def assert_same_values(ours, theirs):
    """Every dataset and column, but for sequence numbers and the age as it was written."""
    assert set(ours) == set(theirs)
    for name in set(theirs) - {"adsrc"}:
        frames = []
        for datasets in (ours, theirs):
            frame = datasets[name].drop(columns=["SRCSEQ", "AGE", "AGEU"], errors="ignore")
            frame = frame.astype(dict.fromkeys(frame.select_dtypes(exclude="number"), "str")).round(
                6
            )
            frame["USUBJID"] = frame["USUBJID"].str.rsplit("-", n=1).str[-1]
            frames.append(frame.sort_values(list(frame), ignore_index=True))
        pd.testing.assert_frame_equal(*frames, obj=name, check_dtype=False)


@pytest.fixture(scope="module")
def expected(sdtm):
    datasets = giemsa.derive(sdtm, "vivax")
    assert (datasets["adtte"]["CNSR"] == 0).sum() > 10
    assert (datasets["adex"]["COUNTFL"] != "Y").any()
    assert all(datasets[name]["AVAL"].max() > 0 for name in ("adhem", "adtol", "adrate"))
    return datasets


@pytest.fixture(scope="module")
def legacy(sdtm, tmp_path_factory):
    folder = tmp_path_factory.mktemp("legacy") / "tables"
    write_legacy(sdtm, folder)
    return folder


def test_the_legacy_format_gives_the_same_adam_values(legacy, expected, tmp_path):
    done = standardise(legacy, "wwarn-legacy")
    assert (done.account["severity"] == "note").all()
    done.write(tmp_path / "sdtm")
    assert_same_values(giemsa.derive(tmp_path / "sdtm", "vivax"), expected)


def test_a_wide_spreadsheet_gives_the_same_adam_values(sdtm, expected, tmp_path):
    write_wide(sdtm, tmp_path / "trial.xlsx")
    (tmp_path / "mapping.yaml").write_text(WIDE_MAPPING)
    done = standardise(tmp_path / "trial.xlsx", tmp_path / "mapping.yaml")
    assert done.account.empty
    assert_same_values(giemsa.derive(done.tables, "vivax"), expected)


def write_study(sdtm, study, folder, name):
    folder.mkdir(parents=True)
    for code, table in sdtm.items():
        rows = table[table["STUDYID"] == study].assign(STUDYID=name)
        rows.to_csv(folder / f"{code} 2025-11-20.csv", index=False)


def test_pooling_takes_a_study_that_is_in_both_formats_once(sdtm, legacy, expected, tmp_path):
    write_study(sdtm, "SIM04", tmp_path / "iddo", "SIM04")
    standardise(legacy, "wwarn-legacy", pool_with=tmp_path / "iddo").write(tmp_path / "pool")
    pooled = giemsa.derive(tmp_path / "pool", "vivax")
    assert_same_values(pooled, expected)
    twice = pooled.findings[pooled.findings["rule"] == "RAW-STUDIES-IN-BOTH-FORMATS"]
    assert twice["value"].tolist() == ["SIM04"]


@pytest.mark.parametrize("name", ["sim_04", "ABCDE"])
def test_a_study_under_two_names_is_reported(sdtm, legacy, tmp_path, name):
    write_study({"DM": sdtm["DM"]}, "SIM04", tmp_path / "pool" / "iddo", name)
    standardise(legacy / "Subject.csv _new.csv", "wwarn-legacy").write(tmp_path / "pool" / "legacy")
    found = giemsa.derive(tmp_path / "pool", "core").findings
    twice = found[found["rule"].isin(["STUDY-TWICE", "RAW-STUDY-TWICE"])]
    assert set(twice["severity"]) == {"error"}
    assert set(twice["STUDYID"]) <= {"SIM04", name}
    assert len(twice) == sdtm["DM"]["STUDYID"].eq("SIM04").sum()
