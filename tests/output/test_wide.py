import pandas as pd
import pytest

import giemsa
from giemsa.output.wide import wide_table, write_wide
from giemsa.plan import load_plan


@pytest.fixture(scope="module")
def plan():
    return load_plan("vivax")


@pytest.fixture(scope="module")
def export(trial):
    return giemsa.load(trial)


def test_a_row_for_each_day_and_a_column_for_each_unit(export, plan, tmp_path):
    wide = wide_table(export, plan, "hb, VS.TEMP,CREAT,PVIVAXA")
    write_wide(wide, tmp_path / "wide.csv")
    table = pd.read_csv(tmp_path / "wide.csv", dtype=str).drop(columns=["STUDYID", "ARM", "ADT"])
    assert table.drop(columns="SITEID", errors="ignore").to_csv(index=False).splitlines() == [
        "USUBJID,ADAY,ADY,HGB (g/dL),TEMP (C),CREAT (mg/dL),CREAT (umol/L),"
        "PVIVAXA (/uL),PVIVAXA (text),REPEATED",
        "P-01,0,1,12,,1,88,2400,POSITIVE,",
        "P-01,2,3,10,,,,,,HGB",
        "P-01,7,8,,,,,0,NEGATIVE,",
        "P-01,28,29,,,,,0,NEGATIVE,",
        "P-01,89,90,,39,,,500,POSITIVE,",
    ]
    assert wide.notes[1:] == [
        "HGB: records left out for having no usable result: 1 of 5.",
        "HGB: records left out for having no day: 1 of 5.",
    ]


@pytest.mark.parametrize(
    ("rule", "value"), [("first", 10), ("last", 9), ("mean", 9.5), ("min", 9), ("max", 10)]
)
def test_repeats_whatever_the_order_of_rows(trial, plan, rule, value):
    backwards = giemsa.load({"DM": trial["DM"], "LB": trial["LB"].iloc[::-1]})
    assert wide_table(backwards, plan, ["HGB"], rule).table["HGB (g/dL)"].tolist() == [12, value]


def test_words_specimens_and_methods_are_kept_apart(trial, plan):
    keys = {"STUDYID": "S", "USUBJID": "P-01"}
    lb = {"LBTESTCD": "PROT", "LBDY": 1, "LBSEQ": [1, 2, 3], "LBORRES": ["TRACE", "+", "7"]}
    mb = {"MBTESTCD": "PVIVAX", "MBDY": 1, "MBORRES": ["NEGATIVE", "POSITIVE"]}
    export = giemsa.load(
        {
            "DM": trial["DM"],
            "LB": pd.DataFrame({**keys, **lb, "LBSPEC": ["URINE", "URINE", "SERUM"]}),
            "MB": pd.DataFrame({**keys, **mb, "MBMETHOD": ["MICROSCOPY", "PCR"]}),
        }
    )
    assert wide_table(export, plan, repeats="max").table.iloc[0, -5:].to_dict() == {
        "PROT SERUM": 7,
        "PROT URINE": "+; TRACE",
        "PVIVAX": "NEGATIVE",
        "PVIVAX PCR": "POSITIVE",
        "REPEATED": "PROT",
    }


def test_a_test_with_nothing_to_show_gives_no_rows_and_says_why(trial, plan):
    export = giemsa.load({"DM": trial["DM"], "LB": trial["LB"].iloc[3:5]})
    wide = wide_table(export, plan, "HGB")
    assert (len(wide.table), len(wide.notes)) == (0, 3)


def test_slips_get_a_suggestion(trial, export, plan):
    with pytest.raises(giemsa.GiemsaError, match="Did you mean 'TEMP'"):
        wide_table(export, plan, "TMP")
    with pytest.raises(giemsa.GiemsaError, match="no rule 'median'"):
        wide_table(export, plan, "HGB", "median")
    both = giemsa.load({**trial, "VS": trial["VS"].assign(VSTESTCD="CREAT")})
    with pytest.raises(giemsa.GiemsaError, match=r"LB\.CREAT or VS\.CREAT"):
        wide_table(both, plan, "CREAT")


def test_the_command_writes_a_workbook_and_spares_the_export(command, trial, tmp_path):
    for code in ("DM", "LB"):
        trial[code].to_csv(tmp_path / f"{code}.csv", index=False)
    assert command("wide", tmp_path, "--out", tmp_path / "LB.csv").returncode == 2
    done = command("wide", tmp_path, "--out", tmp_path / "w.xlsx", "--repeats", "min")
    assert "the lowest number is shown" in done.stdout
    assert pd.read_excel(tmp_path / "w.xlsx")["HGB (g/dL)"][1] == 9
