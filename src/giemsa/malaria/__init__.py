"""What efficacy, haematology and safety share in a trial of malaria: parasites, smears, fever,
antimalarial courses, G6PD, CYP2D6 and weight for age."""

from giemsa.malaria import (
    cyp2d6,
    default_plan,
    fever,
    g6pd,
    g6pd_genotype,
    nutrition,
    parasites,
    primaquine,
    schizontocide,
    settings,
    smears,
)
from giemsa.malaria.checks import arms, course, doses, limits, microscopy
from giemsa.malaria.checks import smears as smear_checks
from giemsa.module import Module
from giemsa.validation.checks.doses import courses_against_plan
from giemsa.validation.checks.inspection import Check
from giemsa.validation.checks.values import units_at_sites

MODULE = Module(
    "malaria",
    sections=(
        settings.Recurrence,
        settings.Fever,
        settings.Primaquine,
        settings.Schizontocide,
        settings.G6pd,
        settings.Cyp2d6,
        settings.Nutrition,
    ),
    readers={"MB": parasites.read_mb},
    columns=(
        primaquine.COURSE_COLUMNS,
        schizontocide.COLUMNS,
        g6pd.COLUMNS,
        g6pd_genotype.COLUMNS,
        cyp2d6.COLUMNS,
        nutrition.COLUMNS,
        primaquine.ADEX_COLUMNS,
        fever.COLUMNS,
        smears.COLUMNS,
    ),
    doubts={"planned-dose": primaquine.PLANNED_DOSE, "imputed-age": nutrition.IMPUTED_AGE},
    checks=(
        Check(limits.limits, before=units_at_sites),
        Check(doses.per_kilogram, before=courses_against_plan),
        Check(doses.primaquine_against_arm, before=courses_against_plan),
        Check(doses.drug_absent_at_site),
        Check(smear_checks.enrolment),
        Check(smear_checks.detection_against_count),
        Check(smear_checks.zero_and_count),
        Check(arms.against_arm),
        Check(course.parasites),
        Check(course.treatment),
        Check(course.fever_against_temperature),
    ),
    with_disease=microscopy.in_malaria_study,
    default_plan=default_plan.for_export,
)
