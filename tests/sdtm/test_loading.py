import hashlib
import json
import random

import pandas as pd
import pytest

from giemsa.errors import DataError, FileError
from giemsa.files.options import ReadOptions
from giemsa.sdtm.loading import load

DM = "STUDYID,USUBJID,AGE\nA,1,30\nA,2,40\n"
LB = "STUDYID,DOMAIN,USUBJID,LBSEQ,LBTESTCD,LBSTRESN\n"
AE = "STUDYID,USUBJID,AESEQ,AEGRPID,AETERM\nA,1,1.0,G,Rash\nA,1,2.0,H,Cough\nA,1,3.0,H,Fever\n"
SUPP = "STUDYID,RDOMAIN,USUBJID,IDVAR,IDVARVAL,QNAM,QVAL\n"


@pytest.fixture
def loaded(tmp_path):
    def run(files, **settings):
        for name, content in files.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(content, encoding="utf-8")
        return load(tmp_path, ReadOptions(**settings))

    return run


def values(column):
    return [None if pd.isna(value) else value for value in column]


def found(export, *names):
    return [tuple(values(row)) for row in export.findings[["rule", *names]].to_numpy()]


def lb_with(name, *cells, separator=","):
    rows = [["STUDYID", "USUBJID", name], *(["A", str(n), f'"{c}"'] for n, c in enumerate(cells))]
    return {"LB.csv": "".join(separator.join(row) + "\n" for row in rows)}


def test_na_is_a_value_where_it_is_a_code_and_missing_elsewhere(loaded):
    export = loaded(
        {
            "DM.csv": "STUDYID,USUBJID,AGE,COUNTRY,RACE,SITEID,ARM\nA,007,NA,NA,NA,Nan,None\n",
            "LB.csv": LB + "A,LB,007,1,NA,NA\n",
            "PF.csv": "STUDYID,USUBJID,PFTESTCD,PFSTRESC,PCR\nA,007,INTP,NA,NA\n",
        }
    )
    assert values(export["DM"].iloc[0])[:7] == ["A", "007", None, "NA", None, "Nan", "None"]
    assert values(export["LB"].iloc[0])[4:6] == ["NA", None]
    assert values(export["PF"].iloc[0])[3:5] == ["NA", "NA"]
    assert found(export) == []


def test_blank_columns_have_their_declared_type(loaded):
    lb = loaded({"LB.csv": "STUDYID,USUBJID,LBSTRESN,LBCAT,LBDY\nA,1,,,3\nA,2,,,\n"})["LB"]
    assert lb.dtypes.astype(str).tolist()[2:5] == ["float64", "category", "float64"]
    assert values(lb["LBDY"]) == [3, None]


def test_an_unknown_domain_is_kept_and_typed_by_suffix(loaded):
    xq = loaded({"xq.csv": "STUDYID,USUBJID,XQSEQ,XQSTRESN,BODY\nA,1,1,2.50,01\n"})["XQ"]
    assert values(xq.iloc[0])[2:5] == [1, 2.5, "01"]


@pytest.mark.parametrize(
    ("name", "cell", "rule"),
    [
        ("LBSTRESN", ">=40", "SCHEMA-NUMBER"),
        ("LBSTRESN", "01-Oct", "SCHEMA-NUMBER"),
        ("LBSTRESN", "inf", "SCHEMA-NUMBER"),
        ("LBDY", "2.5", "SCHEMA-NUMBER"),
        ("LBDTC", "20220311", "SCHEMA-DATE"),
        ("LBDTC", "2014-02-30", "SCHEMA-DATE"),
        ("LBDTC", "2022-05-08T13:44:66", "SCHEMA-DATE"),
        ("LBDTC", "43018", "SCHEMA-DATE"),
    ],
)
def test_a_cell_of_the_wrong_type_is_set_aside_with_one_finding(loaded, name, cell, rule):
    export = loaded(lb_with(name, "", cell))
    assert values(export["LB"][name]) == [None, None]
    assert found(export, "record", "row", "variable", "value") == [(rule, 2, 3, name, cell)]
    assert export.sources[0].cells[name][1] == cell


@pytest.mark.parametrize(
    ("name", "cell", "setting", "choice", "read"),
    [
        ("LBDTC", "03/04/2014", "date_order", "dmy", "2014-04-03"),
        ("LBDTC", "03/04/2014", "date_order", "mdy", "2014-03-04"),
        ("LBSTRESN", "1,234", "decimal", ",", 1.234),
        ("LBSTRESN", "1,234", "decimal", ".", 1234),
        ("LBORRES", "1,234", "decimal", ".", "1234"),
    ],
)
def test_an_ambiguous_column_names_its_setting(loaded, name, cell, setting, choice, read):
    with pytest.raises(FileError, match=f"LB.csv, row 2: '{cell}' in {name} .*input.{setting}="):
        loaded(lb_with(name, cell))
    export = loaded(lb_with(name, cell), **{setting: choice})
    assert values(export["LB"][name]) == [read]
    assert export.inputs[0][setting] == {name: choice}


def test_a_stray_ambiguous_value_is_set_aside(loaded):
    export = loaded(lb_with("LBDTC", "2014-04-01", "2014-04-02", "03/04/2014"))
    assert values(export["LB"]["LBDTC"]) == ["2014-04-01", "2014-04-02", None]
    assert found(export, "record") == [("FILE-AMBIGUOUS", 3)]
    assert "input.date_order=dmy" in export.findings["remedy"][0]


def test_a_point_between_semicolons_may_group_thousands(loaded):
    with pytest.raises(FileError, match=r"input\.decimal"):
        loaded(lb_with("LBSTRESN", "2.400", separator=";"))
    assert values(loaded(lb_with("LBSTRESN", "2.400"))["LB"]["LBSTRESN"]) == [2.4]


def test_files_are_matched_by_name_or_by_their_domain_column(loaded):
    export = loaded(
        {
            "study 12 dm final.csv": DM,
            "bloods.csv": LB + "A,LB,1,1,HGB,9\n",
            "lbch.csv": LB + "A,,1,2,ALT,30\n",
            "in progress.csv": "task,owner\nlock,us\n",
            "adsl.csv": DM,
            "findings.csv": "rule,STUDYID,USUBJID,domain\nX,A,1,LB\n",
            "notes.txt": "Dear all,\nthe data\nare late, again, sorry, really\n",
            ".DS_Store": "x",
            "Thumbs.db": "x",
            "~$DM.xlsx": "x",
        }
    )
    assert {code: len(table) for code, table in export.items()} == {"DM": 2, "LB": 2}
    ignored = [entry["file"] for entry in export.inputs if "ignored" in entry]
    assert ignored == ["adsl.csv", "findings.csv", "in progress.csv", "notes.txt"]
    assert sorted(file for rule, file in found(export, "file") if rule == "FILE-IGNORED") == ignored


def test_one_file_may_hold_several_domains(loaded):
    both = "STUDYID,DOMAIN,USUBJID,LBTESTCD,VSTESTCD\nA,LB,1,HGB,\nA,VS,1,,TEMP\n"
    export = loaded({"all.csv": both})
    assert values(export["VS"].iloc[0]) == ["A", "VS", "1", "TEMP", "all.csv", 2, 3]
    assert len(export["LB"]) == 1


def test_a_broken_file_that_holds_data_stops_the_load_whatever_its_name(loaded):
    with pytest.raises(FileError, match=r"bloods\.csv is truncated"):
        loaded({"DM.csv": DM, "bloods.csv": LB + "A,LB,1,1,HGB,9\nA,LB,1"})


def test_an_empty_folder_says_so(loaded):
    with pytest.raises(FileError, match="holds no SDTM domain: it is empty"):
        loaded({})


def test_files_of_different_studies_stack(loaded):
    other = "STUDYID,USUBJID,SEX\nB,1,F\n"
    dm = loaded({"DM_STUDYA.csv": DM, "DM 2025-11-20.csv": other})["DM"]
    assert values(dm["STUDYID"]) == ["B", "A", "A"]
    assert values(dm["AGE"]) == [None, 30, 40]
    assert values(dm["SEX"]) == ["F", None, None]


@pytest.mark.parametrize(
    ("first", "second", "content"),
    [
        ("DM_2022-10-20.csv", "DM 2025-11-20.csv", DM),
        ("DM_20221020.csv", "DM_20251120.csv", "STUDYID,USUBJID,AGE\nA,3,5\n"),
        ("DM.csv", "DM 20Nov2025.csv", DM + "A,3,5\n"),
        ("DM.csv", "old/DM.csv", DM.replace("30", "31")),
    ],
)
def test_two_exports_of_one_study_are_refused(loaded, first, second, content):
    with pytest.raises(DataError) as refusal:
        loaded({first: DM, second: content})
    assert first in str(refusal.value)
    assert second in str(refusal.value)


def test_exact_copies_count_once_and_true_repeats_stay(loaded):
    rows = ["A,LB,1,1,HGB,9,2", "A,LB,1,2,HGB,9,3", "A,LB,1,1.0,HGB,9.0,4"]
    export = loaded({"LB.csv": LB.strip() + ",RAWROW\n" + "\n".join(rows)})
    assert values(export["LB"]["RAWROW"]) == ["2", "3"]
    assert found(export, "record") == [("RECORD-COPY", 3)]
    assert len(export.sources[0].cells) == 3


def test_qualifiers_join_into_one_column_in_any_order_of_rows(loaded):
    rows = [
        "A,AE,1,AESEQ,1,AETRTEM,Y\n",
        "A,AE,1,AEGRPID,H,aetrtem,N\n",
        "A,AE,1,AESEQ,2,AESTDY,4\n",
        "A,AE,1,,,SOURCE,Diary\n",
        "A,AE,1,AESEQ,9,AETRTEM,lost\n",
        "B,AE,1,AESEQ,1,AETRTEM,lost\n",
        "A,AE,1,NOSUCH,1,AETRTEM,lost\n",
        "A,CM,1,CMSEQ,1,CMX,lost\n",
    ]
    for seed in range(3):
        random.Random(seed).shuffle(rows)
        export = loaded({"ae.csv": AE, "suppae.csv": SUPP + "".join(rows)})
        assert list(export) == ["AE"]
        assert values(export["AE"]["AETRTEM"]) == ["Y", "N", "N"]
        assert values(export["AE"]["AESTDY"]) == [None, 4, None]
        assert values(export["AE"]["SOURCE"]) == ["Diary"] * 3
        assert found(export, "value") == [("SUPP-ORPHAN", "lost")] * 4


def test_qualifiers_that_disagree_are_set_aside(loaded):
    rows = "A,AE,1,AESEQ,2,X,Y\nA,AE,1,AEGRPID,H,X,N\nA,AE,1,AESEQ,1,AETERM,Itch\n"
    export = loaded({"ae.csv": AE, "suppae.csv": SUPP + rows})
    assert values(export["AE"]["X"]) == [None, None, "N"]
    assert export["AE"]["AETERM"][0] == "Rash"
    assert found(export, "record") == [("SUPP-CONFLICT", number) for number in (1, 2, 3)]


def test_domains_and_qualifiers_may_have_no_rows(loaded):
    export = loaded({"ae.csv": AE, "suppae.csv": SUPP, "LB.csv": LB, "supplb.csv": SUPP})
    assert (len(export["AE"]), len(export["LB"]), found(export)) == (3, 0, [])


def test_side_tables_describe_files_and_are_never_domains(loaded):
    export = loaded(
        {
            "dm.csv": "STUDYID,USUBJID,RACE\n A,1,.\n",
            "Sites.csv": "studyid;siteid;incidence\nA;007;1,5\nA;NA;NA\n",
            "_dm.csv": DM,
            "_datasets.csv": "Filename,Label\ndm,People\n",
            "_variables.csv": "dataset,variable,label,type,length\ndm,STUDYID,Study,Char,12\n",
        }
    )
    (source,) = export.sources
    assert (source.name, source.label) == ("DM", "People")
    assert source.variable_labels == {"STUDYID": "Study"}
    assert (source.variable_types, source.variable_lengths) == (
        {"STUDYID": "Char"},
        {"STUDYID": 12},
    )
    assert {name: cells[0] for name, cells in source.written.items()} == {
        "STUDYID": " A",
        "RACE": ".",
    }
    assert values(export.tables["sites"]["SITEID"]) == ["007", "NA"]
    assert values(export.tables["sites"]["INCIDENCE"]) == ["1.5", None]


def test_results_written_inside_an_export_are_not_read(loaded):
    mark = json.dumps({"generator": "giemsa", "format": 1, "files": []})
    ours = {"manifest.json": mark, "_truth.json": "{}", "out/manifest.json": mark, "out/lb.csv": LB}
    export = loaded({"DM.csv": DM, **ours})
    assert list(export) == ["DM"]
    assert found(export, "file") == [("FILE-IGNORED", "out")]


def test_inputs_record_the_hash_and_each_choice(loaded):
    content = "Title\nSTUDYID;USUBJID;AGE;RFSTDTC\nA;1;4,5;20/12/2015\nA;2;\\N;\n"
    assert loaded({"DM.csv": content}).inputs == (
        {
            "file": "DM.csv",
            "sha256": hashlib.sha256(content.encode()).hexdigest(),
            "bytes": len(content),
            "records": 2,
            "domain": "DM",
            "format": "text",
            "encoding": "utf-8",
            "separator": ";",
            "header_row": 2,
            "decimal": {"AGE": ","},
            "date_order": {"RFSTDTC": "dmy"},
            "missing": ["\\N"],
        },
    )


def test_the_cdisc_pilot_keeps_its_zeros_and_its_apostrophe(shared):
    export = load(shared / "data/cdisc-pilot/sdtm")
    assert (export["EX"]["EXDOSE"] == 0).sum() == 226
    assert export["TS"]["TSVAL"].str.contains("Alzheimer’s").any()
    assert (export["AE"]["AETRTEM"] == "Y").sum() == 1126
    assert next(e for e in export.inputs if e["file"] == "ts.xpt")["encoding"] == "cp1252"


def test_decimal_commas_are_read_in_unknown_columns_too(loaded):
    dm = loaded({"DM.csv": "STUDYID;USUBJID;MUAC;NOTE\nA;1;12,5;1,2\nA;2;13;1,2,3\n"})["DM"]
    assert (values(dm["MUAC"]), values(dm["NOTE"])) == (["12.5", "13"], ["1,2", "1,2,3"])
