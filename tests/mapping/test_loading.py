import pytest

from giemsa.errors import GiemsaError
from giemsa.mapping import standardise
from tests.mapping.helpers import rows

RAW = "id,haemoglobin,age,hb_d0\n1,11,4,9\n"


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        (
            "domains: {LB: {tests: {HGB: hemoglobin}}}",
            "entry 1, test HGB: raw.csv has no column 'hemoglobin'. Did you mean 'haemoglobin'?",
        ),
        ("domains: {DM: {where: aeg > 1}}", "no column 'aeg'. Did you mean 'age'?"),
        ("domains: {LB: {tests: {HGB: hgb_d<day>}}}", "Did you mean 'hb_d0'?"),
        ("domains: {DM: {AGEE: age}}", "DM has no variable AGEE. Did you mean 'AGE'?"),
        ("domains: {DM: {AGE: {colum: age}}}", "AGE.column'?"),
        ("domains: {DM: {wehre: age > 1}}", "where'?"),
        ("domains: {DM: {AGE: {column: age, constant: 1}}}", "exactly one of"),
        ("domains: {DM: {SEX: {column: age, recode: sx}}}", "no 'sx' under `recodes`"),
        ("domains: {DM: {SEX: {column: age, recode: {m: M, M: F}}}}", "two meanings"),
        ("domains: {DM: {from: rwa}}", "Did you mean 'raw'?"),
        ("domains: {DM: {USUBJID: id}}", "filled in for you"),
        ("domains: {dm: {}}", "Did you mean 'DM'?"),
        ("domains: {LB: {result: age}}", "list `tests`"),
        ("domains: {DM: {RFSTDTC: {column: age, format: '%d/%m'}}}", "not a date format"),
        ("domains: {DM: {AGE: {formula: \"__import__('os')\"}}}", "no function __import__"),
        ("domains: {DM: {}, DM: {}}", "given twice"),
        ("domains: {DM: {where: age > 9}}", "makes no record"),
        ("tables: {raw: , visit: }\ndomains: {DM: {from: raw}}", "needs the table 'visit'"),
        ("tables: {raw: {columns: {a: b, b: a}}}\ndomains: {DM: {AGE: a}}", "no column 'a'"),
        ("extends: ../other.yaml", "built-in mapping"),
    ],
)
def test_a_wrong_mapping_says_where_and_what_to_do(mapped, mapping, message):
    with pytest.raises(GiemsaError) as error:
        mapped(mapping, raw=RAW)
    assert message in str(error.value)


def test_a_later_format_and_an_unknown_name_are_refused(tmp_path):
    (tmp_path / "m.yaml").write_text("format: 2\n")
    with pytest.raises(GiemsaError, match=r"format 2.*Upgrade"):
        standardise(tmp_path, tmp_path / "m.yaml")
    with pytest.raises(GiemsaError, match="Did you mean 'wwarn-legacy'"):
        standardise(tmp_path, "wwarn_legacy")


def test_a_mapping_extends_a_built_in_one(mapped):
    done = mapped(
        "extends: wwarn-legacy\ndomains: {DM: {from: subject, COUNTRY: iso3}}",
        who="",
        Subject="sid,site,pid,gender,iso3\nA,B,1,F,THA\n",
    )
    assert rows(done.domains["DM"], "USUBJID SEX COUNTRY") == [("A-B-1", "F", "THA")]
