"""The planned course and the course taken, side by side."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy.doses.account import Account
from giemsa.sdtm.tidy.doses.common import RECORDED, RESCUE
from giemsa.sdtm.tidy.subjects import SUBJECT
from giemsa.settings.plan import Plan

COURSE = [SUBJECT, "DRUG"]
# A dose this many days after it was due still belongs to the course.
LATE_DAYS = 2


def in_both_units(doses: pd.DataFrame, weights: pd.Series) -> pd.DataFrame:
    """With DOSEMG and DOSEMGKG. `weights` are by subject, in kg."""
    weight = weights.to_numpy(float)[doses[SUBJECT]]
    amount, per_kg = doses["AMOUNT"], doses["PERKG"].astype(bool)
    return doses.assign(
        DOSEMG=amount.mask(per_kg & (amount != 0), amount * weight),
        DOSEMGKG=amount.where(per_kg | (amount == 0), amount / weight),
    )


def side_by_side(account: Account, weights: pd.Series, plan: Plan) -> pd.DataFrame:
    """A row for each subject and planned drug: the first planned course (PL), and what was taken
    of it (TK). Doses that run on from the planned days belong to it; a later treatment does not."""
    planned = in_both_units(account.planned, weights).sort_values([*COURSE, "ADAY"])
    planned = planned[~_after_a_gap(planned, plan.doses.course_gap_days)]
    courses = _summed(planned, "PL")
    of_course = planned.groupby(COURSE, observed=True)
    gaps = _gaps(planned)
    courses = courses.assign(
        PLINT=gaps.where(gaps > 0)
        .groupby([planned[name] for name in COURSE], observed=True)
        .median()
        .fillna(of_course["every_days"].max().where(lambda every: every > 1)),
        DOSESRC=of_course["DOSESRC"].first(),
        SRCDOM=of_course["SRCDOM"].first(),
        SRCSEQ=of_course["SRCSEQ"].first(),
        LOGFL=columns.flag(of_course["logged"].any(), "N"),
    ).reset_index()

    doses = account.doses
    doses = doses[
        ((doses["COUNTFL"] == "Y") | doses["OCCUR"].isna()) & (doses["CATEGORY"] != RESCUE)
    ]
    doses = doses[[*COURSE, "ADAY", "AMOUNT", "PERKG", "NDOSES", "OCCUR", "DOSESRC"]]
    drugs = courses["DRUG"].cat.categories
    doses = doses.assign(DRUG=doses["DRUG"].cat.set_categories(drugs))
    doses = doses.merge(courses[[*COURSE, "PLFIRST", "PLLAST", "PLINT"]], on=COURSE)
    doses = doses[~(doses["ADAY"] < doses["PLFIRST"].clip(upper=0))].sort_values([*COURSE, "ADAY"])
    since = doses["ADAY"] - np.fmax(doses["ADAY"] - _gaps(doses), doses["PLLAST"])
    later = since > doses["PLINT"].fillna(1) + LATE_DAYS
    doses = doses[~later.groupby([doses[name] for name in COURSE], observed=True).cummax()]
    sure = doses["OCCUR"].notna() & doses["ADAY"].notna()
    doses = doses.assign(AMOUNT=doses["AMOUNT"].where(sure), NDOSES=doses["NDOSES"].where(sure))
    doses = in_both_units(doses, weights)
    taken = _summed(doses, "TK")
    on_record = doses[doses["DOSESRC"] == RECORDED].groupby(COURSE, observed=True)["ADAY"].nunique()
    taken["TKRECORD"] = on_record.reindex(taken.index, fill_value=0).where(taken["TKDAYS"].notna())
    both = courses.merge(taken.reset_index(), on=COURSE, how="left", indicator=True)
    both.loc[both.pop("_merge") == "left_only", ["TKDAYS", "TKRECORD", "TKMG", "TKMGKG"]] = 0.0
    return both


def _gaps(doses: pd.DataFrame) -> pd.Series:
    return doses.groupby(COURSE, observed=True)["ADAY"].diff()


def _after_a_gap(doses: pd.DataFrame, longest: int) -> pd.Series:
    long = _gaps(doses) > longest
    return long.groupby([doses[name] for name in COURSE], observed=True).cummax().astype(bool)


def _summed(doses: pd.DataFrame, prefix: str) -> pd.DataFrame:
    of_course = doses.groupby(COURSE, observed=True)
    timed = of_course["NDOSES"].sum(skipna=False).notna() & of_course["ADAY"].min().notna()
    summed = {
        "FIRST": of_course["ADAY"].min().where(timed | (prefix == "PL")),
        "LAST": of_course["ADAY"].max().where(timed),
        "DAYS": of_course["ADAY"].nunique().where(timed),
        "MG": of_course["DOSEMG"].sum(skipna=False),
        "MGKG": of_course["DOSEMGKG"].sum(skipna=False),
    }
    return pd.DataFrame(summed).add_prefix(prefix)
