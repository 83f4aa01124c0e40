"""Which drug a masked name was: EX says, else the arm. Otherwise it stays unknown."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import drugs
from giemsa.sdtm.tidy.doses.common import HISTORY, PLACEBO, RECORDED, arms, report
from giemsa.sdtm.tidy.subjects import SUBJECT
from giemsa.settings.plan import Plan

_NAME = [SUBJECT, "name"]


def unmask(
    doses: pd.DataFrame, subjects: pd.DataFrame, plan: Plan, found: list[pd.DataFrame]
) -> pd.DataFrame:
    """What stays `masked` keeps its name as written, and so counts as no known drug."""
    current = doses["CATEGORY"] != HISTORY
    hidden = doses["masked"] & current
    if not hidden.any():
        return doses
    plain = doses.loc[current & doses[SUBJECT].isin(doses.loc[hidden, SUBJECT])]
    plain = plain[[SUBJECT, "day", "masked", "zero", "placebo"]].assign(
        name=plain["DRUG"].astype("str"),
        perhaps=plain["perhaps"].astype("str").fillna(""),
        recorded=plain["DOSESRC"] == RECORDED,
        taken=(plain["DOSESRC"] == RECORDED) & (plain["OCCUR"] != 0),
        in_ex=plain["SRCDOM"] == "EX",
    )
    masked, known = plain[plain["masked"]], plain[~plain["masked"]]
    drug, left = _by_ex(masked[~masked["in_ex"]], plain[plain["in_ex"] & plain["taken"]])
    left = pd.concat([left, masked[masked["in_ex"]]])
    drug = pd.concat([drug, _by_arm(left, known, subjects, plan)]).dropna()
    drug = columns.as_text(drug.astype("str").reindex(doses.index))
    settled = drug.notna() & ~drug.isin(masked.loc[masked["in_ex"], "name"].unique())
    placebo = drug.isin(plan.terms.drugs_for("placebo"))
    doses = doses.assign(
        DRUG=columns.coalesce(drug, doses["DRUG"]),
        AMOUNT=doses["AMOUNT"].mask(placebo, 0.0),
        masked=doses["masked"] & ~settled,
        perhaps=doses["perhaps"].where(~settled),
        placebo=doses["placebo"] | placebo,
        zero=doses["zero"] | placebo,
        **{name: doses[name] & ~placebo for name in ("blank", "unread")},
    )
    report(
        found,
        doses,
        doses["masked"] & doses["matters"] & (doses["antimalarial"] | plan.rests_on("doses")),
        "DOSE-MASKED",
        "warning",
        "The name is masked, and neither EX nor the actual arm says which drug it was, so the "
        "dose is unknown.",
        "Add EX, or name the drug in ACTARM, or give the arm's regimen.",
        effect="set aside",
    )
    return doses


def _by_ex(masked: pd.DataFrame, ex: pd.DataFrame) -> tuple[pd.Series, pd.DataFrame]:
    """The drug that EX gives on each day, and the rows of names about which EX is silent.

    EX may hold other drugs too. The masked one is a placebo, or the drug that the name suggests,
    or for a name that suggests none, a drug that EX gives on half of the name's days.
    """
    given = ex[[SUBJECT, "day", "name", "placebo"]].dropna(subset="day").drop_duplicates()
    rows = masked[[*_NAME, "day", "perhaps", "taken"]].reset_index(names="row")
    pairs = rows.merge(given.rename(columns={"name": "drug"}), on=[SUBJECT, "day"])
    if pairs.empty:
        return pd.Series(dtype="str"), masked
    days = masked.assign(day=masked["day"].where(masked["taken"])).groupby(_NAME)["day"].nunique()
    pairs["shared"] = pairs.groupby([*_NAME, "drug"])["day"].transform("nunique")
    often = 2 * pairs["shared"] >= pairs.join(days.rename("days"), on=_NAME)["days"]
    suggested = columns.per_combination(
        pairs[["drug", "perhaps"]],
        lambda each: pd.Series([d in p.split(drugs.OR) for d, p in each.to_numpy()]),
    )
    pairs = pairs.assign(suggested=suggested)
    pairs = pairs[suggested | pairs["placebo"] | ((pairs["perhaps"] == "") & often)]
    order = {"suggested": False, "shared": False, "placebo": True, "drug": True}
    pairs = pairs.sort_values(list(order), ascending=list(order.values()))
    drug = pairs.drop_duplicates("row").set_index("row")["drug"].reindex(masked.index)
    # EX leaves out what was missed, or planned and never taken.
    usual = masked.join(pairs.drop_duplicates(_NAME).set_index(_NAME)["drug"], on=_NAME)["drug"]
    return drug.fillna(usual.where(~masked["taken"])).dropna(), masked[usual.isna()]


def _by_arm(
    masked: pd.DataFrame, known: pd.DataFrame, subjects: pd.DataFrame, plan: Plan
) -> pd.Series:
    """The arm's planned course says most, and after that its name."""
    if masked.empty:
        return pd.Series(dtype="str")
    arm = arms(subjects)
    label = columns.coalesce(arm["ARM"], arm["ARMCD"]).astype("str").fillna("")
    openly = known[known["taken"]].drop_duplicates(_NAME).set_index(SUBJECT)["name"]
    # With two masked names that suggest nothing, the arm cannot say which was which.
    lone = (masked["perhaps"] != "") | (masked.groupby(SUBJECT)["name"].transform("nunique") == 1)
    masked = masked[lone]
    facts = pd.DataFrame(
        {
            "arm": label.take(masked[SUBJECT]).array,
            "perhaps": masked["perhaps"].array,
            "openly": columns.joined(openly, subjects.index).take(masked[SUBJECT]).fillna("").array,
        },
        index=masked.index,
    )
    names = drugs.Names(plan.terms)
    by_name = columns.per_combination(
        facts,
        lambda each: pd.Series([names.given_in_arm(*row) for row in each.to_numpy()], dtype="str"),
    )
    by_plan, has_plan = _by_planned_course(masked, known[~known["recorded"]], plan)
    return by_plan.where(has_plan, by_name)


def _by_planned_course(
    masked: pd.DataFrame, planned: pd.DataFrame, plan: Plan
) -> tuple[pd.Series, pd.Series]:
    """A masked course that outlasts the planned one is placebo on its other days, if its name
    allows that."""
    courses = planned.groupby(_NAME, as_index=False).agg(
        first=("day", "min"), last=("day", "max"), days=("day", "nunique"), none=("zero", "all")
    )
    rows = masked[[*_NAME, "day", "perhaps"]].reset_index(names="row")
    rows["masked_days"] = rows.groupby(_NAME)["day"].transform("nunique")
    pairs = rows.merge(courses.rename(columns={"name": "drug"}), on=SUBJECT)
    anything = (pairs["perhaps"] == "") & pairs["drug"].isin(plan.terms.drugs_for("hypnozoite"))
    pairs = pairs[(pairs["drug"] == pairs["perhaps"]) | anything]
    pairs = pairs[~pairs.duplicated("row", keep=False)].set_index("row")
    during = pairs["day"].between(pairs["first"], pairs["last"])
    drug = pairs["drug"].where(during | (pairs["masked_days"] <= pairs["days"]))
    drug = drug.mask(pairs["none"] | (drug.isna() & pairs["name"].str.contains(PLACEBO)), PLACEBO)
    return drug.reindex(masked.index), pd.Series(np.isin(masked.index, pairs.index), masked.index)
