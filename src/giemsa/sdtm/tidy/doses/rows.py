"""What one row of IN, EC, EX, CM or PT says was given: the drug, how much and how often."""

import re

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.tidy import days, drugs, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.doses.common import CONCOMITANT, HISTORY, PROTOCOL, RECORDED, repeat
from giemsa.settings.plan import Plan

FLAGS = {"OBSFL": "DOTIND", "VOMFL": "DOSVOMIT", "REDOSEFL": "RDIND", "FOODFL": "FATGIVEN"}
_BASE = re.compile(r"\(?\bbase\b\)?", re.IGNORECASE)
_AMOUNT_IN_WORDS = r"^(\d+(?:\.\d+)?)\s*([^\d\s][^\d]*)?$"


def read_dose_rows(domain: Domain) -> pd.DataFrame:
    """`each` is one dose and `daily` a day's total, in mg, or in mg/kg where `per_kg`."""
    terms, index = domain.plan.terms, domain.rows.index
    drug = drugs.name_drugs(domain)
    planned = columns.matches(domain.text("--MOOD"), "SCHEDULED") | (domain.code == "PT")
    occurred = domain.occurred()
    occurred = occurred.mask(planned & occurred.isna(), 1.0)
    category = vocabulary.holding(domain.text("--CAT"), terms.categories)
    if domain.code == "CM":
        category = columns.coalesce(category, columns.constant(CONCOMITANT, index))
    antimalarial = vocabulary.holds_any(drug, terms.drugs_for("blood stage", "hypnozoite"))
    matters = (category != HISTORY) & (antimalarial | (domain.code in ("EX", "EC")))
    domain.report(
        matters & occurred.isna(),
        "DOSE-OCCURRENCE-UNKNOWN",
        "warning",
        "It is not known whether this dose was given, so it was set aside.",
        "Write Y or N.",
        "--OCCUR",
        effect="set aside",
    )
    matters &= occurred == 1
    domain.report(
        matters & domain.rows["ADAY"].isna(),
        "DAY-MISSING",
        "warning",
        "The dose has no usable day, so it is left out of every course and window of days.",
        f"Give {domain.name('--STDY')}, or whole dates here and in RFSTDTC.",
        effect="set aside",
    )
    return domain.rows.assign(
        DRUG=drug,
        TERM=drugs.written_name(domain),
        CATEGORY=category,
        DOSESRC=columns.choose([(planned, PROTOCOL), (True, RECORDED)], index),
        OCCUR=occurred,
        **{flag: domain.answer(variable) for flag, variable in FLAGS.items()},
        **_amounts(domain, drug, matters & (antimalarial | ~_in_millilitres(domain))),
        **_schedule(domain, matters),
        whole_course=domain.answer("TDOSIND") == "Y",
        matters=matters,
        as_written=drugs.masked_name(domain),
        antimalarial=antimalarial,
    )


def _in_millilitres(domain: Domain) -> pd.Series:
    """A vaccine's dose is a volume, and no fault. Only an antimalarial must be known in mg."""
    return columns.matches(domain.text("--DOSU"), r"^ML$")


def _amounts(domain: Domain, drug: pd.Series, matters: pd.Series) -> dict[str, pd.Series]:
    terms = domain.plan.terms
    units = vocabulary.Units(terms)
    words = domain.text("--DOSTXT").where(domain.number("--DOSE").isna())
    worded = columns.per_value(words, lambda c: c.str.extract(_AMOUNT_IN_WORDS)[0].astype(float))
    its_unit = columns.per_value(words, lambda c: c.str.extract(_AMOUNT_IN_WORDS)[1].astype("str"))
    each, daily = domain.number("--DOSE").fillna(worded), domain.number("--DOSTOT")
    unit = columns.coalesce(its_unit.where(daily.isna()), domain.text("--DOSU"))

    def conversion(distinct: pd.DataFrame) -> pd.DataFrame:
        pairs = distinct.astype("str").fillna("").to_numpy()
        table = [_conversion(dose, strength, units, domain.plan) for dose, strength in pairs]
        types = {"factor": float, "counted": bool, "per_kg": bool, "a_day": bool}
        return pd.DataFrame(table, columns=list(types)).astype(types)

    both = pd.DataFrame({"dose": unit, "strength": domain.text("--PSTRGU")})
    how = columns.per_combination(both, conversion)
    factor = how["factor"] * domain.number("--PSTRG").where(how["counted"], 1.0)
    several = columns.matches(drug, r"\+") & vocabulary.holds_any(drug, terms.drugs)
    factor = factor.mask(several)
    given = (each != 0) & (daily != 0) & (each.notna() | daily.notna() | words.notna())
    each, daily = each.mask(how["a_day"]), daily.fillna(each.where(how["a_day"]))
    zero = (each == 0) | (each.isna() & (daily == 0))
    each, daily = ((amount * factor).where(amount >= 0) for amount in (each, daily))
    unread = matters & given & each.isna() & daily.isna()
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
        "each": each.mask(zero, 0.0),
        "daily": daily,
        "per_kg": how["per_kg"],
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


def _schedule(domain: Domain, matters: pd.Series) -> dict[str, pd.Series]:
    """`per_day` doses every `every_days` days, over `span` days. A row that `repeats` and has no
    span of its own is endless; its `duration` may say how long it lasted."""
    table, rows = domain.plan.terms.frequencies, domain.rows
    written = domain.text("--DOSFRQ")
    frequency = vocabulary.standard(written, {name: each.also for name, each in table.items()})

    def setting(field: str) -> pd.Series:
        values = {name: getattr(each, field) for name, each in table.items()}
        return columns.per_value(frequency, lambda c: c.map(values).astype(float)).astype(float)

    per_day, every = setting("per_day").fillna(1.0), setting("every_days").fillna(1.0)
    span = pd.Series(np.nan, index=rows.index)
    if "AENDAY" in rows:
        span = (rows["AENDAY"] - rows["ADAY"]).fillna(days.between(rows["ADT"], rows["AENDT"])) + 1
    end, end_hour = parse_iso(domain.text("--ENDTC")), domain.number("--ENHR")
    own_end = end["date"].notna() | end_hour.notna() | (domain.number("--ENDY").abs() > 0)
    unread = written.notna() & frequency.isna()
    longest = domain.plan.doses.longest_row_days
    unusable = {
        "The dose ends before it starts": span < 1,
        f"The row spans more than {longest:,} days": span > longest,
        "The frequency is not known": (span > 1) & unread,
    }
    cause = columns.choose([(which, cause) for cause, which in unusable.items()], rows.index)
    domain.report(
        matters & cause.notna(),
        "DOSE-DAYS-UNKNOWN",
        "warning",
        cause.astype("str") + ", so how much was given is unknown.",
        "Correct its days, or add the frequency to the plan under terms.frequencies.",
        "--DOSFRQ",
        effect="set aside",
    )
    once = per_day == 0
    domain.report(
        matters & once & (span > 1) & (domain.answer("TDOSIND") != "Y"),
        "DOSE-ONCE-SPANS-DAYS",
        "warning",
        "The row spans days but its frequency is once, so it counts as one dose.",
        "Write QD if it was given daily.",
        "--DOSFRQ",
        effect="used",
    )
    ongoing = columns.matches(domain.text("--ENRF", "--ENRTPT"), "ONGOING|AFTER")
    hours = (span - 1) * days.HOURS_A_DAY + (end["seconds"] - rows["ATM"]) / days.SECONDS_AN_HOUR
    by_hour = end_hour - rows["AHOUR"]
    start_hour = (rows["ATM"] / days.SECONDS_AN_HOUR).where(hours.notna())
    return {
        "span": span.where(own_end | (span == 1)),
        "duration": span.where(~own_end & (span > 1)),
        "repeats": ~once & (written.notna() | end["valid"] | ongoing | (span > 1)),
        "unusable": cause.notna(),
        "unread_frequency": unread,
        "no_frequency": written.isna(),
        "once": once,
        "per_day": per_day.clip(lower=1.0),
        "every_days": every,
        "at_time_point": domain.text("--TPT").notna(),
        "hours": hours.fillna(by_hour),
        "start_hour": start_hour.fillna(rows["AHOUR"] % days.HOURS_A_DAY),
        "ends_from": end["earliest"],
        "ends_by": end["latest"],
    }


def one_drug_each(rows: pd.DataFrame, plan: Plan) -> pd.DataFrame:
    """A row for each drug of a combination. A `masked` row keeps its name as written, and
    `perhaps` has the drug that the name suggests, if any."""
    known = {name.upper() for name in plan.terms.drugs}

    def parts(name: str) -> list[str]:
        split = name.split("+")
        return split if all(n in known or n.startswith(drugs.MASK) for n in split) else [name]

    drug = columns.text(rows, "DRUG").cat
    lists = [parts(name) for name in drug.categories]
    sizes = np.array([*map(len, lists), 1])
    rows = rows.reset_index(drop=True)
    if sizes.max() > 1:
        starts = np.cumsum(sizes) - sizes
        positions, nth = repeat(sizes[drug.codes])
        names = pd.Series([*(n for names in lists for n in names), None], dtype="str")
        single = columns.as_text(names).take(starts[drug.codes.to_numpy()[positions]] + nth)
        rows = rows.take(positions).reset_index(drop=True).assign(DRUG=single.array)
    name = columns.text(rows, "DRUG")
    masked = columns.per_value(name, lambda cells: cells.str.startswith(drugs.MASK).astype(bool))
    suggested = columns.per_value(
        name, lambda cells: cells.str.removeprefix(drugs.MASK).where(cells != drugs.MASK)
    )
    return rows.drop(columns="as_written").assign(
        DRUG=columns.choose([(masked, rows["as_written"]), (True, name)], rows.index),
        masked=masked,
        perhaps=suggested.where(masked),
    )
