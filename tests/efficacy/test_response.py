"""WHO's outcomes, for invented patients whose answers were worked from the rules (model-labelled).

A patient is written as `day:count` for each smear, with `@hour` for a timed one, `v` for vivax and
`+` for a slide that is only positive. Each has a normal temperature at each smear, unless `temp`
says otherwise.
"""

import re

import pandas as pd
import pytest

import giemsa
from giemsa.plan import load_plan
from giemsa.plan.opening import open_export
from tests.analyses.by_hand import one
from tests.patients import export, values
from tests.validation.effects import untrue_effects

WELL = "0:8000 2:0 3:0 7:0 14:0 21:0"
CURED = f"{WELL} 28:0 35:0 42:0"
AGAIN = "0:8000 2:0 3:0 7:0 14:0 21:900"
YES, NO, UNREAD = "RECRUDESCENCE", "REINFECTION", "INDETERMINATE"


def markers(*results):
    return [("INTP", said, name, 21) for said, name in zip(results, "ABC", strict=False)]


# The smears, the other records, and the outcome on day 28 with the day on which observation ended.
OUTCOMES = {
    "cured": (CURED, {}, "ACPR", 28),
    "sign on day 1": ("0:8000 1:50", {"ce": [("Cerebral malaria", 1, "")]}, "ETF", 1),
    "sign on day 3": ("0:8000 3:50", {"ce": [("Febrile convulsions", 3, "")]}, "ETF", 3),
    "sign on day 0": (CURED, {"ce": [("Prostration", 0, "")]}, "ACPR", 28),
    "sign without parasites": (CURED, {"ce": [("Coma", 2, "")]}, "ACPR", 28),
    "sign the day before": (f"{CURED} 1:9", {"ce": [("Coma", 0, "")]}, "ACPR", 28),
    "sign denied": (f"{CURED} 1:9", {"ce": [("Coma", 1, "N")]}, "ACPR", 28),
    "part of a word": (f"{CURED} 1:9", {"ce": [("Glaucoma", 1, "")]}, "ACPR", 28),
    "not severe": (f"{CURED} 1:9", {"ce": [("Non-severe malaria", 1, "")]}, "ACPR", 28),
    "sign undated": (f"{CURED} 1:9", {"ce": [("Coma", None, "")]}, "ACPR", 28),
    "day 1 above baseline": (f"{CURED} 1:9000", {}, "ACPR", 28),
    "day 2 above baseline": ("0:8000 2:8001", {}, "ETF", 2),
    "day 2 at baseline": ("0:8000 2:8000 3:1999 7:0 21:0 28:0", {}, "ACPR", 28),
    "day 2 fever": ("0:8000 2:90 3:0 14:0 28:0", {"temp": {2: 39}}, "ACPR", 28),
    "day 2 nearest hour": ("0:8000@0 2:700@49 2:9000@60 14:0 28:0", {}, "ACPR", 28),
    "day 2 highest": ("0:8000 2:700 2:9000", {}, "ETF", 2),
    "day 3 quarter": ("0:8000 3:2000", {}, "ETF", 3),
    "day 3 fever": ("0:8000 3:20", {"temp": {3: 37.5}}, "ETF", 3),
    "day 3 almost fever": ("0:8000 3:20 14:0 28:0", {"temp": {3: 37.4}}, "ACPR", 28),
    "day 3 uncounted": ("0:8000 3:+ 14:0 28:0", {}, "ACPR", 28),
    "day 4 fever": ("0:8000 4:20", {"temp": {4: 38}}, "LCF", 4),
    "day 6 no fever": (f"{CURED} 6:20", {}, "ACPR", 28),
    "day 7 no fever": ("0:8000 7:20", {}, "LPF", 7),
    "late sign": (AGAIN, {"ce": [("Severe malaria", 21, "")]}, "LCF", 21),
    "late reported fever": (AGAIN, {"ce": [("Fever", 21, "Y")]}, "LPF", 21),
    "late unassessed": (AGAIN, {"temp": {21: None}}, "LPF", 21),
    "mixed": (f"{AGAIN} 21:v50", {}, "LPF", 21),
    "vivax on day 3": (f"{CURED} 3:v50", {}, "ACPR", 28),
    "vivax on day 14": (f"{AGAIN} 14:v50", {}, "WITHDRAWN", 14),
    "vivax at closing": (f"{WELL} 30:v50", {}, "WITHDRAWN", 28),
    "vivax after closing": (f"{WELL} 28:0 30:v50", {}, "ACPR", 28),
    "concomitant on day 0": (CURED, {"cm": [("QUININE", 0)]}, "ACPR", 28),
    "concomitant on day 1": (CURED, {"cm": [("QUININE", 1)]}, "WITHDRAWN", 0),
    "primaquine": (CURED, {"cm": [("PRIMAQUINE", 9)]}, "ACPR", 28),
    "study drug on day 6": (CURED, {"ex": [("ARTESUNATE", 6)]}, "ACPR", 28),
    "study drug on day 7": (CURED, {"ex": [("ARTESUNATE", 7)]}, "WITHDRAWN", 7),
    "rescue at failure": (AGAIN, {"cm": [("QUININE", 21)]}, "LPF", 21),
    "consent": (CURED, {"ds": [("WITHDRAWAL BY SUBJECT", 16)]}, "WITHDRAWN", 14),
    "death": (WELL, {"ds": [("DEATH", 22)]}, "WITHDRAWN", 21),
    "left on the day": (f"{WELL} 28:0", {"ds": [("PROTOCOL VIOLATION", 28)]}, "ACPR", 28),
    "lost": (WELL, {"ds": [("RANDOMIZED", 0), ("LOST TO FOLLOW-UP", 22)]}, "LOST", 21),
    "left undated": (WELL, {"ds": [("WITHDRAWAL BY SUBJECT", None)]}, "LOST", 21),
    "disposition unread": (CURED, {"ds": [("SEEN AT HOME", 9)]}, "ACPR", 28),
    "gap of 18": ("0:8000 3:0 21:0 28:0", {}, "ACPR", 28),
    "gap of 19": ("0:8000 3:0 22:900", {"ds": [("WITHDRAWAL BY SUBJECT", 23)]}, "LOST", 3),
    "day 25": (f"{WELL} 25:0", {}, "ACPR", 28),
    "day 24": (f"{WELL} 24:0", {}, "LOST", 24),
    "day 31": (f"{WELL} 31:900", {}, "LPF", 28),
    "day 32": (f"{WELL} 32:900", {}, "LOST", 21),
    "closed on day 28": (f"{WELL} 28:0 29:900", {}, "ACPR", 28),
    "never seen again": ("0:8000", {}, "LOST", 0),
}  # fmt: skip
# The rows of PF for a failure on day 21, the result by 3/3 and by 2/3, and the probability.
GENOTYPES = {
    "overall": ([("INTP", "RC", "", 24)], YES, YES, 1),
    "overall stands": ([("INTP", NO, "", 21), *markers(YES, YES, YES)], NO, NO, 0),
    "too far": ([("INTP", YES, "", 25)], UNREAD, UNREAD, None),
    "undated": ([("INTP", "New infection", "", None)], NO, NO, 0),
    "dated first": ([("INTP", NO, "", None), ("INTP", YES, "", 21)], YES, YES, 1),
    "conflict": ([("INTP", NO, "", 21), ("INTP", YES, "", 21)], UNREAD, UNREAD, None),
    "unknown word": ([("INTP", "PERHAPS", "", 21)], UNREAD, UNREAD, None),
    "three of three": (markers(YES, YES, YES), YES, YES, 1),
    "two of three": (markers(YES, NO, YES), NO, YES, 0),
    "one of three": (markers(YES, NO, NO), NO, NO, 0),
    "two of two": (markers(YES, UNREAD, YES), YES, YES, 1),
    "one of two": (markers(YES, UNREAD, NO), NO, NO, 0),
    "no marker read": (markers(UNREAD, UNREAD), UNREAD, UNREAD, None),
    "marker both ways": (markers(YES, YES, YES) + markers(NO), UNREAD, YES, None),
    "probability": ([("INTP", NO, "", 21), ("PROBREC", "0.3", "", 21)], NO, NO, 0.3),
    "probability alone": ([("PROBREC", "0.8", "", None)], UNREAD, UNREAD, 0.8),
    "no probability": ([("INTP", YES, "", 21), ("PROBREC", "80", "", 21)], YES, YES, 1),
}
# The smears, the outcome stated in RS with its day, and whether it differs from ours.
STATED = {
    "cure agreed": (CURED, "ACPR", 42, "N"),
    "cure before failure": (f"{WELL} 28:0 35:900", "ACPR", 28, "N"),
    "cure despite parasites": (f"{WELL} 28:0 35:900 42:0", "ACPR", 42, "Y"),
    "cure unseen": (WELL, "ACPR", 28, "Y"),
    "failure agreed": (AGAIN, "Late parasitological failure", 28, "N"),
    "failure unfounded": (CURED, "LPF", 21, "Y"),
    "wrong class": (AGAIN, "LCF", 21, "Y"),
    "loss agreed": (f"{WELL} 28:0", "LFU", 28, "N"),
    "loss despite failure": (AGAIN, "LFU", 21, "Y"),
    "outcome unread": (CURED, "FINE", 28, None),
}
PATIENTS = {
    **{name: ("RULES", smears, more) for name, (smears, more, *_) in OUTCOMES.items()},
    **{name: ("PCR", AGAIN, {"pf": rows}) for name, (rows, *_) in GENOTYPES.items()},
    **{name: ("STATED", smears, {"rs": [said[:2]]}) for name, (smears, *said) in STATED.items()},
    "pcr cured": ("PCR", CURED, {}),
    "too early": ("PCR", "0:8000 5:900", {"temp": {5: 39}, "pf": [("INTP", NO, "", 5)]}),
    "half seen": ("HALF", CURED, {}),
    "half unseen": ("HALF", f"{WELL} 28:0 38:0", {}),
    "half failed": ("HALF", AGAIN, {}),
    "cleared": ("DAY3", "0:8000 2:0", {}),
    "cleared in the day": ("DAY3", "0:8000@0 2:40@48 2:0@54", {}),
    "order unknown": ("DAY3", "0:8000 2:40 2:0", {}),
    "uncleared": ("DAY3", "0:8000 2:40 7:0", {}),
    "negative at 72": ("DAY3", "0:8000@0 3:0@72 3:40@84", {}),
    "positive at 72": ("DAY3", "0:8000@0 3:40@71 3:0@78", {}),
    "no falciparum": ("DAY3", "0:v8000 3:0", {}),
    # Six patients, for estimates that can be worked on paper.
    "e1": ("PAPER", "0:8000 3:0 7:900", {"pf": [("INTP", NO, "", 7), ("PROBREC", "0.25", "", 7)]}),
    "e2": ("PAPER", "0:8000 3:0 14:900", {"pf": [("PROBREC", "0.5", "", 14)]}),
    "e3": ("PAPER", AGAIN, {"pf": markers(YES, YES, NO)}),
    "e4": ("PAPER", f"{WELL} 28:900", {"pf": [("INTP", YES, "", 28)]}),
    "e5": ("PAPER", f"{WELL} 28:0", {}),
    "e6": ("PAPER", f"{WELL} 28:0", {}),
}  # fmt: skip


def tables(patients, ours="PFALCIPA", other="PVIVAXA"):
    rows = {code: [] for code in ("DM", "MB", "VS", "CE", "CM", "EX", "DS", "PF", "RS")}
    for name, (study, smears, more) in patients.items():

        def add(code, day, stem="", key={"STUDYID": study, "USUBJID": name}, **cells):  # noqa: B006
            cells[f"{stem}DY"] = "" if day is None else day + 1
            rows[code].append(key | {code + column: str(cell) for column, cell in cells.items()})

        rows["DM"].append({"STUDYID": study, "USUBJID": name, "ARM": "X", "SITEID": "1"})
        slides = re.findall(r"(\d+):(v?)(\d+|\+)(?:@(\d+))?", smears)
        for day, vivax, count, hour in slides:
            add("MB", int(day), TESTCD=other if vivax else ours, ORRES=count, ORRESU="/uL", HR=hour)
        for day in {int(slide[0]) for slide in slides}:
            if degrees := more.get("temp", {}).get(day, 36.5):
                add("VS", day, TESTCD="TEMP", ORRES=degrees, ORRESU="C")
        for term, day, occurred in more.get("ce", ()):
            add("CE", day, "ST", TERM=term, OCCUR=occurred)
        for code in ("CM", "EX"):
            for drug, day in more.get(code.lower(), ()):
                add(code, day, "ST", TRT=drug, DOSE=50, DOSU="mg", DOSFRQ="ONCE")
        for term, day in more.get("ds", ()):
            add("DS", day, "ST", TERM=term)
        for test, result, marker, day in more.get("pf", ()):
            add("PF", day, TESTCD=test, ORRES=result, GENRI=marker)
        for result, day in more.get("rs", ()):
            add("RS", day, TESTCD="WHOMAL01", ORRES=result)
    return export(**{code: each for code, each in rows.items() if each})


def only(*kept):
    """Settings that leave only the analyses that a test reads."""
    every = load_plan("falciparum").analyses
    dropped = {f"analyses.{name}": None for name in every if name not in kept}
    return dropped | {f"analyses.{name}.subgroups": [] for name in kept}


@pytest.fixture(scope="module")
def datasets():
    wanted = [
        "corrected",
        "uncorrected",
        "per-protocol",
        "incidence",
        "secondary-markers",
        "probabilities",
    ]
    shuffled = {code: t.sample(frac=1, random_state=1) for code, t in tables(PATIENTS).items()}
    return giemsa.derive(shuffled, settings=only(*(f"{name}-28" for name in wanted)))


@pytest.fixture(scope="module")
def results(datasets):
    table = giemsa.efficacy.analyse(datasets)
    return table[table["subgroup"] == "All"]


def row(datasets, dataset, code, patient, *names):
    rows = datasets[dataset]
    (found,) = values(rows[(rows["PARAMCD"] == code) & (rows["USUBJID"] == patient)], *names)
    return found


def found_in(datasets, rule):
    return set(datasets.findings.loc[datasets.findings["rule"] == rule, "USUBJID"])


@pytest.mark.parametrize("name", OUTCOMES)
def test_each_row_of_the_rules(datasets, name):
    outcome, day = OUTCOMES[name][2:]
    assert row(datasets, "adeff", "OUT28", name, "AVALC") == outcome
    censored = outcome not in ("ETF", "LCF", "LPF")
    assert row(datasets, "adtte", "FAIL28", name, "AVAL", "CNSR") == (day, censored)


@pytest.mark.parametrize("name", GENOTYPES)
def test_genotyping(datasets, name):
    standard, secondary, chance = GENOTYPES[name][1:]
    assert row(datasets, "adeff", "PCR28", name, "AVALC") == standard
    assert row(datasets, "adeff", "COR28", name, "PROBREC") == chance
    times = {YES: (21, 0), NO: (21, 1), UNREAD: (None, None)}
    assert row(datasets, "adtte", "RECR28", name, "AVAL", "CNSR") == times[standard]
    assert row(datasets, "adtte", "RECRS28", name, "AVAL", "CNSR") == times[secondary]


def test_only_a_late_failure_is_genotyped_and_one_before_day_7_recrudesced(datasets):
    assert row(datasets, "adeff", "PCR28", "too early", "AVALC") == YES
    assert row(datasets, "adeff", "PCR28", "day 3 fever", "AVALC") is None
    assert row(datasets, "adtte", "RECR28", "day 3 fever", "AVAL", "CNSR") == (3, 0)


def test_day_42_needs_over_half_of_those_cured(datasets):
    assert row(datasets, "adeff", "OUT42", "cure before failure", "AVALC") == "LPF"
    for name in ("half seen", "half failed"):
        assert row(datasets, "adeff", "OUT42", name, "AVALC") is None
        assert row(datasets, "adtte", "FAIL42", name, "AVAL") is None
    noted = set(datasets.findings.loc[datasets.findings["rule"] == "ARM-NOT-FOLLOWED", "STUDYID"])
    assert "HALF" in noted and "PCR" not in noted


def test_day_3(datasets):
    names = ("cleared", "uncleared", "negative at 72", "positive at 72", "day 3 uncounted")
    assert [row(datasets, "adpcl", "POSD3", name, "AVAL") for name in names] == [0, None, 0, 1, 1]
    assert row(datasets, "adpcl", "POSD3", "cleared in the day", "AVAL") == 0
    assert row(datasets, "adpcl", "POSD3", "order unknown", "AVAL") is None


def test_efficacy_needs_the_species_at_baseline(datasets):
    assert values(datasets["adsl"].query("EFFFL != 'Y'"), "USUBJID") == ["no falciparum"]


def test_what_is_unknown_is_said(datasets):
    assert found_in(datasets, "RESPONSE-UNASSESSED") == {"late unassessed", "day 3 uncounted"}
    assert found_in(datasets, "RESPONSE-UNDATED") == {"sign undated", "left undated"}
    assert found_in(datasets, "DISPOSITION-UNREAD") == {"disposition unread"}
    unusable = {"conflict", "unknown word", "marker both ways", "no probability"}
    assert found_in(datasets, "GENOTYPE-UNUSABLE") == unusable
    assert found_in(datasets, "GENOTYPE-MISSING") & set(GENOTYPES) == {"too far"}
    assert values(datasets.findings.query("rule == 'OUTCOME-UNREAD'"), "value") == ["FINE"]
    assert untrue_effects(datasets.findings) == []


def test_the_records_behind_a_value_are_traced(datasets):
    def traced(name, code):
        rows = datasets["adsrc"].query("USUBJID == @name and VARIABLE == @code")
        return set(values(rows, "SRCDOM", "ROLE", "ADAY"))

    assert ("MB", "Baseline count", 0) in traced("day 3 quarter", "OUT28")
    assert traced("late sign", "OUT28") == {("CE", "Danger sign", 21), ("VS", "Temperature", 21)}
    assert traced("dated first", "PCR28") == {("PF", "Genotyping", 21)}
    assert row(datasets, "adeff", "OUT28", "concomitant on day 1", "SRCDOM", "ADAY") == ("CM", 1)


def test_each_disagreement_is_a_query_that_shows_the_smears(datasets):
    flags = dict(values(datasets["adsl"].query("STUDYID == 'STATED'"), "USUBJID", "OUTDIFFL"))
    assert flags == {name: said[3] for name, said in STATED.items()}
    queries = datasets.findings.query("rule == 'OUTCOME-AGAINST-DERIVED' and STUDYID == 'STATED'")
    assert sorted(queries["USUBJID"]) == sorted(n for n, flag in flags.items() if flag == "Y")
    (message,) = queries.loc[queries["USUBJID"] == "cure despite parasites", "message"]
    assert "LPF on day 35" in message and "day 28: 0; day 35: 900; day 42: 0." in message


@pytest.mark.parametrize(
    ("analysis", "statistic", "place", "expected"),
    [
        ("uncorrected", "efficacy", {}, 2 / 6),
        ("corrected", "efficacy", {}, 2 / 3),
        ("secondary-markers", "efficacy", {}, 3 / 4 * 2 / 3),
        ("probabilities", "efficacy", {}, (1 - 0.25 / 6) * (1 - 0.5 / 5) * 2 / 3),
        ("incidence", "risk", {}, 3 / 5 * 1 / 3),
        ("per-protocol", "proportion", {"parameter": "PPC28"}, 2 / 3),
        ("per-protocol", "proportion", {"parameter": "PPU28"}, 2 / 6),
    ],
)
def test_each_method_on_paper(results, analysis, statistic, place, expected):
    found = one(results, statistic, analysis=f"{analysis}-28", group="PAPER / X", **place)
    assert found["value"] == pytest.approx(expected)


def test_doubts_reach_the_notes(results):
    note = one(results, "efficacy", analysis="corrected-28", group="PAPER / X")["note"]
    assert "1 with a late failure whose genotyping is missing or indeterminate" in note
    note = one(results, "efficacy", analysis="uncorrected-28", group="RULES / X")["note"]
    assert "1 with no temperature" in note and "2 with an undated" in note


def test_a_study_with_no_genotyping_is_judged_uncorrected(results):
    corrected = one(results, "efficacy", analysis="corrected-28", group="HALF / X")
    assert pd.isna(corrected["value"]) and "genotyping" in corrected["note"]
    assert one(results, "flag", analysis="uncorrected-28", group="HALF / X")["value"] == 1
    flags = results.query("statistic == 'flag' and group == 'PAPER / X'")
    assert values(flags, "analysis", "value") == [("corrected-28", 1)]


def test_a_vivax_study_swaps_the_species_and_has_no_correction():
    patients = {
        "cured": ("S", CURED, {}),
        "relapse": ("S", AGAIN, {"pf": [("INTP", NO, "", 21)]}),
        "falciparum": ("S", f"{CURED} 14:v50", {}),
    }
    kept = only("corrected-28", "uncorrected-28", "pooled-28", "outcomes-28")
    settings = kept | {"recurrence.species": "vivax"}
    made = giemsa.derive(tables(patients, "PVIVAXA", "PFALCIPA"), "falciparum", settings=settings)
    outcomes = [row(made, "adeff", "OUT28", name, "AVALC") for name in patients]
    assert outcomes == ["ACPR", "LPF", "WITHDRAWN"]
    assert made["adeff"].query("PARAMCD == 'PCR28'")["AVALC"].isna().all()
    assert made["adtte"].query("PARAMCD == 'RECR28'")["AVAL"].isna().all()
    table = giemsa.efficacy.analyse(made).query("subgroup == 'All'")
    assert one(table, "efficacy", analysis="uncorrected-28")["value"] == pytest.approx(0.5)
    assert one(table, "flag", analysis="uncorrected-28")["value"] == 1
    corrected = one(table, "efficacy", analysis="corrected-28")
    assert pd.isna(corrected["value"]) and "no correction for P. vivax" in corrected["note"]


@pytest.mark.parametrize(
    ("smears", "plan"),
    [
        (["0:9", "0:9 7:v9 14:v9", "0:v9 7:v9"], "falciparum"),
        (["0:9", "0:0 0:v9 7:9", "0:v9 7:9"], "vivax"),
        (["0:9", "0:0 7:9", "0:0 7:9"], "core"),
    ],
)
def test_the_default_plan_is_for_the_species_that_most_had_at_enrolment(smears, plan):
    patients = {str(number): ("S", each, {}) for number, each in enumerate(smears)}
    assert open_export(tables(patients), None)[1].name == plan
