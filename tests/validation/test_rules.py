"""Every rule of ours fails on its failing case, at the right row and alone, and not otherwise."""

import functools
import re
from dataclasses import replace

import openpyxl
import pytest

import giemsa
from giemsa import pipeline
from giemsa.sdtm.loading import load
from giemsa.validation import manual
from giemsa.validation.catalogue import entries, record_rules
from giemsa.validation.whole_export import check_export
from tests.conftest import ROOT
from tests.patients import export
from tests.validation.effects import untrue_effects
from tests.validation.worked import CASES, rule_of, write

RISK = ROOT / "tests" / "validation" / "risk-plan.yaml"


@pytest.fixture(scope="module")
def checked(request, tmp_path_factory):
    """By case and form, its findings and the rows that it marks. A run of only some cases, as
    with -k, examines only those."""
    using = [item for item in request.session.items if "checked" in item.fixturenames]
    asked = {
        item.callspec.params.get("name") if hasattr(item, "callspec") else None for item in using
    }
    cases = {name: case for name, case in CASES.items() if asked & {name, None}}
    results = {}
    for plan in dict.fromkeys(case.get("plan", "vivax") for case in cases.values()):
        names = [name for name, case in cases.items() if case.get("plan", "vivax") == plan]
        for failing in (True, False):
            folder = tmp_path_factory.mktemp("cases")
            marked = write(folder, names, failing)
            found = pipeline.examine(folder, RISK if plan == "risk" else plan).findings
            case = found["STUDYID"].astype("str").str.replace(r"/.*", "", regex=True)
            parts = dict(list(found.groupby(case)))
            results |= {(n, failing): (parts.get(n, found[:0]), marked[n]) for n in names}
    return results


def queries(found):
    return set(found["rule"].array[found["severity"].array != "note"])


@pytest.mark.parametrize("name", CASES)
def test_the_failing_case_is_found_at_its_row_and_nothing_else_is(checked, name):
    found, marked = checked[name, True]
    own = found[found["rule"] == rule_of(name)]
    assert queries(found) <= {rule_of(name)}, list(found["message"])
    assert len(own) == (len(marked) or 1), list(found["message"])
    placed = own.dropna(subset="row")
    assert set(zip(placed["file"], placed["row"], strict=True)) == marked
    assert not own["message"].str.contains(r"[{}]|\bnan\b").any()


@pytest.mark.parametrize("name", CASES)
def test_a_finding_has_the_effect_of_its_rule_and_says_it(checked, name):
    assert untrue_effects(checked[name, True][0]) == []


@pytest.mark.parametrize("name", CASES)
def test_the_passing_case_has_no_finding(checked, name):
    found, _ = checked[name, False]
    assert queries(found) == set(), list(found["message"])
    assert rule_of(name) not in set(found["rule"])


DM = "STUDYID,DOMAIN,USUBJID,RFSTDTC,AGE,AGEU,SITEID\n"
ONE = DM + "S,DM,A,2022-01-10,30,YEARS,North\n"
TWO = "S,DM,B,2022-01-11,31,YEARS,North\n"
VS = "STUDYID,USUBJID,VSSEQ,VSTESTCD,VSSTRESN,VSSTRESU,VSDY\nS,A,1,WEIGHT,{},kg,1\n"
SITES = "STUDYID,SITEID,RELAPSE\nS,{},{}\n"
ACCOUNT = "SEVERITY,KIND,FILE,COLUMN,VALUE,COUNT,ROWS,MESSAGE\n{},unread,raw.csv,hb,x,1,2,Lost.\n"
RAW = "STUDYID,USUBJID,RAWFILE,RAWROW\n{},Z,raw.csv,2\n"


def workbook(age):
    book = openpyxl.Workbook()
    book.active.title = "DM"
    book.active.append(["STUDYID", "USUBJID", "AGE"])
    book.active.append(["S", "A", age])
    return book


def define(length=5, keys="USUBJID"):
    names = DM.strip().split(",")
    listed = "".join(f'<ItemRef ItemOID="{name}"/>' for name in names)
    items = "".join(f'<ItemDef OID="{name}" Name="{name}"/>' for name in names[:-1])
    site = f'<ItemDef OID="SITEID" Name="SITEID" DataType="text" Length="{length}"/>'
    group = f'<ItemGroupDef Name="DM" def:DomainKeys="{keys}">{listed}</ItemGroupDef>'
    return f"<ODM>{group}{items}{site}</ODM>"


def with_dm(failing, passing=ONE):
    return {"DM.csv": failing}, {"DM.csv": passing}


def beside_dm(name, failing, passing):
    return {"DM.csv": ONE, name: failing}, {"DM.csv": ONE, name: passing}


# Rules about whole files: the failing files, and the passing ones.
ON_LOADING = {
    "FILE-IGNORED": ({"DM.csv": ONE, "notes.md": "# Notes"}, {"DM.csv": ONE}),
    "FILE-STACKED": ({"DM_1.csv": ONE, "DM_2.csv": DM + TWO}, {"DM.csv": ONE + TWO}),
    "FILE-ENCODING": with_dm(ONE.replace("North", "Belém").encode("latin-1")),
    "FILE-REPEATED-HEADER": with_dm(ONE + DM + TWO),
    "FILE-UNNAMED-COLUMN": with_dm(ONE.replace("SITEID", "")),
    "FILE-SHORT-ROW": with_dm(ONE + "S,DM,B\n"),
    "FILE-FORMULA": ({"DM.xlsx": workbook("=15*2")}, {"DM.xlsx": workbook(30)}),
    "FILE-NUMBER-FORM": with_dm(ONE.replace(",30,", ',"30,5",')),
    "FILE-DATE-FORM": with_dm(ONE.replace("2022-01-10", "23/04/2014")),
    "FILE-AMBIGUOUS": with_dm(ONE + TWO + "S,DM,C,03/04/2014,32,YEARS,North\n", ONE + TWO),
    "DOMAIN-EMPTY": with_dm(ONE.replace(",DM,", ",,")),
}
ON_VALIDATING = {
    "DM-MISSING": ({"VS.csv": VS.format(60)}, {"DM.csv": ONE, "VS.csv": VS.format(60)}),
    "TABLE-VALUE": beside_dm(
        "_sites.csv", SITES.format("North", "2"), SITES.format("North", "LOW")
    ),
    "TABLE-ROW-MISSING": beside_dm(
        "_sites.csv", SITES.format("South", "LOW"), SITES.format("North", "LOW")
    ),
    "RAW-*": tuple(
        {"DM.csv": RAW.format("S"), "_raw_account.csv": ACCOUNT.format(severity)}
        for severity in ("warning", "note")
    ),
    "DEFINE-UNREAD": beside_dm("define.xml", "<ODM>", define()),
    "DEFINE-CONTENTS": beside_dm("define.xml", define().replace('ItemOID="SITEID"', ""), define()),
    "DEFINE-VALUE": beside_dm("define.xml", define(length=3), define()),
    "DEFINE-KEY": tuple(
        {"DM.csv": ONE + TWO, "define.xml": define(keys=keys)} for keys in ("SITEID", "USUBJID")
    ),
    "RAW-STUDY-TWICE": beside_dm("DM_raw.csv", RAW.format("s"), RAW.format("T")),
}
# These have tests of their own, below, in test_waivers.py and under adam/.
APART = {
    # In files/test_formats.py.
    "FILE-DATES-SWAPPED", "FILE-MERGED-CELLS", "FILE-PER-CENT", "FILE-LABEL-MISSING",
    "FILE-TIME-ZONE", "ID-TWO-WAYS",
    "DOSE-SETTING-UNMATCHED", "DOSE-REGIMEN-WEEKLY",  # In adam/test_dose_account.py.
    "FOLLOW-UP-PASSIVE", "FOLLOW-UP-WITHOUT-FEVER",  # In adam/test_follow_up.py.
    # In efficacy/test_response.py.
    "OUTCOME-AGAINST-DERIVED", "OUTCOME-UNREAD", "RESPONSE-UNASSESSED", "RESPONSE-UNDATED",
    "DISPOSITION-UNREAD", "ARM-NOT-FOLLOWED", "GENOTYPE-MISSING", "GENOTYPE-UNUSABLE",
    "CLEARANCE-SAME-HOUR",  # In efficacy/test_half_life.py.
    "CENSOR-ON-DAY-OF-EVENT",  # In adam/test_event_filter.py.
    "SCHEMA-TYPE", "SUBJECT-UNNAMED", "WEIGHT-FOR-AGE", "DATASET-EMPTY", "RULE-SKIPPED",
    "WAIVER-UNUSED", "ANSWER-UNKNOWN", "PERIOD-UNKNOWN", "RECORD-UNPLACED", "CRITERION-UNMATCHED",
    "PERIOD-GAP-UNKNOWN", "RECORD-UNDECIDED", "COUNT-UNKNOWN", "ELIGIBILITY-ASSUMED",
}  # fmt: skip


@pytest.fixture(scope="module")
def found_in(tmp_path_factory):
    """The findings on some files. Many rules pass on the same ones."""

    @functools.cache
    def found_in(files, only_loaded, plan):
        folder = tmp_path_factory.mktemp("files")
        for name, content in files:
            if isinstance(content, openpyxl.Workbook):
                content.save(folder / name)
            else:
                (folder / name).write_bytes(content.encode() if type(content) is str else content)
        return check_export(load(folder)) if only_loaded else giemsa.validate(folder, plan)

    return found_in


@pytest.mark.parametrize("rule", ON_LOADING | ON_VALIDATING)
def test_rules_about_files(rule, found_in):
    plan = "vivax" if rule.startswith("TABLE") else None
    for failing, files in zip((True, False), (ON_LOADING | ON_VALIDATING)[rule], strict=True):
        found = found_in(tuple(files.items()), rule in ON_LOADING, plan)
        assert found["rule"].str.fullmatch(rule.replace("*", ".+")).sum() == failing
        assert untrue_effects(found) == []


def test_a_column_changed_in_python_is_held_to_its_type():
    loaded = load(export(DM="AGE\n30"))
    changed = replace(loaded, domains={"DM": loaded["DM"].assign(AGE="old")})
    assert "SCHEMA-TYPE" in set(check_export(changed)["rule"])
    assert "SCHEMA-TYPE" not in set(check_export(loaded)["rule"])


@pytest.mark.parametrize(
    ("name", "said"),
    [
        pytest.param("SCHEMA-REQUIRED of a subject", "set aside", id="SUBJECT-UNNAMED"),
        pytest.param("WEIGHT-AGAINST-AGE", "WAZ is missing", id="WEIGHT-FOR-AGE"),
        pytest.param("SCHEMA-CODELIST of an answer", "neither yes nor no", id="ANSWER-UNKNOWN"),
    ],
)
def test_a_rule_with_a_cause_speaks_through_it(checked, name, said):
    for failing in (True, False):
        assert checked[name, failing][0]["message"].str.contains(said).any() == failing


def test_what_could_not_be_checked_or_derived_is_said():
    smears = "MBTESTCD, MBORRES, MBDY\nPVIVAX, POS, 1"
    blood = "LBTESTCD, LBSTRESN, LBSTRESU, LBDY\nHGB, 12, g/dL, 1\nHCT, 36, %, 1"
    lacking = giemsa.validate(
        export(DM="DTHFL\nY", MB=smears), settings={"recurrence.max_smear_gap_days": None}
    )
    whole = giemsa.validate(export(DM="DTHFL, DTHDTC\nY, 2022-03-01", MB=smears, LB=blood))
    notes = [set(zip(found["rule"], found["value"], strict=True)) for found in (lacking, whole)]
    assert notes[0] - notes[1] >= {
        ("DATASET-EMPTY", "ADLB"),
        ("RULE-SKIPPED", "HAEMOGLOBIN-AGAINST-HAEMATOCRIT"),
        ("RULE-SKIPPED", "FOLLOW-UP-GAP"),
        ("RULE-SKIPPED", "RECORD-AFTER-DEATH"),
    }


def test_the_manual_lists_the_rules_as_they_are():
    remedy = "Run: python -m giemsa.validation.manual > docs/rules.md"
    assert (ROOT / "docs" / "rules.md").read_text() == manual.page() + "\n", remedy


def test_a_cause_is_a_rule():
    causes = {rule for each in entries().values() for cause in each.follows for rule in cause.rules}
    assert causes <= set(entries())


def test_no_rule_lacks_its_cases():
    tested = {rule_of(name) for name in CASES} | {*ON_LOADING, *ON_VALIDATING, *APART}
    assert tested == {*entries(), *(rule.id for rule in record_rules())}


def test_the_catalogue_has_every_rule_that_the_code_reports():
    reporting = re.compile(r'"([A-Z0-9]+(?:-[A-Z0-9]+)+)",\s*"(?:error|warning|note)"')
    sources = (path.read_text() for path in (ROOT / "src").rglob("*.py"))
    reported = {rule for source in sources for rule in reporting.findall(source)}
    assert len(reported) > 40
    assert reported - set(entries()) == set()


def test_the_catalogue_gives_each_rule_its_severity(checked):
    stated = {name: entry.severity for name, entry in entries().items()}
    differing = [
        rule
        for found, _ in checked.values()
        for rule, severity in zip(found["rule"], found["severity"], strict=True)
        if stated.get(rule, severity) != severity
    ]
    # It takes over the severity of an impossible value.
    assert set(differing) == {"VALUE-SENTINEL"}
