import random

import pytest

from giemsa.errors import DataError, FileError, PlanError
from tests.mapping.helpers import listed, rows

HB = "domains: {DM: {}, LB: {tests: {HGB: {result: hb_d<day>, unit: g/L}}}}"


def test_wide_columns_become_records_that_know_their_cell(mapped):
    done = mapped(HB, raw="id,hb_d0,HB_D3,hb_d28\n007,120,,95\n8,NA,101,\n")
    names = "USUBJID LBSEQ LBDY LBTEST LBORRES LBORRESU LBSTRESN LBSTRESU RAWFILE RAWROW RAWCOL"
    assert rows(done.domains["LB"], names) == [
        ("S-007", 1, 1, "Haemoglobin", "120", "g/L", 12.0, "g/dL", "raw.csv", 2, "hb_d0"),
        ("S-007", 2, 29, "Haemoglobin", "95", "g/L", 9.5, "g/dL", "raw.csv", 2, "hb_d28"),
        ("S-8", 1, 4, "Haemoglobin", "101", "g/L", 10.1, "g/dL", "raw.csv", 3, "HB_D3"),
    ]
    assert done.account.empty


def test_wide_columns_go_together_and_may_be_named_in_words(mapped):
    mapping = """
    domains:
      VS:
        each: {day: {screening: -1, baseline: 0, week 1: 7}}
        VISIT: {constant: Day <day>}
        where: "`Temp <day>` > 50"
        tests: {TEMP: {result: Temp <day>, unit: F, VSLOC: Site <day>}}
    """
    raw = "id,Temp screening,Temp baseline,Site baseline,Temp  week 1\n1,98.6,104,EAR,0\n"
    done = mapped(mapping, raw=raw)
    assert rows(done.domains["VS"], "VSDY VISIT VSSTRESN VSSTRESU VSLOC") == [
        (-1, "Day -1", 37.0, "C", None),
        (1, "Day 0", 40.0, "C", "EAR"),
    ]
    assert listed(done, "cells left out by a filter") == [("Temp  week 1", None, 1, "2")]


def test_a_long_table_names_its_test_and_unit_in_columns(mapped):
    mapping = """
    domains:
      LB:
        day: {column: visit, pick: Day <n>, recode: {Enrolment: 0}}
        LBTESTCD: {column: test, recode: {Hb: HGB, PCV: HCT}}
        result: value
        unit: {column: unit}
    """
    raw = """
    id,visit,test,value,unit
    1,enrolment,hb,7.5,mmol/L
    1,DAY 7,PCV,0.31,L/L
    1,Day 7,Hb,9,furlongs
    1,Day 7,ESR,12,mm/h
    1,Unscheduled,Hb,>15,g/dL
    """
    done = mapped(mapping, raw=raw)
    assert set(rows(done.domains["LB"], "LBTESTCD LBDY LBSTRESC LBSTRESN LBSTRESU")) == {
        ("HGB", 1, "12.0855", 12.0855, "g/dL"),
        ("HCT", 8, "31", 31.0, "%"),
        ("HGB", 8, "9", 9.0, "furlongs"),
        ("HGB", None, ">15", None, "g/dL"),
    }
    assert listed(done, "values not recoded") == [
        ("test", "ESR", 1, "5"),
        ("visit", "Unscheduled", 1, "6"),
    ]
    assert listed(done, "units unknown") == [("value", "furlongs", 1, "4")]
    assert listed(done, "results not numbers") == [("value", ">15", 1, "6")]
    assert ("value", None, 1, "5") in listed(done, "cells left out")


@pytest.mark.parametrize(
    ("origin", "expected"),
    [("0", [-1, 1, 2, 8]), ("1", [-2, -1, 1, 7]), ("sdtm", [-1, 1, 7, None])],
)
def test_the_origin_of_days(mapped, origin, expected):
    done = mapped(
        "domains: {LB: {day: d, tests: {HGB: {result: hb, unit: g/dL}}}}",
        changes=[f"enrolment_day={origin}"],
        raw="id,d,hb\n1,-1,9\n1,0,9\n1,1,9\n1,7.5,9\n",
    )
    assert [day for (day,) in rows(done.domains["LB"], "LBDY")] == expected


def test_days_need_their_origin_stated(mapped):
    with pytest.raises(PlanError, match="enrolment_day"):
        mapped(HB, who="study: {constant: S}\nsubject: id\n", raw="id,hb_d0\n1,120\n")


def test_study_days_come_from_dates_and_times_put_a_day_in_order(mapped):
    mapping = """
    domains:
      DM: {RFSTDTC: {column: start, format: DD/MM/YYYY}}
      LB:
        date: {column: date, format: MM-DD-YY}
        time: at
        tests: {HGB: {result: hb, unit: g/dL}}
    """
    raw = """
    id,start,date,at,hb
    1,03/04/2014,04-03-14,2:30 PM,8
    1,,04-03-14,9:00,9
    1,,04-02-14,noon,10
    1,,02-30-14,,11
    """
    done = mapped(mapping, raw=raw)
    assert rows(done.domains["DM"], "RFSTDTC") == [("2014-04-03",)]
    assert rows(done.domains["LB"], "LBDTC LBDY LBSTRESN") == [
        ("2014-04-02", -1, 10),
        ("2014-04-03T09:00", 1, 9),
        ("2014-04-03T14:30", 1, 8),
        (None, None, 11),
    ]
    assert listed(done, "values not dates") == [("date", "02-30-14", 1, "5")]
    assert listed(done, "values not times") == [("at", "noon", 1, "4")]


@pytest.mark.parametrize(
    ("layout", "written", "expected"),
    [
        ("DDMMMYYYY", "3APR2014", "2014-04-03"),
        ("YYYYMMDD", "20140403", "2014-04-03"),
        ("DDMMYYYY", "1112014", None),
        ("DD.MM.YY", "3.4.14 09:30", "2014-04-03T09:30"),
        ("[DD/MM/YYYY, UK/MM/YYYY]", "uk/04/2014", "2014-04"),
        ("DD/MM/YYYY", "04/13/2014", None),
        ("MM/DD/YYYY", "2014-04-03", "2014-04-03"),
        ("excel", "41732", "2014-04-03"),
    ],
)
def test_date_formats(mapped, layout, written, expected):
    mapping = f"domains: {{DM: {{RFSTDTC: {{column: d, format: {layout}}}}}}}"
    assert rows(mapped(mapping, raw=f"id,d\n1,{written}\n").domains["DM"], "RFSTDTC") == [
        (expected,)
    ]


def test_each_file_settles_its_own_dates(mapped):
    mapping = "domains: {DM: {RFSTDTC: d}}"
    files = {"a": "id,d\n1,25/04/2014\n2,03/04/2014\n", "b": "id,d\n3,03/04/2014\n"}
    with pytest.raises(FileError, match=r"b.csv, row 2: '03/04/2014' in d could be more than one"):
        mapped(mapping, **files)
    done = mapped(mapping, changes=["input.date_order=mdy"], **files)
    assert rows(done.domains["DM"], "RFSTDTC") == [
        ("2014-04-25",),
        ("2014-04-03",),
        ("2014-03-04",),
    ]


def test_decimal_commas_are_numbers_in_results_and_formulas(mapped):
    mapping = """
    domains:
      DM: {AGE: {formula: years + months / 12}}
      VS: {where: kg > 3, tests: {WEIGHT: {result: kg, unit: kg}}}
    """
    done = mapped(mapping, raw="id;years;months;kg\n1;2;1,5;12,5\n2;0;3;3,125\n")
    assert rows(done.domains["DM"], "AGE") == [(2.125,), (0.25,)]
    assert rows(done.domains["VS"], "VSSTRESN") == [(12.5,), (3.125,)]


def test_a_word_in_a_formula_is_pointed_out(mapped):
    with pytest.raises(PlanError, match=r"'two' is not a number.*raw.csv, row 3, column n\."):
        mapped("domains: {DM: {AGE: {formula: n * 2}}}", raw="id,n\n1,1\n2,two\n")


def test_a_recoded_result_keeps_its_original_and_codes_stay_as_typed(mapped):
    mapping = """
    domains:
      PF: {tests: {INTP: {result: {column: r, recode: {1: ONE, 01: NOUGHT ONE, no: N, NA: NA}}}}}
    """
    done = mapped(mapping, raw="id,r\n1,1.0\n2,01\n3,No\n4,NA\n5,9\n")
    assert rows(done.domains["PF"], "PFORRES PFSTRESC") == [
        ("1.0", "ONE"),
        ("01", "NOUGHT ONE"),
        ("No", "N"),
        ("NA", "NA"),
    ]
    assert listed(done, "values not recoded") == [("r", "9", 1, "6")]


JOINED = """
tables:
  samples: {join: {table: people, by: {sample: tube}}, columns: {per_kg: {formula: mg / kg}}}
  people:
domains:
  IN: {from: samples, INTRT: {constant: PQ}, INDOSE: per_kg, INDOSU: {constant: mg/kg}}
"""


def test_a_join_brings_columns_and_never_multiplies_or_picks_rows(mapped):
    done = mapped(
        JOINED,
        samples="sample,mg\nA,15\nB,30\nC,10\nD,10\n",
        people="tube,id,kg\nA,1,60\nA,1,\nB,2,60\nC,3,20\nC,3,40\nE,4,9\n",
    )
    assert rows(done.domains["IN"], "USUBJID INDOSE RAWCOL") == [
        ("S-1", 0.25, "mg, kg of people.csv"),
        ("S-2", 0.5, "mg, kg of people.csv"),
    ]
    assert listed(done, "rows with no match") == [("sample", None, 1, "5")]
    assert listed(done, "values in conflict") == [("kg", "20", 1, "5"), ("kg", "40", 1, "6")]
    assert ("mg", None, 1, "4") in listed(done, "cells left out")
    assert listed(done, "columns not mapped") == []


def test_a_subject_has_one_dm_record_unless_the_rows_disagree(mapped):
    raw = "id,age,sex,v\n1,5,,1\n1,,F,2\n2,7,M,1\n2,8,,2\n"
    done = mapped("domains: {DM: {AGE: age, SEX: sex}}", raw=raw)
    assert sorted(rows(done.domains["DM"], "SUBJID AGE SEX")) == [
        ("1", 5, "F"),
        ("2", 7, "M"),
        ("2", 8, "M"),
    ]
    assert listed(done, "values in conflict") == [("AGE", "7", 1, "4"), ("AGE", "8", 1, "5")]


def test_two_subjects_are_never_given_one_name(mapped):
    who = "study: {constant: S}\nsubject: [site, id]\n"
    with pytest.raises(DataError, match="two subjects would both be called S-A-1-2"):
        mapped("domains: {DM: {}}", who=who, raw="site,id\nA-1,2\nA,1-2\n")


def test_once_takes_a_repeated_value_at_its_earliest(mapped):
    mapping = "domains: {VS: {day: d, once: true, tests: {WEIGHT: {result: kg, unit: kg}}}}"
    done = mapped(mapping, raw="id,d,kg\n1,7,20\n1,0,20\n1,28,21\n")
    assert rows(done.domains["VS"], "VSDY VSSTRESN RAWROW") == [(1, 20, 3), (29, 21, 4)]


def test_the_order_of_rows_changes_nothing_but_the_raw_row(mapped):
    chance = random.Random(4)
    lines = [f"{chance.randrange(5)},{chance.randrange(3)},{n}" for n in range(60)]
    mapping = "domains: {DM: {}, LB: {day: d, tests: {HGB: {result: hb, unit: g/L}}}}"
    first = mapped(mapping, raw="\n".join(["id,d,hb", *lines]))
    chance.shuffle(lines)
    second = mapped(mapping, raw="\n".join(["id,d,hb", *lines]))
    names = "USUBJID LBSEQ LBDY LBSTRESN"
    assert rows(first.domains["LB"], names) == rows(second.domains["LB"], names)
    assert listed(first, "results in no order")
    ordered = mapped(
        mapping.replace("day: d", "day: d, order: _row"), raw="id,d,hb\n1,0,9\n1,0,8\n"
    )
    assert rows(ordered.domains["LB"], "LBORRES") == [("9",), ("8",)]
    assert ordered.account.empty


def test_a_pick_may_pass_over_text_and_a_table_may_be_ignored(mapped):
    mapping = """
    tables:
      slides:
      notes: {ignore: "*"}
    domains:
      MB:
        from: slides
        MBHR: {column: sample, pick: "D*H<n>"}
        tests: {PFALCIPA: {result: count, unit: /uL}}
    """
    slides = "id,sample,count\n1,D00H04,900\n1,D01H30,0\n1,D07,0\n"
    done = mapped(mapping, slides=slides, notes="id,note\n1,well\n")
    assert rows(done.domains["MB"], "MBHR") == [(4,), (30,), (None,)]
    assert listed(done, "values not recoded") == [("sample", "D07", 1, "4")]
    assert len(listed(done, "tables ignored")) == 1 and not listed(done, "tables not mapped")
