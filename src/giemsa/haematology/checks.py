"""Haemoglobin against the haematocrit of the same day."""

import numpy as np

from giemsa import columns
from giemsa.adam.timeline import within
from giemsa.findings import ROW
from giemsa.haematology.settings import Haemoglobin
from giemsa.rows import Rows, known
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks.inspection import Inspection


def haemoglobin_against_haematocrit(inspection: Inspection) -> None:
    """The finding goes to whichever of the two is further from the subject's other results."""
    rule, tests = "HAEMOGLOBIN-AGAINST-HAEMATOCRIT", inspection.measurements
    if "HGB" not in tests or "HCT" not in tests:
        return
    settings = inspection.settings(rule)
    line = Haemoglobin.find(inspection.plan)
    intercept = line.haematocrit_intercept if line else settings["intercept"]
    slope = line.haematocrit_slope if line else settings["slope"]
    paired = inspection.anyone(tests["HGB"]) & inspection.anyone(tests["HCT"])
    if not paired.any():
        return
    both = (Rows(tests[name]) for name in ("HGB", "HCT"))
    hgb, hct = (rows.where(paired[rows[SUBJECT]]) for rows in both)
    hgb, hct = hgb.assign(level=hgb["AVAL"]), hct.assign(level=(hct["AVAL"] - intercept) / slope)
    every = Rows.stacked([hgb, hct])
    median = every.series("level").groupby(every[SUBJECT]).median().reindex(range(len(paired)))
    usual = np.where(np.bincount(every[SUBJECT], None, len(paired)) > 2, median, settings["usual"])

    hct = hct.where(known(hct["ADAY"]))
    one, other = within(hct, hgb[SUBJECT], hgb["ADAY"], hgb["ADAY"])
    apart = np.abs(hgb["level"][one] - hct["level"][other])
    # With several results on a day, the closest two are taken to be of one sample.
    pairs = hgb.take(one).assign(other=other, apart=apart)
    hgb = pairs.sorted(SUBJECT, "ADAY", "apart").first(SUBJECT, "ADAY")
    hct, own = hct.take(hgb["other"]), usual[hgb[SUBJECT]]
    swap = np.abs(hct["level"] - own) > np.abs(hgb["level"] - own)
    which = columns.rounded(hgb["apart"]) > settings["apart"]
    facts = {"haemoglobin": hgb["AVAL"], "haematocrit": hct["AVAL"]}
    inspection.report_results(rule, hgb, which & ~swap, row=hct[ROW], **facts)
    inspection.report_results(rule, hct, which & swap, row=hgb[ROW], **facts)


def converted_haematocrit(inspection: Inspection) -> None:
    """A haemoglobin that is derived is held to the same lower limit as one that was measured."""
    line, limit = Haemoglobin.find(inspection.plan), inspection.plan.limits.get("HGB")
    if line is None or limit is None or (table := inspection.measurements.get("HCT")) is None:
        return
    rows = Rows(table)
    level = np.round((rows["AVAL"] - line.haematocrit_intercept) / line.haematocrit_slope, 1)
    low = level < inspection.settings("HAEMOGLOBIN-AGAINST-HAEMATOCRIT")["usual"]
    rows = rows.assign(level=level).where((limit.unusual(level) | limit.impossible(level)) & low)
    if len(rows) and (measured := inspection.measurements.get("HGB")) is not None:
        rows = rows.where(Rows(measured).lookup(rows, SUBJECT, "ADAY").positions < 0)
    level = rows["level"]
    inspection.report_results("HAEMATOCRIT-CONVERTED", rows, known(level), haemoglobin=level)
