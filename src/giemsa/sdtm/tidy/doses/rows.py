"""What one row of IN, EC, EX, CM or PT says was given: the drug, how much and how often."""

import re
from typing import Any

import numpy as np
import pandas as pd

from giemsa import columns, runs
from giemsa.columns import Array
from giemsa.rows import Rows, filled, known, looked_up, only
from giemsa.sdtm.dates import iso_part
from giemsa.sdtm.tidy import days, drugs, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.doses.common import CONCOMITANT, HISTORY, PROTOCOL, RECORDED
from giemsa.settings.plan import Plan

FLAGS = {"OBSFL": "DOTIND", "VOMFL": "DOSVOMIT", "REDOSEFL": "RDIND", "FOODFL": "FATGIVEN"}
_BASE = re.compile(r"\(?\bbase\b\)?", re.IGNORECASE)
_AMOUNT_IN_WORDS = re.compile(r"(\d+(?:\.\d+)?)\s*([^\d\s][^\d]*)?$")


def read_dose_rows(domain: Domain) -> Rows:
    """`each` is one dose and `daily` a day's total, in mg, or in mg/kg where PERKG."""
    terms, rows = domain.plan.terms, Rows(domain.rows)
    term = drugs.written_name(domain)
    drug = drugs.name_drugs(domain, term)
    planned = columns.matching(domain.cells("--MOOD"), "SCHEDULED") | (domain.code == "PT")
    occurred = domain.occurred().to_numpy()
    occurred = np.where(planned, filled(occurred, 1.0), occurred)
    category = vocabulary.holding(domain.cells("--CAT"), terms.categories)
    if domain.code == "CM":
        category = columns.coalesce(category, columns.repeated(CONCOMITANT, len(rows)))
    antimalarial = vocabulary.holds_any(drug, terms.drugs_for("blood stage", "hypnozoite"))
    matters = (category != HISTORY) & (antimalarial | (domain.code in ("EX", "EC")))
    domain.report(
        matters & np.isnan(occurred),
        "DOSE-OCCURRENCE-UNKNOWN",
        "warning",
        "It is not known whether this dose was given, so it was set aside.",
        "Write Y or N.",
        "--OCCUR",
        effect="set aside",
    )
    matters &= occurred == 1
    domain.report(
        matters & np.isnan(rows["ADAY"]),
        "DAY-MISSING",
        "warning",
        "The dose has no usable day, so it is left out of every course and window of days.",
        f"Give {domain.name('--STDY')}, or whole dates here and in RFSTDTC.",
        effect="set aside",
    )
    # A vaccine's dose is a volume, and no fault. Only an antimalarial must be known in mg.
    volume = columns.matching(domain.cells("--DOSU"), r"^ML$")
    whole_course = domain.answers("TDOSIND") == "Y"
    return rows.assign(
        DRUG=drug,
        TERM=term,
        CATEGORY=category,
        DOSESRC=columns.chosen([(planned, PROTOCOL), (True, RECORDED)], len(rows)),
        OCCUR=occurred,
        **{flag: domain.answers(variable) for flag, variable in FLAGS.items()},
        **_amounts(domain, drug, matters & (antimalarial | ~volume)),
        **_schedule(domain, rows, matters, whole_course),
        whole_course=whole_course,
        matters=matters,
        as_written=drugs.masked_name(domain),
        antimalarial=antimalarial,
    )


def _amounts(domain: Domain, drug: pd.Categorical, matters: Array) -> dict[str, Array]:
    terms = domain.plan.terms
    each, daily = domain.numbers("--DOSE"), domain.numbers("--DOSTOT")
    words = columns.text_where(domain.cells("--DOSTXT"), np.isnan(each))
    read = {cell: found for cell in words.categories if (found := _AMOUNT_IN_WORDS.match(cell))}
    each = filled(each, looked_up(words, {cell: float(read[cell][1]) for cell in read}))
    its_unit = columns.reworded(words, lambda cell: read[cell][2] if cell in read else None)
    unit = columns.coalesce(columns.text_where(its_unit, np.isnan(daily)), domain.cells("--DOSU"))

    units = vocabulary.Units(terms)
    kinds, kind = columns.distinct(unit, domain.cells("--PSTRGU"))
    ways = [_conversion(dose or "", strength or "", units, domain.plan) for dose, strength in kinds]
    factors, *traits = np.array(ways, float).reshape(-1, 4).T
    counted, per_kg, a_day = ((trait == 1)[kind] for trait in traits)
    several = columns.matching(drug, r"\+") & vocabulary.holds_any(drug, terms.drugs)
    factor = factors[kind] * np.where(counted, domain.numbers("--PSTRG"), 1.0)
    factor[several] = np.nan
    given = (each != 0) & (daily != 0) & ~(np.isnan(each) & np.isnan(daily) & words.isna())
    each, daily = np.where(a_day, np.nan, each), np.where(a_day, filled(daily, each), daily)
    zero = (each == 0) | (np.isnan(each) & (daily == 0))
    each, daily = (only(amount >= 0, amount * factor) for amount in (each, daily))
    unread = matters & given & np.isnan(each) & np.isnan(daily)
    domain.report(
        unread & several,
        "DOSE-SEVERAL-DRUGS",
        "note",
        "One amount stands for several drugs, so the mg of each is unknown.",
        "Give each drug a row of its own.",
        "--TRT",
        drug,
        tally=True,
        effect="set aside",
    )
    return {
        "each": np.where(zero, 0.0, each),
        "daily": daily,
        "PERKG": per_kg,
        "zero": zero,
        "unread": unread & ~several,
        "blank": ~given & ~zero,
    }


def _conversion(
    dose_unit: str, strength_unit: str, units: vocabulary.Units, plan: Plan
) -> tuple[float, bool, bool, bool]:
    """The mg in one unit, and whether it counts a strength, is per kg, and is a day's total."""
    masses = {units.key(unit): mg for unit, mg in plan.terms.dose_units.items()}
    head, *per = (units.key(part) for part in _BASE.sub("", dose_unit).split("/"))
    kinds = {"KG", "DOSE", units.key("days")}
    if not set(per) <= kinds:
        return np.nan, False, False, False
    factor = masses.get(head, np.nan)
    counted = head in map(units.key, plan.terms.dose_forms)
    if counted:
        mass, *form = (units.key(part) for part in _BASE.sub("", strength_unit).split("/"))
        factor = masses.get(mass, np.nan) if form in ([], [head]) else np.nan
    return factor, counted, "KG" in per, units.key("days") in per


def _schedule(domain: Domain, rows: Rows, matters: Array, whole_course: Array) -> dict[str, Any]:
    """`per_day` doses every `every_days` days, over `span` days. A row that `repeats` and has no
    span of its own is endless; its `duration` may say how long it lasted."""
    table, written = domain.plan.terms.frequencies, domain.cells("--DOSFRQ")
    frequency = vocabulary.standard(written, {name: each.also for name, each in table.items()})
    per_day = looked_up(frequency, {name: each.per_day for name, each in table.items()})
    every = looked_up(frequency, {name: each.every_days for name, each in table.items()})
    span = np.full(len(rows), np.nan)
    if "AENDAY" in rows:
        span = filled(rows["AENDAY"] - rows["ADAY"], days.between(rows["ADT"], rows["AENDT"])) + 1
    end, end_hour = domain.cells("--ENDTC"), domain.numbers("--ENHR")
    own_end = (
        ~np.isnat(iso_part(end, "date")) | known(end_hour) | (abs(domain.numbers("--ENDY")) > 0)
    )
    unread = ~written.isna() & frequency.isna()
    longest = domain.plan.doses.longest_row_days
    causes = {
        "The dose ends before it starts": span < 1,
        f"The row spans more than {longest:,} days": span > longest,
        "The frequency is not known": (span > 1) & unread,
    }
    cases = [(which, f"{why}, so how much was given is unknown.") for why, which in causes.items()]
    cause = columns.chosen(cases, len(rows))
    domain.report(
        matters & ~cause.isna(),
        "DOSE-DAYS-UNKNOWN",
        "warning",
        cause,
        "Correct its days, or add the frequency to the plan under terms.frequencies.",
        "--DOSFRQ",
        effect="set aside",
    )
    once = per_day == 0
    domain.report(
        matters & once & (span > 1) & ~whole_course,
        "DOSE-ONCE-SPANS-DAYS",
        "warning",
        "The row spans days but its frequency is once, so it counts as one dose.",
        "Write QD if it was given daily.",
        "--DOSFRQ",
        effect="used",
    )
    ongoing = columns.matching(domain.cells("--ENRF", "--ENRTPT"), "ONGOING|AFTER")
    seconds = iso_part(end, "seconds") - rows["ATM"]
    hours = (span - 1) * days.HOURS_A_DAY + seconds / days.SECONDS_AN_HOUR
    start_hour = np.where(np.isnan(hours), np.nan, rows["ATM"] / days.SECONDS_AN_HOUR)
    by_hour = np.flatnonzero(np.isnan(start_hour) & known(rows["AHOUR"]))
    start_hour[by_hour] = rows["AHOUR"][by_hour] % days.HOURS_A_DAY
    return {
        "span": only(own_end | (span == 1), span),
        "duration": only(~own_end & (span > 1), span),
        "repeats": ~once & (~written.isna() | iso_part(end, "valid") | ongoing | (span > 1)),
        "unusable": ~cause.isna(),
        "unread_frequency": unread,
        "no_frequency": written.isna(),
        "once": once,
        "per_day": np.fmax(per_day, 1.0),
        "every_days": filled(every, 1.0),
        "at_time_point": ~domain.cells("--TPT").isna(),
        "hours": filled(hours, end_hour - rows["AHOUR"]),
        "start_hour": start_hour,
        "ends_from": iso_part(end, "earliest"),
        "ends_by": iso_part(end, "latest"),
    }


def one_drug_each(rows: Rows, plan: Plan) -> Rows:
    """A row for each drug of a combination. A `masked` row keeps its name as written, and
    `perhaps` has the drug that the name suggests, if any."""
    listed = {name.upper() for name in plan.terms.drugs}

    def parts(name: str) -> list[str]:
        split = name.split("+")
        return split if all(n in listed or n.startswith(drugs.MASK) for n in split) else [name]

    name = rows["DRUG"]
    lists = [parts(each) for each in name.categories.tolist()]
    sizes = np.array([*map(len, lists), 1])
    if sizes.max() > 1:
        starts = np.cumsum(sizes) - sizes
        positions, single = runs.counted(sizes[name.codes], starts[name.codes])
        singles = columns.worded([*(each for names in lists for each in names), None])
        rows, name = rows.take(positions), singles[single]
    masked = columns.matching(name, f"^{re.escape(drugs.MASK)}")
    suggested = columns.reworded(name, lambda each: each.removeprefix(drugs.MASK) or None)
    return rows.assign(
        DRUG=columns.chosen([(masked, rows["as_written"]), (True, name)], len(rows)),
        masked=masked,
        perhaps=columns.text_where(suggested, masked),
    )
