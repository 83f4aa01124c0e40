"""What one row of IN, EC, EX, CM or PT says was given: the drug, how much and how often."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.plan import Plan
from giemsa.sdtm.tidy import days, drugs, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT

RECORDED, PROTOCOL, REGIMEN = "RECORDED", "PROTOCOL", "REGIMEN"
HISTORY, RESCUE, CONCOMITANT = "HISTORY", "RESCUE", "CONCOMITANT"
FLAGS = {"OBSFL": "DOTIND", "VOMFL": "DOSVOMIT", "REDOSEFL": "RDIND", "FOODFL": "FATGIVEN"}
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
        "It is not known whether this dose was given, so it was not counted.",
        "Write Y or N.",
        "--OCCUR",
    )
    matters &= occurred == 1
    domain.report(
        matters & domain.rows["ADAY"].isna(),
        "DAY-MISSING",
        "warning",
        "The dose has no usable day, so it falls in no course or window of days.",
        f"Give {domain.name('--STDY')}, or whole dates here and in RFSTDTC.",
    )
    return domain.rows.assign(
        DRUG=drug,
        TERM=domain.text(*drugs.NAME_VARIABLES),
        CATEGORY=category,
        DOSESRC=columns.choose([(planned, PROTOCOL), (True, RECORDED)], index),
        OCCUR=occurred,
        **{flag: domain.answer(variable) for flag, variable in FLAGS.items()},
        **_amounts(domain, drug, matters & (antimalarial | ~_in_millilitres(domain))),
        **_schedule(domain, matters),
        whole_course=domain.answer("TDOSIND") == "Y",
    )


def regimen_rows(subjects: pd.DataFrame, plan: Plan) -> list[pd.DataFrame]:
    """The same rows, for the regimens that the plan gives for arms."""
    arms = [columns.upper(columns.text(subjects, name)) for name in ("ARM", "ARMCD")]
    parts = []
    for regimen in plan.doses.regimens:
        ours = (arms[0] == regimen.arm.upper()) | (arms[1] == regimen.arm.upper())
        if regimen.study is not None:
            ours &= subjects["STUDYID"] == regimen.study
        rows = subjects.loc[ours, KEYS]
        amount = regimen.mg_per_kg if regimen.mg is None else regimen.mg
        parts.append(
            rows.assign(
                **{SUBJECT: rows.index.to_numpy(np.int32)},
                ADAY=float(regimen.first_day),
                DRUG=columns.constant(regimen.drug.upper(), rows.index),
                DOSESRC=columns.constant(REGIMEN, rows.index),
                OCCUR=1.0,
                each=np.nan if amount is None else amount,
                per_kg=regimen.mg is None,
                dose_days=float(regimen.days),
                every_days=float(regimen.every_days),
                per_day=1.0,
                **dict.fromkeys(("zero", "whole_course", "open_ended"), False),
            )
        )
    return parts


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
    factor = factor.mask(several) * _base_share(domain, drug)
    given = (each != 0) & (daily != 0) & (each.notna() | daily.notna() | words.notna())
    each, daily = each.mask(how["a_day"]), daily.fillna(each.where(how["a_day"]))
    zero = (each == 0) | (each.isna() & (daily == 0))
    each, daily = ((amount * factor).where(amount >= 0) for amount in (each, daily))
    unread = matters & given & each.isna() & daily.isna()
    domain.report(
        unread & ~several,
        "DOSE-UNREAD",
        "warning",
        "The amount cannot be put in mg, so it is unknown.",
        "Give a number with mg or mg/kg, or with tablets and their strength.",
        "--DOSU",
    )
    domain.report(
        unread & several,
        "DOSE-SEVERAL-DRUGS",
        "note",
        "One amount stands for several drugs, so the mg of each is unknown.",
        "Give each drug a row of its own.",
        "--TRT",
        drug,
        tally=True,
    )
    return {
        "each": each.mask(zero, 0.0),
        "daily": daily,
        "per_kg": how["per_kg"],
        "zero": zero,
    }


def _conversion(
    dose_unit: str, strength_unit: str, units: vocabulary.Units, plan: Plan
) -> tuple[float, bool, bool, bool]:
    """The mg in one unit, and whether it counts a strength, is per kg, and is a day's total."""
    masses = {units.key(unit): mg for unit, mg in plan.terms.dose_units.items()}
    head, *per = (units.key(part) for part in dose_unit.split("/"))
    kinds = {"KG", units.key("days")}
    if not set(per) <= kinds:
        return np.nan, False, False, False
    factor = masses.get(head, np.nan)
    counted = head in map(units.key, plan.terms.dose_forms)
    if counted:
        mass, *form = (units.key(part) for part in strength_unit.split("/"))
        factor = masses.get(mass, np.nan) if form in ([], [head]) else np.nan
    return factor, counted, "KG" in per, units.key("days") in per


def _base_share(domain: Domain, drug: pd.Series) -> pd.Series:
    salts = {name.upper(): each.base_per_salt for name, each in domain.plan.terms.drugs.items()}
    share = columns.per_value(drug, lambda cells: cells.map(salts).astype(float)).astype(float)
    return share.where(domain.rows["STUDYID"].isin(domain.plan.doses.salt_studies)).fillna(1.0)


def _schedule(domain: Domain, matters: pd.Series) -> dict[str, pd.Series]:
    """`per_day` doses on each of `dose_days` days, `every_days` apart. Unknown days are missing."""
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
    longest = domain.plan.doses.longest_row_days
    unusable = {
        "The dose ends before it starts": span < 1,
        f"The row spans more than {longest:,} days": span > longest,
        "The frequency is not known": (span > 1) & written.notna() & frequency.isna(),
    }
    cause = columns.choose([(which, cause) for cause, which in unusable.items()], rows.index)
    domain.report(
        matters & cause.notna(),
        "DOSE-DAYS-UNKNOWN",
        "warning",
        cause.astype("str") + ", so how much was given is unknown.",
        "Correct its days, or add the frequency to the plan under terms.frequencies.",
        "--DOSFRQ",
    )
    domain.report(
        matters & (per_day == 0) & (span > 1),
        "DOSE-ONCE-SPANS-DAYS",
        "warning",
        "The row spans days but its frequency is once, so it counts as one dose.",
        "Write QD if it was given daily.",
        "--DOSFRQ",
    )
    dose_days = np.ceil(span.fillna(1.0) / every).mask(per_day == 0, 1.0)
    return {
        "dose_days": dose_days.mask(cause.notna()),
        "every_days": every,
        "per_day": per_day.clip(lower=1.0),
        "open_ended": span.isna() & (per_day != 0),
    }
