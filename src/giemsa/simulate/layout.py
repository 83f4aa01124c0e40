"""Records laid out as SDTM domains, in IDDO's dialect or the standard one. Nothing is random."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from giemsa.errors import GiemsaError
from giemsa.simulate.records import Array, Records, Study
from giemsa.simulate.stacking import Batch, labelled, stack


class Place(NamedTuple):
    """Where one kind of record goes, what marks it there, and the stem of its timing variables."""

    domain: str
    marks: Mapping[str, str] = {}
    start: str = "ST"


# Each kind's place in IDDO's dialect, then in the standard one. IDDO's has no EX.
KINDS: dict[str, tuple[Place | None, Place]] = {
    "dose": (Place("IN"), Place("EC", {"MOOD": "PERFORMED"})),
    "planned dose": (Place("PT"), Place("EC", {"MOOD": "SCHEDULED"})),
    "unblinded dose": (None, Place("EX")),
    "medication": (Place("IN"), Place("CM")),
    "adverse event": (Place("SA", {"CAT": "CONTRIBUTOR-REPORTED ADVERSE EVENTS"}), Place("AE")),
    "checklist": (Place("SA", {"PRESP": "Y"}, ""), Place("CE", {"PRESP": "Y"}, "")),
    "history": (Place("SA", {"CAT": "MEDICAL HISTORY"}, ""), Place("MH", start="")),
    "disposition": (Place("DS"), Place("DS", {"CAT": "DISPOSITION EVENT"})),
    "milestone": (Place("DS"), Place("DS", {"CAT": "PROTOCOL MILESTONE"})),
    "vaccination": (Place("IN"), Place("EX")),
    "clinical event": (Place("SA"), Place("CE")),
    "encounter": (Place("HO"), Place("HO")),
    "visit": (Place("SV"), Place("SV")),
}
DOSE_FLAGS = {
    "DOTIND": "Directly Observed Therapy Indicator",
    "DOSVOMIT": "Dose Vomited",
    "RDIND": "Re-Dose Indicator",
    "FATGIVEN": "Given with Fat",
    "TDOSIND": "Total Dose Indicator",
}
UNPREFIXED = {"VISITNUM", "VISIT", "VISITDY", "EPOCH", *DOSE_FLAGS}
IDDO_UNITS = {"HGB": "g/L"}
# From the unit in which a value was generated to another: a factor and an offset.
CONVERSIONS = {
    ("g/dL", "g/L"): (10, 0),
    ("g/dL", "gm/dl"): (1, 0),
    ("C", "F"): (1.8, 32),
    ("kg", "lb"): (1 / 0.45359237, 0),
    ("cm", "m"): (0.01, 0),
    ("10^9/L", "10^6/L"): (1000, 0),
    ("10^6/L", "/uL"): (1, 0),
}
# The hour of the day at which patients are enrolled.
ENROLLED_AT = 9
PARAMETERS = {
    "TITLE": "Trial Title",
    "ACTSUB": "Actual Number of Subjects",
    "INDIC": "Trial Disease/Condition Indication",
    "NARMS": "Planned Number of Arms",
    "RANDOM": "Trial is Randomized",
    "STYPE": "Study Type",
    "TBLIND": "Trial Blinding Schema",
    "TRGFUDUR": "Target Follow-Up Duration",
    "TTYPE": "Trial Type",
}


def lay_out(studies: Sequence[Study], dialect: str) -> dict[str, pd.DataFrame]:
    """The domains of all studies, stacked. In the `mixed` dialect the studies take turns."""
    batches: dict[str, list[Batch]] = defaultdict(list)
    first = 0
    for number, study in enumerate(studies):
        if study.needs_dates and dialect == "iddo":
            raise GiemsaError(
                "This design needs whole dates, which IDDO's dialect cuts to the month. "
                "Use the standard dialect."
            )
        iddo = dialect == "iddo" or (dialect == "mixed" and number % 2 == 0)
        iddo = iddo and not study.needs_dates
        for domain, batch in _StudyLayout(study, iddo, first).batches():
            if len(batch["_subject"]):
                batches[domain].append(batch)
        first += len(study.people)
    subjects = pd.Index([name for study in studies for name in _subject_names(study)], dtype="str")
    tables = {name: _domain(name, batches.pop(name), subjects) for name in sorted(batches)}
    if "EC" in tables and (flags := [name for name in DOSE_FLAGS if name in tables["EC"]]):
        tables["SUPPEC"] = _qualifiers(tables["EC"], flags)
        tables["EC"] = tables["EC"].drop(columns=flags)
    return tables | {"TS": pd.concat(map(_summary, studies), ignore_index=True)}


class _StudyLayout:
    def __init__(self, study: Study, iddo: bool, first_subject: int) -> None:
        self.study = study
        self.iddo = iddo
        self.first_subject = first_subject
        self.enrolled = study.people["enrolled"].to_numpy().astype("datetime64[D]")

    def batches(self) -> Iterator[tuple[str, Batch]]:
        yield "DM", self._demographics()
        for records in self.study.records:
            places = KINDS.get(records.kind)
            place = places[0 if self.iddo else 1] if places else Place(records.kind, start="")
            if place:
                yield place.domain, self._batch(records, place)

    def _keys(self, subject: Array, day: Array | int) -> dict[str, Any]:
        return {"STUDYID": self.study.id, "_subject": subject + self.first_subject, "_day": day}

    def _dates(self, subject: Array, day: Array | int, cut: bool = False) -> pd.Categorical:
        """IDDO cuts every date to the month."""
        dates, width = self.enrolled[subject] + day, 10
        if cut or self.iddo:
            dates, width = dates.astype("datetime64[M]"), 7
        return labelled(dates, lambda date: str(date)[:width])

    def _demographics(self) -> Batch:
        people = self.study.people
        everyone = np.arange(len(people))
        died = people["died"].to_numpy()
        last_day = people["last_day"].to_numpy()
        last_date = self._dates(everyone, last_day)
        batch = self._keys(everyone, 0) | {
            "SUBJID": np.array([name.rpartition("-")[2] for name in _subject_names(self.study)]),
            "RFSTDTC": self._dates(everyone, 0),
            "DTHDTC": np.where(died, last_date, ""),
            "DTHFL": np.where(died, "Y", ""),
        }
        batch |= {name: people[name].to_numpy() for name in people if name.isupper()}
        if "BRTHDTC" in people and people["BRTHDTC"].dtype.kind == "M":
            days = (self.enrolled - batch["BRTHDTC"].astype("datetime64[D]")).astype(int)
            batch["BRTHDTC"] = self._dates(everyone, -days)
            if self.iddo:
                # The date is cut to the month, so the age carries what it said.
                batch |= {"AGE": days, "AGEU": "DAYS"}
        if self.iddo:
            return batch | {"DTHDY": np.where(died, last_day + 1, np.nan)}
        return batch | {"RFENDTC": last_date, "ACTARMCD": batch["ARMCD"], "ACTARM": batch["ARM"]}

    def _batch(self, records: Records, place: Place) -> Batch:
        columns = {**records.columns, **place.marks}
        if "STRESN" in columns:
            columns = self._in_units(columns)
        if place.domain in ("EC", "EX") and "DECOD" in columns and "dose" in records.kind:
            # EC and EX have no coded name, so they get the generic one as their treatment.
            columns["TRT"] = columns.pop("DECOD")
        if records.kind == "planned dose":
            columns["VISITDY"] = _study_day(records.day)
        if place.domain != "PT":
            days = {place.start: records.day, "EN": records.end}
            if records.onset is not None:
                days["ST"] = records.onset
            for stem, day in days.items():
                if day is not None:
                    columns |= self._timing(stem, records, day)
        named = {
            name if name in UNPREFIXED else place.domain + name: values
            for name, values in columns.items()
        }
        return self._keys(records.subject, records.day) | named

    def _timing(self, stem: str, records: Records, day: Array) -> dict[str, Any]:
        subject, date = records.subject, f"{stem}DTC"
        if stem in records.cut:
            return {date: self._dates(subject, day, cut=True)}
        if records.hour is not None:
            hours = 24 * day + records.hour
            if self.iddo:
                return {"HR": hours}
            times = self.enrolled[subject].astype("datetime64[h]") + ENROLLED_AT + hours
            return {date: labelled(times, lambda time: str(time)[:13].replace(" ", "T") + ":00")}
        if self.iddo:
            return {f"{stem}DY": _study_day(day)}
        days = {} if "DY" in self.study.omits else {f"{stem}DY": _study_day(day)}
        return {date: self._dates(subject, day)} | days

    def _in_units(self, columns: dict[str, Any]) -> dict[str, Any]:
        code, unit, value = columns["TESTCD"], columns.pop("STRESU"), columns.pop("STRESN")
        original = self.study.units.get(code, unit)
        standard = IDDO_UNITS.get(code, unit) if self.iddo else unit
        number = _converted(value, unit, standard)
        result = {
            "TESTCD": code,
            "TEST": columns["TEST"],
            "ORRES": labelled(_converted(value, unit, original), "{:.10g}".format),
            "ORRESU": original,
        }
        if "STRES" not in self.study.omits:
            text = labelled(number, "{:.10g}".format)
            result |= {"STRESC": text, "STRESN": number, "STRESU": standard}
        return result | columns


def _converted(value: Array, unit: str, wanted: str) -> Array:
    factor, offset = (1, 0) if unit == wanted else CONVERSIONS[unit, wanted]
    return np.asarray(np.round(value * factor + offset, 6))


def _study_day(day: Array) -> Array:
    return np.asarray(day + (day >= 0))


def _subject_names(study: Study) -> list[str]:
    return [f"{study.id}-{number:03d}" for number in range(1, len(study.people) + 1)]


def _domain(name: str, batches: Sequence[Batch], subjects: pd.Index) -> pd.DataFrame:
    """One domain in order of subject and day, with identifiers first and timing last."""
    table = stack(batches, [len(batch["_subject"]) for batch in batches])
    subject = table.pop("_subject").to_numpy(int)
    order = np.lexsort((table.pop("_day").to_numpy(), subject))
    subject = subject[order]
    table = table[sorted(table, key=lambda column: name != "DM" and column.endswith(("DTC", "DY")))]
    table = table.take(order).reset_index(drop=True)
    table.insert(1, "DOMAIN", pd.Categorical.from_codes(np.zeros(len(table), np.int8), [name]))
    table.insert(2, "USUBJID", pd.Categorical.from_codes(subject, subjects))
    if name not in ("DM", "SV"):
        table.insert(3, f"{name}SEQ", np.arange(len(table)) - np.searchsorted(subject, subject) + 1)
    return table


def _qualifiers(doses: pd.DataFrame, flags: Sequence[str]) -> pd.DataFrame:
    """SUPPEC: the dose flags that IN holds as columns."""
    rows, flag = np.nonzero(doses[flags].notna().to_numpy())
    return stack(
        [
            {
                "STUDYID": doses["STUDYID"].array.take(rows),
                "RDOMAIN": "EC",
                "USUBJID": doses["USUBJID"].array.take(rows),
                "IDVAR": "ECSEQ",
                "IDVARVAL": labelled(doses["ECSEQ"].to_numpy()[rows], str),
                "QNAM": pd.Categorical.from_codes(flag, flags),
                "QLABEL": pd.Categorical.from_codes(flag, [DOSE_FLAGS[name] for name in flags]),
                "QVAL": doses[flags].to_numpy(object)[rows, flag],
                "QORIG": "CRF",
            }
        ],
        [len(rows)],
    )


def _summary(study: Study) -> pd.DataFrame:
    values = {
        "TITLE": f"Simulated study {study.id}: no real patient is in these data",
        "ACTSUB": str(len(study.people)),
        **study.summary,
    }
    return pd.DataFrame(
        {
            "STUDYID": study.id,
            "DOMAIN": "TS",
            "TSSEQ": 1,
            "TSPARMCD": list(values),
            "TSPARM": [PARAMETERS[code] for code in values],
            "TSVAL": list(values.values()),
        }
    )
