"""Random patients, and the `vivax` definitions worked through for one of them at a time.

This shares no code with giemsa. It follows the written rules a sentence at a time, and the
patients are drawn so that they often fall on a rule's edge.
"""

import itertools
import statistics
from dataclasses import dataclass
from datetime import date, timedelta

import pandas as pd

ENROLLED = date(2019, 12, 20)


@dataclass
class Patient:
    name: str
    weight: float | None
    smears: dict  # day: the species found
    temperatures: dict  # day: (degrees, site)
    fever_reports: list
    primaquine: dict  # day: (mg, observed)
    chloroquine: list
    haemoglobin: dict
    haematocrit: dict


def draw(name, random):
    def days(start, steps, most):
        gaps = [random.choice(steps) for _ in range(random.randint(0, most))]
        return list(itertools.accumulate(gaps, initial=start))[random.random() < 0.1 :]

    def near(anchors, most):
        chosen = random.sample(anchors, random.randint(0, min(most, len(anchors))))
        return sorted({max(day + random.choice([-3, -2, -1, 0, 0, 0, 1]), 0) for day in chosen})

    species = [set()] * 5 + [{"V"}] * 4 + [{"F"}, {"V", "F"}]
    smear_days = days(random.choice([-2, 0, 0, 0]), [1, 6, 7, 7, 8, 14, 30, 31, 32, 60, 61], 14)
    dose_days = days(
        random.choice([0, 0, 2, 6, 7, 8, 30]),
        random.choice([[1], [1, 1, 2], [6, 7], [5, 7, 21, 22]]),
        9,
    )
    answers = random.choice([["Y"], ["Y", "N", ""], ["N", "N", "Y"], [""]])
    hb_days = [-8, -7, -1, 0, 1, 2, 3, 5, 7, 13, 14, 82, 83, 88, 92, 97, 98]
    return Patient(
        name,
        random.choice([None, 15, 40, 60, 60, 60]),
        {day: random.choice(species) for day in smear_days},
        {
            day: (
                random.choice([37.4, 37.5, 37.9, 38.0]),
                random.choice(["AXILLA", "ORAL CAVITY", ""]),
            )
            for day in near(smear_days, 5)
        },
        near(smear_days, 3),
        {
            day: (random.choice([7.5, 15, 30]), random.choice(answers))
            for day in (dose_days if random.random() < 0.8 else [])
        },
        near([0, *smear_days], 2),
        {day: random.choice([6, 6.9, 7, 7.3, 8, 9.2, 12.3]) for day in random.sample(hb_days, 5)},
        {day: random.choice([21.22, 31.62, 36.82]) for day in random.sample(hb_days, 4)},
    )


def lay_out(patients, dialect):
    """IDDO's domains with study days and g/L, or the standard ones with dates and g/dL."""
    iddo = dialect == "iddo"
    doses, events = ("IN", "SA") if iddo else ("EC", "CE")
    tables = {code: [] for code in ("DM", "MB", "VS", "LB", doses, events)}

    def add(code, patient, day, stem="", **cells):
        when = (
            {f"{stem}DY": day + (day >= 0)}
            if iddo
            else {f"{stem}DTC": str(ENROLLED + timedelta(day))}
        )
        own = {
            name if name == "DOTIND" else code + name: cell for name, cell in (cells | when).items()
        }
        tables[code].append(keys(patient) | {f"{code}SEQ": len(tables[code]) + 1} | own)

    def keys(patient):
        return {"STUDYID": f"STUDY{int(patient.name) % 3}", "USUBJID": patient.name}

    for each in patients:
        tables["DM"].append(keys(each) | {"RFSTDTC": str(ENROLLED)[: 7 if iddo else 10]})
        for day, found in each.smears.items():
            add("MB", each, day, TESTCD="PVIVAXA", ORRES=800 * ("V" in found), ORRESU="10^6/L")
            add("MB", each, day, TESTCD="PVIVAXS", ORRES=16, ORRESU="10^6/L")
            if "F" in found:
                add("MB", each, day, TESTCD="PFALCIP", ORRES="POSITIVE")
        if each.weight:
            add("VS", each, 0, TESTCD="WEIGHT", ORRES=each.weight, ORRESU="kg")
        for day, (degrees, site) in each.temperatures.items():
            value, unit = (degrees, "C") if iddo else (round(degrees * 1.8 + 32, 2), "F")
            add("VS", each, day, TESTCD="TEMP", ORRES=value, ORRESU=unit, LOC=site)
        for day in each.fever_reports:
            add(events, each, day, TERM="Fever", PRESP="Y", OCCUR="Y")
        for day, (mg, observed) in each.primaquine.items():
            tablets = {"DOSE": mg / 7.5, "DOSU": "TABLET", "PSTRG": 7.5, "PSTRGU": "mg/TABLET"}
            amount = {"DOSE": mg, "DOSU": "mg"} if iddo else tablets
            add(doses, each, day, "ST", TRT="Primaquine", DOTIND=observed, **amount)
        for day in each.chloroquine:
            add(doses, each, day, "ST", TRT="CQ", DOSE=600, DOSU="mg")
        for day, value in each.haemoglobin.items():
            value, unit = (round(value * 10), "g/L") if iddo else (value, "g/dL")
            add("LB", each, day, TESTCD="HGB", ORRES=value, ORRESU=unit)
        for day, value in each.haematocrit.items():
            add("LB", each, day, TESTCD="HCT", ORRES=value, ORRESU="%")
    return {code: pd.DataFrame(rows) for code, rows in tables.items()}


def course(patient):
    recurrences = [day for day, found in patient.smears.items() if found and day >= 7]
    days = sorted(patient.primaquine)
    if not days or days[0] > 7 or any(day <= days[0] for day in recurrences):
        return []
    for count, (before, day) in enumerate(itertools.pairwise(days), 1):
        recurred = any(before < other <= day for other in recurrences)
        if day - before > 21 or (day - before >= 2 and recurred):
            return days[:count]
    return days


def subject_level(patient):
    days, first = course(patient), min(patient.primaquine, default=None)
    recurred = first is not None and any(f and 7 <= d <= first for d, f in patient.smears.items())
    answer = dict.fromkeys(["PQTOT", "PQDAY", "PQDAYCAT", "PQSTART", "PQDUR", "PQSUP"])
    seen = [0, *patient.smears, *patient.temperatures, *patient.haemoglobin, *patient.haematocrit]
    late = first is not None and 7 < first < max(seen) and not recurred
    answer["PQLATEFL"] = "Y" if late else None
    if not days:
        none = {"PQTOT": 0, "PQDAY": 0, "PQDAYCAT": "NONE"}
        return answer | (none if patient.primaquine or patient.chloroquine else {})
    answer |= {"PQSTART": days[0], "PQDUR": days[-1] - days[0] + 1}
    flags = [patient.primaquine[day][1] for day in days]
    if any(flags):
        some = "PARTIAL" if flags.count("Y") > 1 else "UNSUPERVISED"
        answer["PQSUP"] = "SUPERVISED" if set(flags) == {"Y"} else some
    if patient.weight:
        total = sum(patient.primaquine[day][0] for day in days) / patient.weight
        daily = round(total / len(days), 5)
        band = "LOW" if daily < 0.375 else "INTERMEDIATE" if daily < 0.75 else "HIGH"
        answer |= {"PQTOT": total, "PQDAY": total / len(days), "PQDAYCAT": band}
    if len(days) > 1 and statistics.median(b - a for a, b in itertools.pairwise(days)) >= 6:
        answer["PQDAYCAT"] = "WEEKLY"
    return answer


def symptomatic(patient, day):
    degrees, site = patient.temperatures.get(day, (0, ""))
    hot = degrees >= (38.0 if site == "ORAL CAVITY" else 37.5)
    return hot or any(day - 2 <= report <= day for report in patient.fever_reports)


def recurrences(patient):
    return [day for day, found in patient.smears.items() if "V" in found and day >= 7]


def time_to_recurrence(patient, horizon, needs_fever):
    last = 0
    for day in (day for day in patient.smears if day > 0):
        if day - last > 60:
            break
        last = day
    stops = [horizon, last]
    stops += [day for day, found in patient.smears.items() if "F" in found and day >= 7]
    stops += [day for day in patient.chloroquine if day >= 7]
    stops += [] if course(patient) else list(patient.primaquine)
    events = [day for day in recurrences(patient) if symptomatic(patient, day) or not needs_fever]
    if events and events[0] <= min(stops):
        return {"AVAL": events[0], "CNSR": 0}
    return {"AVAL": min(stops), "CNSR": 1}


def episodes(patient):
    found = []
    for day in recurrences(patient):
        last = found[-1][-1] if found else None
        if last is None or (
            day - last > 7
            and (
                any(last < other < day for other in patient.smears)
                or any(last <= dose < day for dose in patient.chloroquine)
            )
        ):
            found.append([])
        found[-1].append(day)
    return found


def rate(patient, horizon, needs_fever):
    seen = [0, *patient.smears, *patient.temperatures, *patient.haemoglobin, *patient.haematocrit]
    observed = range(min(horizon, max(seen)))
    if not needs_fever:
        observed = [
            d for d in observed if any(abs(d + 0.5 - smear) < 15 for smear in patient.smears)
        ]
    counted = [
        any(day <= horizon and (symptomatic(patient, day) or not needs_fever) for day in episode)
        for episode in episodes(patient)
    ]
    return {"AVAL": sum(counted), "PDAYS": len(observed)}


def haematology(patient):
    hb = {
        day: (value - 5.62) / 2.6 for day, value in patient.haematocrit.items()
    } | patient.haemoglobin
    base = hb.get(max((day for day in hb if -7 <= day <= 0), default=None))

    def fall(first, last):
        inside = [value for day, value in hb.items() if first <= day <= last]
        return base - min(inside) if inside and base else None

    most = fall(1, 13)
    near = min(
        (day for day in hb if abs(day - 90) <= 7), key=lambda d: (abs(d - 90), d), default=None
    )
    return {
        "HBFALL23": fall(2, 3),
        "HBFALL57": fall(5, 7),
        "HBFALL": most,
        "HBFALL5": None if most is None else int(round(most, 5) > 5),
        "HB25LT7": None
        if most is None
        else int(round(base - most, 5) < 7 and round(most / base, 5) > 0.25),
        "HBD90": hb.get(near),
    }
