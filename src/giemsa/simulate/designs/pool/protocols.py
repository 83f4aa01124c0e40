"""The invented protocols of the pool. A larger pool goes through them again."""

from dataclasses import dataclass
from typing import NamedTuple

from giemsa.simulate.parts.symptoms import GASTROINTESTINAL, OTHERS
from giemsa.simulate.parts.treatment import Course, Supervision, primaquine

# Every study keeps to one calendar after the first week; see `relapses.recur`.
CALENDAR = (0, 7, 14, 21, 28, 42, *range(60, 331, 30), 350, 365)
EVERY_SYMPTOM = (*GASTROINTESTINAL, *OTHERS)


class Arm(NamedTuple):
    schizontocide: str
    course: Course | None = None

    def code(self) -> str:
        if not self.course:
            return self.schizontocide
        days = f"{self.course.doses}{'D' if self.course.every == 1 else 'W'}"
        return f"{self.schizontocide}PQ{round(self.course.mg_per_kg * 100)}X{days}"

    def name(self) -> str:
        if not self.course:
            return f"{self.schizontocide} alone"
        days = f"{self.course.doses} {'days' if self.course.every == 1 else 'weeks'}"
        return f"{self.schizontocide} + PQ {self.course.mg_per_kg:g} mg/kg for {days}"


@dataclass(frozen=True)
class Protocol:
    """`first_week` has one day of 2-3 and one of 5-7. `rescue` is every relapse's course.

    Where patients are `faithful`, none misses or vomits a dose.
    """

    country: str
    follow_up: int
    arms: tuple[Arm, ...]
    species: str = "vivax"
    adults_only: bool = False
    repeated_episodes: bool = True
    treats_asymptomatic: bool = True
    rescue: Course | None = None
    first_week: tuple[int, ...] = (2, 7)
    faithful: bool = False
    supervision: Supervision = "full"
    by_age: bool = False
    with_food: bool = False
    g6pd: str | None = "qualitative"
    cyp2d6: bool = False
    haematocrit: bool = False
    monthly_haemoglobin: bool = True
    methaemoglobin: bool = False
    cell_counts: bool = False
    checklist: tuple[str, ...] = (*GASTROINTESTINAL, "Abdominal pain")
    adverse_events: bool = True


VERY_LOW_5 = primaquine(0.25, 5)
LOW_14 = primaquine(0.25, 14)
LOW_7 = primaquine(0.5, 7)
HIGH_14 = primaquine(0.5, 14)
HIGH_7 = primaquine(1, 7)
WEEKLY = primaquine(0.75, 8, every=7)


def arms_of(schizontocide: str, *courses: Course | None) -> tuple[Arm, ...]:
    return tuple(Arm(schizontocide, course) for course in courses)


# fmt: off
PROTOCOLS = (
    Protocol(
        "THA", 365, arms_of("CQ", None, HIGH_14, HIGH_7),
        g6pd="%", cyp2d6=True, methaemoglobin=True, treats_asymptomatic=False,
    ),
    Protocol(
        "IND", 180, arms_of("CQ", None, VERY_LOW_5, LOW_14),
        faithful=True, supervision="none", by_age=True,
    ),
    Protocol(
        "ETH", 42, (*arms_of("AL", None, LOW_14), Arm("CQ", LOW_7)),
        repeated_episodes=False, faithful=True, haematocrit=True, first_week=(3, 7),
    ),
    Protocol(
        "IDN", 90, arms_of("DP", LOW_7, HIGH_7, WEEKLY),
        repeated_episodes=False, supervision="partial", g6pd="U/g Hb",
        first_week=(2, 6),
    ),
    Protocol(
        "IND", 365, (*arms_of("CQ", None, LOW_14, HIGH_7), *arms_of("AL", None, HIGH_14)),
        g6pd="U/g Hb", cyp2d6=True, methaemoglobin=True, cell_counts=True, with_food=True,
        checklist=EVERY_SYMPTOM, first_week=(1, 3, 4, 7),
    ),
    Protocol(
        "GAB", 365,
        (*arms_of("AL", None, HIGH_14), *arms_of("CQ", None, VERY_LOW_5, LOW_7, HIGH_7)),
        species="ovale", cell_counts=True, cyp2d6=True,
        checklist=EVERY_SYMPTOM, first_week=(1, 2, 7),
    ),
    Protocol(
        "THA", 365, (*arms_of("AS", None, HIGH_14), *arms_of("CQ", None, LOW_7)),
        rescue=HIGH_14, haematocrit=True, g6pd="%", methaemoglobin=True, cyp2d6=True,
        checklist=("Vomiting", "Anorexia", *OTHERS), first_week=(1, 2, 4, 6), cell_counts=True,
    ),
    Protocol(
        "IND", 180, arms_of("CQ", primaquine(0.25, 14, start=2), HIGH_14, LOW_7, WEEKLY),
        supervision="partial", g6pd="%", cell_counts=True, first_week=(1, 3, 7),
        checklist=EVERY_SYMPTOM,
    ),
    Protocol(
        "BRA", 180, arms_of("CQ", LOW_7, HIGH_14),
        adults_only=True, faithful=True, g6pd=None, cyp2d6=True,
        repeated_episodes=False, monthly_haemoglobin=False, checklist=(),
    ),
    Protocol(
        "PNG", 365, (*arms_of("AL", None, HIGH_7), *arms_of("DP", None, LOW_14, HIGH_7)),
        with_food=True, g6pd="%", cyp2d6=True, methaemoglobin=True, treats_asymptomatic=False,
        checklist=EVERY_SYMPTOM, first_week=(1, 2, 4, 5), cell_counts=True,
    ),
    Protocol(
        "IND", 42, (*arms_of("CQ", None, LOW_14), Arm("AL", LOW_14)),
        repeated_episodes=False, faithful=True, by_age=True, g6pd=None,
        checklist=("Vomiting",), adverse_events=False,
    ),
    Protocol(
        "TZA", 180, arms_of("DP", None, LOW_14, HIGH_14, HIGH_7),
        species="ovale", supervision="partial", g6pd="%", methaemoglobin=True, cell_counts=True,
        checklist=EVERY_SYMPTOM, first_week=(1, 3, 4, 7),
    ),
    Protocol(
        "IND", 180, arms_of("DP", None, VERY_LOW_5, LOW_7, HIGH_7),
        supervision="none", rescue=LOW_14, cyp2d6=True, cell_counts=True, first_week=(1, 2, 7),
        checklist=("Vomiting", "Diarrhea", *OTHERS),
    ),
)
# fmt: on
