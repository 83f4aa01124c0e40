"""How a drug is named and measured."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from giemsa.simulate.habits.doses import FLAGS
from giemsa.simulate.habits.habit import Habit, has, of_kind, rewritten
from giemsa.simulate.records import Records, Rng, Study

TREATMENTS = ("dose", "planned dose", "medication")
OTHER_NAMES = {
    "PRIMAQUINE": ("PQ", "Primaquina", "primaquine"),
    "CHLOROQUINE": ("CQ", "Nivaquine", "Cloroquina"),
    "ARTESUNATE": ("AS", "Artesunato"),
    "DIHYDROARTEMISININ": ("DHA", "Artenimol"),
    "PIPERAQUINE": ("PQP", "PPQ"),
}
OTHER_FREQUENCIES = {"QD": "once daily", "BID": "BD", "EVERY WEEK": "weekly"}
# Without a row for each dose or run of doses, there is nothing to mask.
NO_DOSE_LOG = (
    "protocol-and-exceptions", "protocol-only", "arm-table-only", "open-ended", "ends-cut-to-month",
)  # fmt: skip


def tablets(study: Study, rng: Rng) -> Study:
    def counted(doses: Records) -> Iterable[Records]:
        strength = study.strengths.get(doses.text("DECOD"))
        if strength and "DOSE" in doses.columns:
            count = doses.column("DOSE") / strength
            doses = doses.having(DOSE=count, DOSU="TABLET", PSTRG=strength, PSTRGU="mg/TABLET")
        yield doses

    return rewritten(study, of_kind("dose", "planned dose"), counted)


def mg_per_kg(study: Study, rng: Rng) -> Study:
    weight = study.people["weight"].to_numpy()

    def divided(doses: Records) -> Iterable[Records]:
        if "DOSE" in doses.columns:
            amount = np.round(doses.column("DOSE") / weight[doses.subject], 8)
            doses = doses.having(DOSE=amount, DOSU="mg/kg")
        yield doses

    return rewritten(study, of_kind("dose", "planned dose"), divided)


def masked(study: Study, rng: Rng, unblinded: bool) -> Study:
    """The study drug and its placebo share a name. The arm tells them apart, or EX as well."""
    drug, name = study.study_drug, f"{study.study_drug.title()}/Placebo"
    treated = np.zeros(len(study.people), bool)
    planned = [each for each in study.planned if each.text("DECOD") == drug and len(each.day)]
    for each in planned:
        treated[each.subject] = True
    (controls,) = np.nonzero(~treated)
    end = np.minimum(planned[0].day.max(), study.people["last_day"].to_numpy()[controls])
    amount = {"DOSE": study.strengths[drug], "DOSU": "mg", "DOSFRQ": planned[0].text("DOSFRQ")}
    dummies = Records("dose", controls, 0 * end, {"TRT": name} | amount, end)
    placebo = replace(dummies.having(TRT="PLACEBO", DOSE=0.0), kind="unblinded dose")

    def hidden(doses: Records) -> Iterable[Records]:
        yield doses.without("DECOD").having(TRT=name)
        if unblinded and doses.text("OCCUR") != "N" and doses.text("RDIND") != "Y":
            if "PSTRG" in doses.columns:
                doses = doses.having(DOSE=doses.column("DOSE") * doses.column("PSTRG"), DOSU="mg")
            yield replace(doses.without(*FLAGS, "PSTRG", "PSTRGU"), kind="unblinded dose")

    study = rewritten(
        study, lambda each: each.kind == "dose" and each.text("DECOD") == drug, hidden
    )
    return replace(
        study,
        records=[*study.records, dummies, *([placebo] if unblinded else [])],
        summary={**study.summary, "TBLIND": "DOUBLE BLIND"},
    )


def uncoded(study: Study, rng: Rng) -> Study:
    """Abbreviations, brands and other languages, with no coded name beside them."""
    chosen = {drug: str(rng.choice(names)) for drug, names in OTHER_NAMES.items()}

    def spelt(doses: Records) -> Iterable[Records]:
        if name := chosen.get(doses.text("DECOD")):
            doses = doses.without("DECOD").having(TRT=name)
        if frequency := OTHER_FREQUENCIES.get(doses.text("DOSFRQ")):
            doses = doses.having(DOSFRQ=frequency)
        yield doses

    return rewritten(study, of_kind(*TREATMENTS), spelt)


def _can_mask(study: Study) -> bool:
    drug = study.study_drug
    planned = any(len(each.day) and each.text("DECOD") == drug for each in study.planned)
    return planned and study.in_arm_table and drug in study.strengths


_measured = has(of_kind("dose", "planned dose"))
HABITS = (
    Habit("tablets", "amounts", tablets, 0.3, suits=lambda s: _measured(s) and bool(s.strengths)),
    Habit(
        "mg-per-kg",
        "amounts",
        mg_per_kg,
        0.1,
        suits=lambda s: _measured(s) and "weight" in s.people,
    ),
    Habit("masked", "blinding", partial(masked, unblinded=False), 0.15, (), _can_mask, NO_DOSE_LOG),
    Habit(
        "masked-with-ex",
        "blinding",
        partial(masked, unblinded=True),
        0.2,
        suits=_can_mask,
        clashes=(*NO_DOSE_LOG, "course-total", "course-total-repeated"),
    ),
    Habit("uncoded-drugs", "drug names", uncoded, 0.3, suits=has(of_kind(*TREATMENTS))),
)
