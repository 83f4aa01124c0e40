"""Haemoglobin against the haematocrit of the same day."""

from giemsa import columns
from giemsa.findings import ROW
from giemsa.haematology.settings import Haemoglobin
from giemsa.sdtm.tidy import SUBJECT
from giemsa.validation.checks.consistency import DAY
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
    parts = {name: tests[name][paired[tests[name][SUBJECT]]] for name in ("HGB", "HCT")}
    both = columns.stack([rows.assign(cells=name == "HCT") for name, rows in parts.items()])
    both["level"] = both["AVAL"].mask(both["cells"], (both["AVAL"] - intercept) / slope)
    each = both.groupby(SUBJECT)["level"]
    usual = each.transform("median").where(each.transform("size") > 2, settings["usual"])
    both["off"] = (both["level"] - usual).abs()
    dated = both[both["ADAY"].notna()]
    pairs = dated[~dated["cells"]].merge(dated[dated["cells"]], on=DAY, suffixes=("", "_other"))
    pairs["apart"] = (pairs["level"] - pairs["level_other"]).abs()
    # With several results on a day, the closest two are taken to be of one sample.
    pairs = pairs.sort_values("apart", kind="stable").drop_duplicates(DAY)
    facts = {"haemoglobin": pairs["AVAL"], "haematocrit": pairs["AVAL_other"]}
    swap = pairs["off_other"] > pairs["off"]
    own = [name for name in both if name not in DAY]
    swapped = {n: f"{n}_other" for n in own} | {f"{n}_other": n for n in own}
    for rows in (pairs[~swap], pairs[swap].rename(columns=swapped)):
        which = columns.rounded(rows["apart"]) > settings["apart"]
        row = rows[f"{ROW}_other"]
        inspection.report(rule, rows, which, rows["variable"], rows["number"], row=row, **facts)


def converted_haematocrit(inspection: Inspection) -> None:
    """A haemoglobin that is derived is held to the same lower limit as one that was measured."""
    line, limit = Haemoglobin.find(inspection.plan), inspection.plan.limits.get("HGB")
    if line is None or limit is None or (rows := inspection.measurements.get("HCT")) is None:
        return
    level = ((rows["AVAL"] - line.haematocrit_intercept) / line.haematocrit_slope).round(1)
    usual = inspection.settings("HAEMOGLOBIN-AGAINST-HAEMATOCRIT")["usual"]
    rows = rows.assign(level=level)[
        (limit.unusual(level) | limit.impossible(level)) & (level < usual)
    ]
    if len(rows) and (measured := inspection.measurements.get("HGB")) is not None:
        rows = rows.merge(measured[DAY], on=DAY, how="left_anti")
    variable, value, level = rows["variable"], rows["number"], rows["level"]
    inspection.report(
        "HAEMATOCRIT-CONVERTED", rows, level.notna(), variable, value, haemoglobin=level
    )
