"""Parasite clearance in invented profiles, worked on paper (model-labelled) or by `clearance.R`.

A profile is written as `hour:count`, with `+` for a slide that is only positive.
"""

import io
import shutil
import subprocess
from math import log
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import giemsa
from giemsa.efficacy import half_life, slope
from giemsa.efficacy.settings import ParasiteClearance
from giemsa.explain import plot
from giemsa.explain.subject import read_subject
from giemsa.output import write_output
from giemsa.plan import load_plan
from giemsa.plan.opening import open_export
from giemsa.sdtm.tidy import SUBJECT
from tests.analyses.by_hand import one
from tests.efficacy.test_response import only
from tests.patients import export, values
from tests.validation.effects import untrue_effects

# Each profile, and the hours that are left out of it.
CLEANING = {
    "gap of 36": ("0:9000 6:3000 42:200 48:0", {}),
    "gap of 37": ("0:9000 6:3000 43:200 48:0", {43: "AFTER A GAP", 48: "AFTER A GAP"}),
    "zeros": ("0:9000 6:900 12:0 18:90 24:0 30:0", {12: "ZERO", 30: "ZERO"}),
    "uncounted": ("0:9000 6:900 12:0 18:+ 24:0", {12: "ZERO", 18: "NO COUNT"}),
    "tail": ("0:9000 6:900 12:100 18:100 24:0", {18: "TAIL", 24: "TAIL"}),
    "no tail": ("0:9000 6:900 12:101 18:101 24:0", {}),
    "repeat before a high count": ("0:9000 6:96 12:96 18:112 24:0", {}),
    "earliest value": ("0:9000 6:900 12:64 18:48 24:48 30:64 36:0", {30: "TAIL", 36: "TAIL"}),
    # From here the mean fall is a halving in 6 hours, so each slope can be read off.
    "early trough": ("0:32768 1:2048 2:32768 30:1024 60:32", {1: "OUTLIER"}),  # -24, 24
    "early dip": ("0:32768 1:4096 2:32768 30:1024 60:32", {}),  # -18, 18
    "dip at hour 12": ("0:32768 11:8192 12:2048 13:4096 30:1024 60:32", {}),  # -12, 6
    "later trough": ("0:32768 12:8192 13:2048 14:4096 30:1024 60:32", {13: "OUTLIER"}),  # -12, 6
    "slow return": ("0:32768 12:8192 13:2048 14.5:4096 30:1024 60:32", {}),  # -12, 4
    "deep trough": ("0:32768 12:8192 13:64 14.5:128 36:96 60:32", {13: "OUTLIER"}),  # -42, 4
    "peak 2, 10": ("0:32768 12:8192 14:16384 15:4096 30:1024 60:32", {14: "OUTLIER"}),  # 3, -12
    "peak on the limit": ("0:32768 12:8192 15:16384 16:4096 30:1024 60:32", {}),  # 2, -12
    "peak 10, 2": ("0:32768 12:8192 13:32768 15:16384 30:1024 60:32", {13: "OUTLIER"}),  # 12, -3
    "peak 1, 20": ("0:32768 12:8192 16:16384 17:1024 30:512 60:32", {16: "OUTLIER"}),  # 1.5, -24
    "peak 50, 0.4": ("0:32768 13:8192 13.1:16384 25.1:8192 60:32", {13.1: "OUTLIER"}),  # 60, -0.5
    "early peak": ("0:32768 10:8192 12:16384 13:4096 30:1024 60:32", {}),  # 3, -12
    # The point after a trough is a peak only until the trough has gone.
    "recomputed": ("0:32768 12:8192 13:1024 14:4096 16:2048 30:1024 60:32", {13: "OUTLIER"}),
}  # fmt: skip
NO_ESTIMATE = {
    "two points": ("0:9000 6:0 12:0", "Fewer than 3 points"),
    "low start": ("0:999 6:400 12:90 18:0", "The first count is under 1,000"),
    "high end": ("0:9000 6:4000 12:1001", "The last count is over 1,000"),
    "level": ("0:1000 6:1000 12:1000", "The counts do not fall"),
    "weekly": ("0:9000 48:90 72:0", "Fewer than 3 points before a gap of over 36 hours"),
    "negative": ("0:0 6:0", "No parasites"),
}
FLAGGED, SHORT = "slow-clearance-closely-sampled", "LINE WITHOUT THE FIRST COUNT"
THREE = 12 * log(2) / log(8000 / 15.99)
# Each profile with its model, lag, half-life and PC99.
FITS = {
    # On paper. The line through three even points has the slope of the outer two.
    "exact": ("0:64000 6:16000 12:4000 18:1000", "LINE", 0, 3, 3 * log(100, 2)),
    "three": ("0:8000 6:500 12:0", "LINE", 0, THREE, None),
    "under the limit": ("0:8000 6:8 12:0", "LINE", 0, 12 * log(2) / log(8000 / 7.99), None),
    "first rose": (
        "0:20000 6:40000 12:2000 18:100 24:0", SHORT, 6, 6 / log(20, 2), 6 + 6 * log(200, 20)
    ),
    "first rose 26%": ("0:31700 6:40000 12:2000 18:100", SHORT, 6, 6 / log(20, 2), None),
    # By R.
    "tobit": ("0:80000 6:22000 12:4500 18:1300 24:280 30:75 36:0", "LINE", 0, 2.92259, 19.65769),
    "zero pulls": ("0:80000 6:30000 12:9000 18:0", "LINE", 0, 1.36291, 11.69614),
    "lag": ("0:50000 6:56000 12:20000 18:1500 24:0", "QUADRATIC", 6, 2.08437, 21.52592),
    "late start": ("4:50000 10:56000 16:20000 22:1500 28:0", "QUADRATIC", 6, 2.08437, 25.52592),
    "cubic": (
        "0:60000 6:66000 12:61000 18:30000 24:6000 30:900 36:160 42:40 48:0",
        "CUBIC", 12, 2.71935, 31.61984
    ),
    "curve, no lag": ("0:90000 6:9000 12:1500 18:400 24:150 30:90", "CUBIC", 0, 3.02348, 16.82715),
    "14 apart": ("0:50000 6:56000 20:20000 26:1500 32:0", "QUADRATIC", 6, 3.12959, 31.77145),
    "15 apart": ("0:50000 6:56000 21:20000 27:1500 33:0", "LINE", 0, 2.99781, 25.69504),
    "two early": ("0:50000 13:56000 26:20000 32:1500 38:0", "LINE", 0, 3.41540, 31.14963),
    "rose, curve wins": ("0:20000 6:40000 12:15000 18:700 24:0", "QUADRATIC", 6, 2.03540, 22.65845),
    "rose, five": ("0:20000 6:40000 12:5200 18:600 24:85 30:0", "CUBIC", 6, 2.02372, 21.27691),
}  # fmt: skip
OTHERS = {
    "rose 25%": ("0:32000 6:40000 12:2000 18:100",),
    "below half at once": ("0:90000 6:300 12:200 18:150",),
    "past hour 168": ("0:9000 36:4000 72:2000 108:900 144:400 168:200 169:100",),
    "same hour": ("0:64000 0:99000 6:9000 6:16000 12:4000 18:1000",),
}
PROFILES = {
    name: row[0] for each in (CLEANING, NO_ESTIMATE, FITS, OTHERS) for name, row in each.items()
}
# The profile "exact" recorded in other ways, as MBDY, MBDTC, MBTESTCD and MBORRES.
RECORDED = {
    "clock": [
        ("", "2020-03-01T20:00", "PFALCIPA", 64000), ("", "2020-03-02T02:00", "PFALCIPA", 16000),
        ("", "2020-03-02T02:00", "PFALCIPS", 48), ("", "2020-03-02T08:00", "PFALCIPA", 4000),
        ("", "2020-03-02T08:00", "PVIVAXA", 90000), ("", "2020-03-02T14:00", "PFALCIPA", 1000),
        ("", "2020-03-02T20:00", "PFALCIPA", ""), ("", "2020-03-02T20:00", "PVIVAXA", 0),
    ],
    "daily": [(1, "", "PFALCIPA", 65536), (2, "", "PFALCIPA", 256), (3, "", "PFALCIPA", 1)],
    "no baseline": [(2, "", "PFALCIPA", 65536), (3, "", "PFALCIPA", 256), (4, "", "PFALCIPA", 1)],
}  # fmt: skip


def tables():
    rows = [
        {"USUBJID": name, "MBTESTCD": "PFALCIPA", "MBORRES": count, "MBHR": hour}
        for name, profile in PROFILES.items()
        for hour, count in (point.split(":") for point in profile.split())
    ]
    for name, slides in RECORDED.items():
        names = ("MBDY", "MBDTC", "MBTESTCD", "MBORRES")
        rows += [{"USUBJID": name, **dict(zip(names, map(str, s), strict=True))} for s in slides]
    rows = [row | {"MBORRESU": "/uL", "MBSEQ": str(n + 1)} for n, row in enumerate(rows)]
    dm = [{"USUBJID": name, "ARM": "X", "RFSTDTC": "2020-03-01"} for name in PROFILES | RECORDED]
    made = export(DM=dm, MB=rows)
    return {code: table.sample(frac=1, random_state=2) for code, table in made.items()}


@pytest.fixture(scope="module")
def made():
    return giemsa.derive(
        tables(), "falciparum", settings=only("slow-clearance", FLAGGED, "counts-by-hour")
    )


def of(made, name, dataset="adpcl"):
    rows = made[dataset][made[dataset]["USUBJID"] == name]
    return rows.set_index("PARAMCD") if dataset == "adpcl" else rows


@pytest.mark.parametrize("name", CLEANING)
def test_which_points_are_left_out(made, name):
    omitted = of(made, name, "adpcnt").dropna(subset="OMITTED")
    assert dict(values(omitted, "AHOUR", "OMITTED")) == CLEANING[name][1]


@pytest.mark.parametrize("name", NO_ESTIMATE)
def test_no_estimate_has_its_reason(made, name):
    rows = of(made, name).drop("POSD3")
    assert values(rows, "AVAL", "REASON") == [(None, NO_ESTIMATE[name][1])] * 4


@pytest.mark.parametrize("name", FITS)
def test_the_fit(made, name):
    _, model, lag, half, pc99 = FITS[name]
    rows = of(made, name)
    assert (rows.at["TLAG", "MODEL"], rows.at["TLAG", "AVAL"]) == (model, lag)
    assert rows.at["HALFLIFE", "AVAL"] == pytest.approx(half, abs=1e-4)
    if pc99:
        pc50 = pc99 - half * log(50, 2)
        times = pytest.approx([pc50 if pc50 > 0 else np.nan, pc99], abs=1e-3, nan_ok=True)
        assert list(rows.loc[["PC50", "PC99"], "AVAL"]) == times


def test_the_limits_of_the_other_rules(made):
    assert of(made, "rose 25%").at["HALFLIFE", "MODEL"] == "QUADRATIC"
    missing = of(made, "below half at once")["AVAL"].isna()
    assert missing["PC50"] and not missing["PC99"]
    assert of(made, "past hour 168", "adpcnt")["AHOUR"].max() == 168
    assert of(made, "no baseline").at["HALFLIFE", "REASON"] == "No smear at baseline"


@pytest.mark.parametrize("name", ["clock", "daily", "same hour"])
def test_however_the_hours_are_recorded(made, name):
    rows = of(made, name)
    assert list(rows.loc[["HALFLIFE", "PC50"], "AVAL"]) == pytest.approx([3, 3])
    assert (rows.at["HALFLIFE", "SPARSEFL"] == "Y") == (name == "daily")


def test_counts_at_one_hour_are_queried(made):
    found = made.findings[made.findings["rule"] == "CLEARANCE-SAME-HOUR"]
    assert sorted(values(found, "USUBJID", "value")) == [
        ("same hour", "9000"),
        ("same hour", "99000"),
    ]
    assert not untrue_effects(found)


def test_the_share_of_slow_half_lives_and_the_counts_by_hour(made):
    table = giemsa.efficacy.analyse(made)
    rows = made["adpcl"].query("PARAMCD == 'HALFLIFE'")
    for name, own in {"slow-clearance": rows, FLAGGED: rows[rows["SPARSEFL"].isna()]}.items():
        found = one(table, "proportion", analysis=name)
        assert (found["events"], found["n"]) == ((own["AVAL"] >= 5).sum(), own["AVAL"].count())
    assert one(table, "flag", analysis=FLAGGED)["value"] == 1
    # Only "past hour 168" has a positive count then.
    found = one(table, "geometric mean", term="Hour 72 (69 to 75)")
    assert (found["value"], found["n"]) == (pytest.approx(2000), 1)


def test_the_plot_draws_the_counts_those_left_out_and_the_line(made, tmp_path):
    write_output(
        tmp_path / "out",
        export=open_export(tables(), "core")[0],
        datasets=made,
        findings=made.findings,
    )
    axes = plot.figure(read_subject(tmp_path / "out", "later trough")).axes[-1]
    drawn = {line.get_label(): line.get_xydata().tolist() for line in axes.lines}
    assert drawn["Left out: outlier"] == [[13, 2048]]
    assert len(drawn["Count"]) == len(drawn["Line of clearance"]) == 5
    axes = plot.figure(read_subject(tmp_path / "out", "low start")).axes[-1]
    assert "No estimate: the first count is under 1,000" in axes.get_title()


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_random_profiles_against_survreg():
    rng, size = np.random.default_rng(4), 150
    who, hour = np.repeat(np.arange(size), 15), np.tile(np.arange(15) * 6.0, size)
    start, half = rng.uniform(9, 12, size)[who], rng.uniform(1.2, 5, size)[who]
    since = np.maximum(hour - rng.choice([0, 6, 12], size)[who], 0)
    count = np.exp(start - since * log(2) / half + rng.normal(0, 0.3, len(who))).round(2)
    slides = pd.DataFrame({SUBJECT: who, "AHOUR": hour, "AVAL": count * (count > 16)})
    settings = ParasiteClearance.of(load_plan("falciparum"))
    slides, lines = half_life.estimate(slides, pd.RangeIndex(size), settings)
    points = slides.dropna(subset="count").rename(columns={SUBJECT: "id", "AHOUR": "hour"})
    given = points.assign(zero=points["AVAL"] == 0).to_csv()
    script = Path(__file__).with_name("clearance.R")
    done = subprocess.run(
        ["Rscript", script], input=given, text=True, capture_output=True, check=True
    )
    theirs = pd.read_csv(io.StringIO(done.stdout))
    assert list(lines["MODEL"]) == [slope.MODELS[won - 1] for won in theirs["won"]]
    assert set(lines["MODEL"]) >= set(slope.MODELS[:3])
    assert list(lines["lag"]) == list(theirs["lag"])
    assert list(log(2) / lines["fall"]) == pytest.approx(list(theirs["half"]), abs=1e-4)
