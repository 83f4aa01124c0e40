"""Doses, smears, fever, haemoglobin and adverse events, in order of day."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from giemsa.explain.subject import Row, Subject, shown

# The datasets that the timeline stands for.
RECORDS: tuple[str, ...] = ("adex", "adexplan", "admb", "adlb", "advs", "adae", "adcm", "admh")
RECORDS += ("adlbsh", "adlbtox", "adlbhy", "adpcnt")
DOSE_NOTES = {
    ("OBSFL", "Y"): "observed",
    ("OBSFL", "N"): "not observed",
    ("VOMFL", "Y"): "vomited",
    ("REDOSEFL", "Y"): "a replacement",
    ("COURSEFL", "Y"): "first course",
    ("DOSESRC", "PROTOCOL"): "taken from the protocol",
    ("DOSESRC", "REGIMEN"): "taken from the arm's regimen",
    ("CATEGORY", "CONCOMITANT"): "concomitant",
    ("CATEGORY", "RESCUE"): "rescue",
}
RESULT_NOTES = {
    ("ABLFL", "Y"): "baseline",
    ("DTYPE", "HCT"): "converted from haematocrit",
    ("SYMPFL", "Y"): "symptomatic",
    ("DAYSRC", "VISITDY"): "on the visit's planned day",
}
EVENT_NOTES = {("AESER", "Y"): "serious", ("TRTEMFL", "Y"): "treatment-emergent"}


@dataclass(frozen=True)
class Moment:
    """What happened from day `first` to day `last`. Both are infinite if the day is unknown."""

    first: float
    last: float
    kind: str
    text: str
    rows: tuple[Row, ...]


def timeline(subject: Subject) -> list[Moment]:
    moments = [*_smears(subject), *_measurements(subject), *_doses(subject), *_events(subject)]
    return sorted(moments, key=lambda moment: moment.first)


def _moment(
    row: Row, kind: str, text: str, notes: dict[tuple[str, str], str], day: str = "ADAY"
) -> Moment:
    said = [note for (name, value), note in notes.items() if row.get(name) == value]
    when = row.get(day, math.inf)
    return Moment(when, when, kind, ", ".join([text, *said]), (row,))


def _smears(subject: Subject) -> Iterator[Moment]:
    for row in subject.where("admb"):
        text = row.get("SPECIES", "negative")
        if row.get("AVAL"):
            mixed = f" of {subject.plan['recurrence']['species']}" if "+" in text else ""
            text += f", {row['AVAL']:,.0f}/uL{mixed}"
        longest = (subject.plan["recurrence"] or {}).get("max_smear_gap_days")
        if longest is not None and row.get("GAP", 0) > longest:
            text += f", after a gap of {shown(row['GAP'])} days"
        yield _moment(row, "Smear", text, RESULT_NOTES)


def _measurements(subject: Subject) -> Iterator[Moment]:
    kinds = {
        "Fever": subject.where("advs", FEVERFL="Y"),
        "Haemoglobin": subject.where("adlb", PARAMCD="HGB"),
    }
    for kind, rows in kinds.items():
        for row in rows:
            text = row.get("AVALC", "no usable value")
            if "AVAL" in row:
                text = f"{row['AVAL']:.6g} {row.get('AVALU', '')}"
            yield _moment(row, kind, text, RESULT_NOTES)


def _doses(subject: Subject) -> list[Moment]:
    """The same dose on days that follow one another takes one line."""
    runs: list[Moment] = []
    latest: dict[str, int] = {}
    for row in subject.where("adex"):
        text = row.get("DRUG", "Unnamed drug")
        text += f" {row['DOSEMG']:.6g} mg" if "DOSEMG" in row else ", amount unknown"
        text += f" ({row['DOSEMGKG']:.3g} mg/kg)" if "DOSEMGKG" in row else ""
        text += f" in {shown(row['NDOSES'])} doses" if row.get("NDOSES", 1) > 1 else ""
        text += "" if row.get("COUNTFL") == "Y" else ", not counted"
        dose = _moment(row, "Dose", text, DOSE_NOTES)
        place = latest.get(dose.text)
        if place is not None and dose.first - runs[place].last == 1:
            rows = (*runs[place].rows, row)
            runs[place] = replace(runs[place], last=dose.last, kind="Dose each day", rows=rows)
        else:
            latest[dose.text] = len(runs)
            runs.append(dose)
    return runs


def _events(subject: Subject) -> Iterator[Moment]:
    for row in subject.where("adae"):
        # Folders of 1.0.0 have the standardised values under the names of SDTM.
        row = {**row, **{f"AE{n}": row[f"A{n}"] for n in ("DECOD", "SER") if f"A{n}" in row}}
        text = row.get("AEDECOD", "No term") + (f", {row['ASEV'].lower()}" if "ASEV" in row else "")
        text += ", onset imputed" if "ASTDTF" in row else ""
        event = _moment(row, "Adverse event", text, EVENT_NOTES, "ASTDAY")
        yield replace(event, last=max(event.first, row.get("AENDAY", event.first)))
