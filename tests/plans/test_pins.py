"""The resolved plans against their pins, and deliberate changes that the pins must catch."""

import pytest

from tests.plans.pinned import PLANS, PUBLISHED, differences

VIVAX, INDIAN, PAEDIATRIC, IMPROV, RTSS, HAEMATOLOGY = PLANS
# The plan, one change, and a place at which it must show.
CHANGES = [
    # Models and covariates
    (INDIAN, "analyses.cox.parameter=REC42", "model cox"),
    (INDIAN, "analyses.cox.frailty=[]", "model cox"),
    (INDIAN, "analyses.cox.strata=[]", "model cox"),
    (INDIAN, "analyses.cox.adjust=[SEX, log10(PARADEN)]", "model cox"),
    (INDIAN, "analyses.rate-ratios.family=poisson", "model rate-ratios"),
    (INDIAN, "analyses.rate-ratios.cluster=[]", "rate-ratios: options"),
    (INDIAN, "analyses.upset-model.interaction=false", "upset-model: options"),
    (INDIAN, "analyses.two-stage.parameter=REC180", "two-stage: parameter"),
    (INDIAN, "analyses.risk-by-site=null", "analyses"),
    (PAEDIATRIC, "analyses.cox-vivax.adjust=[SEX]", "model cox-vivax"),
    (PAEDIATRIC, "analyses.fall-models.adjust=[SEX, log10(PARADEN), HBBL]", "model fall-models"),
    (IMPROV, "analyses.hazard-ratios-vivax.strata=[]", "model hazard-ratios-vivax"),
    (IMPROV, "analyses.rate-ratios-any.adjust=[]", "model rate-ratios-any"),
    (RTSS, "analyses.efficacy-fatal.reference=R3C", "efficacy-fatal: contrast"),
    (HAEMATOLOGY, "analyses.hazard-anaemia.frailty=[]", "model hazard-anaemia"),
    (HAEMATOLOGY, "settings.prognostic=[AAGE, SEX, RELAPSE]", "model rate-ratio-anaemia"),
    # Populations
    (INDIAN, "analyses.rate-ratios.population=EFFFL", "model rate-ratios"),
    (INDIAN, "analyses.anaemia.where=null", "anaemia: filter"),
    (INDIAN, "settings.region.required=false", "ELIGFL"),
    (INDIAN, "settings.eligible.rate_follow_up_days=90", "RATEFL"),
    (VIVAX, "populations.RATEFL.criteria=[]", "RATEFL"),
    (PAEDIATRIC, "analyses.cox-vivax.where=null", "cox-vivax: filter"),
    (PAEDIATRIC, "settings.eligible.daily_primaquine_within_days=7", "TOLFL"),
    (IMPROV, "analyses.primary.population=PPROTFL", "model primary"),
    (RTSS, "datasets.adper.parameters.G.where=ITT76FL", "adper.G"),
    (HAEMATOLOGY, "analyses.effect-of-half-life.population=ELIGFL", "model effect-of-half-life"),
    # Windows
    (INDIAN, "settings.symptom_days=[2, 14]", "adtol.GI114"),
    (INDIAN, "datasets.adhem.parameters.HBFALL.days=[1, 14]", "adhem.HBFALL"),
    (INDIAN, "datasets.adtol.parameters.VOM1H.days=[0, 13]", "adtol.VOM1H"),
    (VIVAX, "datasets.adtol.parameters.GI57.days=[5, 8]", "adtol.GI57"),
    (VIVAX, "settings.haemolysis.days=[1, 14]", "adhem.HBFALL"),
    (VIVAX, "recurrence.max_smear_gap_days=90", "recurrence.max_smear_gap_days"),
    (PAEDIATRIC, "settings.adverse.within_days=14", "adae.ONSET"),
    (IMPROV, "settings.early_efficacy.late_visit_days=0", "adtte.REC28"),
    (IMPROV, "recurrence.censor_at_antimalarial=true", "recurrence.censor_at_antimalarial"),
    (RTSS, "settings.days_before_admission=2", "adcase.SEVERE1"),
    (HAEMATOLOGY, "settings.months.window=14", "adsl.STOPDAY"),
    # Thresholds
    (VIVAX, "settings.haemolysis.fall_percent=20", "adhem.HB25LT7"),
    (VIVAX, "primaquine.total_cuts=[2.5, 5]", "adsl.PQTOTCAT"),
    (VIVAX, "g6pd.deficient_below=40", "adsl.G6PDCAT"),
    (VIVAX, "fever.thresholds.oral=37.5", "fever.thresholds"),
    (VIVAX, "cyp2d6.scores.*10=0.5", "cyp2d6.scores"),
    (INDIAN, "settings.safety.methaemoglobin_over=[10, 25]", "adhem.METHBSEV"),
    (IMPROV, "settings.margin=0.1", "analyses.primary.margin"),
    (RTSS, "settings.markers.glucose_below=2.5", "settings.markers"),
    (HAEMATOLOGY, "settings.anaemia_below.moderate=7", "admonth.MSEV"),
    # Term tables
    (VIVAX, "terms.drugs.LUMEFANTRINE.half_life_days=8", "half-life of LUMEFANTRINE"),
    (VIVAX, "terms.symptoms.VOMITING=[RETCHING]", "symptom VOMITING"),
    (VIVAX, "terms.relations.NOT RELATED=[UNASSESSABLE]", "relations"),
    (VIVAX, "settings.gastrointestinal=[VOMITING, NAUSEA, DIARRHOEA]", "adtol.GI57"),
    (RTSS, "settings.events.malaria=[MALARIA]", "adae.MALARFL"),
]


@pytest.mark.parametrize("plan", PLANS)
def test_the_plan_is_as_it_was_settled(plan):
    assert differences(plan) == []


@pytest.mark.parametrize(("plan", "change", "place"), CHANGES)
def test_a_deliberate_change_is_caught(plan, change, place):
    assert place in [where for where, _, _ in differences(plan, [change])]


def test_the_half_lives_fall_in_the_published_classes():
    for drug, (days, named) in PUBLISHED["half_lives"].items():
        assert named == ("RAPID" if days < 1 else "INTERMEDIATE" if days <= 7 else "SLOW"), drug
