"""What the `vivax` plan should find in a simulated patient, worked out one patient at a time.

It reads what happened, never the export, and uses none of giemsa's derivation. Where a habit
loses a fact and the plan puts something in its place, that is worked out too, as a stand-in.
"""

import json
import math
from collections import defaultdict
from functools import cache
from importlib.metadata import distribution
from itertools import pairwise
from statistics import median
from types import SimpleNamespace
from typing import NamedTuple

import pandas as pd

# From the longest-acting down, with the class of each.
BLOOD_STAGE = {
    "CHLOROQUINE": "SLOW",
    "PIPERAQUINE": "SLOW",
    "LUMEFANTRINE": "INTERMEDIATE",
    "ARTEMETHER": "RAPID",
    "DIHYDROARTEMISININ": "RAPID",
    "ARTESUNATE": "RAPID",
}
FIELDS = (
    "TESTCD", "STRESN", "STRESU", "ORRES", "DECOD", "DOSE", "DOSFRQ", "DOTIND", "DOSVOMIT", "RDIND",
    "OCCUR", "SER", "SEV",
)  # fmt: skip
Row = NamedTuple("Row", [(name, object) for name in ("kind", "day", "end", *FIELDS)])
HORIZONS = (42, 180, 365)


class Dose(NamedTuple):
    day: int
    mg: float
    observed: str = ""


def patients(kept, whole_dates):
    """For each patient of a study: the identifier, the true values, and sets of stand-ins."""
    study = kept.happened
    lost = {fact for habit in kept.habits for fact in habit.loses}
    names = {habit.name for habit in kept.habits}
    rows, plans = _rows(study.records), _rows(study.planned)
    normal = _male_medians(study.people, rows)
    for number, person in enumerate(study.people.itertuples()):
        p = _patient(person, rows[number], plans[number])
        true = {
            **primaquine(p, p.doses["PRIMAQUINE"]),
            **schizontocide(p),
            **age(p),
            "G6PDCAT": g6pd(p, normal[person.SITEID]),
            **baselines(p),
            **haemoglobin(p.haemoglobin),
            **recurrence(p),
            **episodes(p),
            **tolerability(p),
            **adverse_events(p),
        }
        yield f"{study.id}-{number + 1:03d}", true, list(stand_ins(p, lost, names, whole_dates))


def stand_ins(p, lost, habits, whole_dates):
    if "adherence" in lost:
        later = [dose for dose in p.doses["PRIMAQUINE"] if dose not in p.allocated]
        planned = [Dose(row.day, row.DOSE) for row in p.plan if row.DECOD == "PRIMAQUINE"]
        if "amount" in lost and planned:
            per_kg = float(p.person.ARM.split("PQ ")[1].split()[0])
            planned = [Dose(dose.day, per_kg * p.person.weight) for dose in planned]
        last = p.person.last_day if p.left else math.inf
        # The month of the end caps the course only where the day of enrolment is known.
        if "ends-cut-to-month" in habits and p.allocated and whole_dates:
            ended = p.person.enrolled + pd.Timedelta(days=p.allocated[-1].day)
            last = min(last, p.allocated[-1].day + ended.days_in_month - ended.day)
        yield primaquine(p, sorted([dose for dose in planned if dose.day <= last] + later))
    if "birth-dates" not in habits and p.months < 60:
        years = p.months // 12 + 0.5 if "months of age" in lost else p.months / 12
        if years > 0.5 or "months of age" not in lost:
            yield {"WAZ": weight_for_age(p.person, int(years * 365.25 + 0.5))}
    if "G6PD" in lost:
        yield {"G6PDCAT": "DEFICIENT" if p.person.g6pd < 30 else "NOT DEFICIENT"}
    if "haemoglobin" in lost:
        spun = {day: _from_haematocrit(round(5.62 + 2.6 * hb)) for day, hb in p.haemoglobin.items()}
        yield haemoglobin(spun)
    if "onset" in lost and p.events:
        first = p.person.enrolled + pd.Timedelta(days=min(row.day for row in p.events))
        yield {"AE first onset": max((first.replace(day=1) - p.person.enrolled).days, 0)}


def _rows(records):
    found = defaultdict(list)
    for each in records:
        count = len(each.day)
        ends = [None] * count if each.end is None else each.end.tolist()
        fields = [each.column(name).tolist() for name in FIELDS]
        rows = map(Row, [each.kind] * count, each.day.tolist(), ends, *fields)
        for subject, row in zip(each.subject.tolist(), rows, strict=True):
            found[subject].append(row)
    return found


def _patient(person, rows, plan):
    p = SimpleNamespace(person=person, rows=rows, plan=plan, allocated=[])
    p.doses, p.results, p.answers = defaultdict(list), defaultdict(dict), defaultdict(dict)
    replaced = {(row.DECOD, row.day) for row in rows if row.RDIND == "Y"}
    for row in rows:
        if row.TESTCD:
            p.results[row.TESTCD][row.day] = row.STRESN
        elif row.kind == "checklist":
            p.answers[row.DECOD][row.day] = row.OCCUR == "Y"
        elif row.DOSE != "" and not (row.DOSVOMIT == "Y" and (row.DECOD, row.day) in replaced):
            days = list(range(row.day, row.end + 1)) * (2 if row.DOSFRQ == "BID" else 1)
            doses = [Dose(day, row.DOSE, row.DOTIND) for day in days]
            p.doses[row.DECOD] = sorted(p.doses[row.DECOD] + doses)
            if row.kind == "dose" and row.DECOD == "PRIMAQUINE":
                p.allocated = sorted(p.allocated + doses)
    species = {code: days for code, days in p.results.items() if code.endswith("A")}
    p.smears = sorted({day for days in species.values() for day in days})
    found = [(code, d) for code, days in species.items() for d in days if days[d] > 0 and d >= 7]
    p.vivax = sorted(day for code, day in found if code == "PVIVAXA")
    p.others = sorted(day for code, day in found if code != "PVIVAXA")
    p.treated = sorted(dose.day for drug in BLOOD_STAGE for dose in p.doses[drug])
    p.haemoglobin = {d: _from_haematocrit(v) for d, v in p.results["HCT"].items()}
    p.haemoglobin |= p.results["HGB"]
    p.events = [row for row in rows if row.kind == "adverse event"]
    p.left = any(row.kind == "disposition" and row.DECOD != "COMPLETED" for row in rows)
    born, then = person.born, person.enrolled
    p.months = 12 * (then.year - born.year) + then.month - born.month - (then.day < born.day)
    return p


def _group(value, cuts, labels):
    return labels[sum(round(value, 5) >= cut for cut in cuts)]


def first_course(p, doses):
    recurrences = p.vivax + p.others
    if not doses or doses[0].day > 7 or any(day <= doses[0].day for day in recurrences):
        return []
    for taken, (before, dose) in enumerate(pairwise(doses), start=1):
        between = any(before.day < day <= dose.day for day in recurrences)
        if dose.day - before.day > 21 or (dose.day - before.day >= 2 and between):
            return doses[:taken]
    return doses


def supervision(doses):
    observed = sum(dose.observed == "Y" for dose in doses)
    return "SUPERVISED" if observed == len(doses) else "PARTIAL" if observed > 1 else "UNSUPERVISED"


def primaquine(p, doses):
    course = first_course(p, doses)
    if not course:
        none = {"PQTOT": 0, "PQDAY": 0, "PQTOTCAT": "NONE", "PQDAYCAT": "NONE"}
        return none | dict.fromkeys(("PQSTART", "PQDUR", "PQSUP"))
    days = sorted({dose.day for dose in course})
    total = sum(dose.mg for dose in course) / p.person.weight
    daily = total / len(days)
    if len(days) > 1:
        weekly = median(b - a for a, b in pairwise(days)) >= 6
    else:
        weekly = "weeks" in p.person.ARM
    by_day = _group(daily, (0.375, 0.75), ("LOW", "INTERMEDIATE", "HIGH"))
    return {
        "PQTOT": total,
        "PQDAY": daily,
        "PQTOTCAT": _group(total, (2, 5), ("VERY LOW", "LOW", "HIGH")),
        "PQDAYCAT": "WEEKLY" if weekly else by_day,
        "PQSTART": days[0],
        "PQDUR": days[-1] - days[0] + 1,
        "PQSUP": supervision(course),
    }


def schizontocide(p):
    taken = {drug: [dose for dose in p.doses[drug] if dose.day <= 6] for drug in BLOOD_STAGE}
    drugs = [drug for drug, doses in taken.items() if doses]
    return {
        "SCHIZ": "+".join(sorted(drugs)),
        "SCHMGKG": sum(dose.mg for dose in taken[drugs[0]]) / p.person.weight,
        "SCHHL": BLOOD_STAGE[drugs[0]],
    }


def age(p):
    days = (p.person.enrolled - p.person.born).days
    return {
        "AAGE in whole years": p.months // 12,
        "AGEGR1": _group(p.months, (60, 180), ("<5", "5-<15", ">=15")),
        "WAZ": weight_for_age(p.person, days) if p.months < 60 else None,
    }


@cache
def _who():
    path = distribution("anthro").locate_file("anthro/data/day_wfa.json")
    tables = json.loads(path.read_text()).items()
    return {sex: pd.DataFrame(table).set_index("i").to_dict("index") for sex, table in tables}


def weight_for_age(person, days):
    """WHO's LMS score, which goes on in a straight line beyond 3 deviations."""
    row = _who()[person.SEX][days]
    power, middle, spread = row["l"], row["m"], row["s"]
    z = ((person.weight / middle) ** power - 1) / (power * spread)
    if abs(z) > 3:
        side = math.copysign(1, z)
        two, three = (middle * (1 + power * spread * side * n) ** (1 / power) for n in (2, 3))
        z = 3 * side + (person.weight - three) / abs(three - two)
    return z if abs(z) <= 6 else None


def _male_medians(people, rows):
    men = defaultdict(list)
    for number, person in enumerate(people.itertuples()):
        if person.male:
            men[person.SITEID] += [row.STRESN for row in rows[number] if row.STRESU == "U/g Hb"]

    def adjusted(values):
        floor = median(values) / 10 if values else 0
        kept = [value for value in values if round(value - floor, 5) >= 0]
        return median(kept) if len(kept) >= 10 and median(kept) >= 4 else None

    whole = adjusted([value for values in men.values() for value in values])
    return {site: adjusted(men[site]) or whole for site in set(people["SITEID"])}


def g6pd(p, normal):
    for row in p.rows:
        if row.TESTCD == "G6PD" and row.ORRES:
            return "DEFICIENT" if row.ORRES == "DEFICIENT" else "NOT DEFICIENT"
        if row.TESTCD == "G6PD":
            percent = row.STRESN if row.STRESU == "%" else normal and 100 * row.STRESN / normal
            return percent and _group(percent, (30, 70), ("DEFICIENT", "INTERMEDIATE", "NORMAL"))
    return None


def baselines(p):
    return {
        "WEIGHTBL": p.person.weight,
        "PARABL": p.results["PVIVAXA"].get(0, 0),
        "TEMPBL": p.results["TEMP"][0],
        "FEVHIST": int(p.answers["Fever"][0]),
    }


def _from_haematocrit(percent):
    return (percent - 5.62) / 2.6


def haemoglobin(by_day):
    base = by_day.get(0)

    def fall(first, last):
        values = [value for day, value in by_day.items() if first <= day <= last]
        return base - min(values) if values and base is not None else None

    worst, deep = fall(1, 13), None
    if worst is not None:
        deep = int(round(base - worst, 5) < 7 and round(100 * worst / base, 5) > 25)
    falls = {"HBFALL23": fall(2, 3), "HBFALL57": fall(5, 7), "HBFALL": worst}
    return {"HBBL": base, **falls, "HB25LT7": deep}


def symptomatic(p, day):
    reported = any(p.answers["Fever"].get(day - back) for back in range(3))
    return reported or p.results["TEMP"].get(day, 0) >= 37.5


def recurrence(p):
    gaps = [a for a, b in pairwise([0, *p.smears]) if b - a > 60]
    stops = [*gaps, p.smears[-1], *p.others, *(day for day in p.treated if day >= 7)]
    if not first_course(p, p.doses["PRIMAQUINE"]):
        stops += [dose.day for dose in p.doses["PRIMAQUINE"]]
    values = {}
    for code, days in (("REC", p.vivax), ("SREC", [d for d in p.vivax if symptomatic(p, d)])):
        for horizon in HORIZONS:
            stop = min(horizon, *stops)
            event = bool(days) and days[0] <= stop
            values[f"{code}{horizon}"] = f"{days[0]} event" if event else f"{stop} censored"
    return values


def episodes(p):
    found, previous = [], None
    for day in p.vivax:
        if previous is None or (
            day - previous > 7
            and (
                any(previous < other < day for other in p.smears)
                or any(previous <= other < day for other in p.treated)
            )
        ):
            found.append([])
        found[-1].append(day)
        previous = day
    end = min(365, max(day for days in p.results.values() for day in days))
    covered = {day for smear in p.smears for day in range(max(smear - 15, 0), min(smear + 15, end))}
    ill = sum(any(day <= 365 and symptomatic(p, day) for day in days) for days in found)
    return {
        "Episodes": sum(days[0] <= 365 for days in found),
        "Symptomatic episodes": ill,
        "Days observed": len(covered),
    }


def tolerability(p):
    answers = [a for name in ("Vomiting", "Anorexia", "Diarrhea") for a in p.answers[name].items()]
    return {
        code: max((int(yes) for day, yes in answers if first <= day <= last), default=None)
        for code, first, last in (("GI0", 0, 0), ("GI12", 1, 2), ("GI57", 5, 7))
    }


def adverse_events(p):
    first_dose = min(dose.day for doses in p.doses.values() for dose in doses)
    return {
        "AE count": len(p.events),
        "AE emergent": sum(row.day >= first_dose for row in p.events),
        "AE serious": sum(row.SER == "Y" for row in p.events),
        "AE severe": sum(row.SEV == "SEVERE" for row in p.events),
        "AE first onset": min((row.day for row in p.events), default=None),
        "DTHFL": "Y" if p.person.died else None,
    }
