"""The protocols of the simulated efficacy studies, and how well each treatment truly works."""

from typing import Literal, NamedTuple

import numpy as np

from giemsa.simulate.records import Array

LONGEST = 42
VISITS = (7, 14, 21, 28, 35, 42)


class Arm(NamedTuple):
    """`recrudescence` is the risk of late recrudescence by day 42, were nobody reinfected.

    `early` is the risk of early failure, and nobody is reinfected until day `protected`.
    """

    code: str
    name: str
    recrudescence: float
    early: float
    protected: int


class Protocol(NamedTuple):
    """`half_life` is the median in hours, and `reinfection` the daily hazard."""

    country: str
    arms: tuple[Arm, ...]
    follow_up: int
    reinfection: float
    half_life: float
    genotyping: Literal["overall", "markers", "probabilities"]
    six_hourly: bool = False
    children: bool = False


AL = Arm("AL", "Artemether-lumefantrine", 0.05, 0.005, 12)
DP = Arm("DP", "Dihydroartemisinin-piperaquine", 0.03, 0.005, 26)
FAILING_AL, FAILING_DP = AL._replace(recrudescence=0.2), DP._replace(recrudescence=0.35, early=0.03)
PROTOCOLS = (
    Protocol("UGA", (AL, DP), 42, 0.012, 2.6, "markers", children=True),
    Protocol("KHM", (AL, FAILING_DP), 42, 0.001, 5.6, "overall", six_hourly=True),
    Protocol("AGO", (FAILING_AL, DP), 28, 0.008, 2.8, "probabilities", children=True),
    Protocol("TZA", (AL, DP), 42, 0.006, 2.4, "overall", six_hourly=True),
)
# Recrudescences come evenly over these days.
RECRUDESCENCE_DAYS = (7, LONGEST)
HALF_LIFE_SPREAD = 0.2
LAG_SHARE, LAG_HOURS = 0.3, 6


def recrudescence_by(arm: Arm, day: Array | int) -> Array:
    first, last = RECRUDESCENCE_DAYS
    return np.asarray(arm.recrudescence * np.clip((day - first) / (last - first), 0, 1))


def reinfection_by(protocol: Protocol, arm: Arm, day: Array | int) -> Array:
    return np.asarray(1 - np.exp(-protocol.reinfection * np.maximum(day - arm.protected, 0)))


def truth(protocol: Protocol) -> dict[str, dict[str, dict[str, float]]]:
    """By arm and day: the true efficacies, and the cumulative incidence of recrudescence."""
    return {
        arm.name: {
            str(day): _at(protocol, arm, day) for day in (28, 42) if day <= protocol.follow_up
        }
        for arm in protocol.arms
    }


def _at(protocol: Protocol, arm: Arm, day: int) -> dict[str, float]:
    cured = (1 - arm.early) * (1 - recrudescence_by(arm, day))
    # Both show at the next weekly visit. If both have come by then, it is a recrudescence.
    visits = np.array([0, *(each for each in VISITS if each <= day)])
    free = 1 - reinfection_by(protocol, arm, visits[:-1])
    incidence = arm.early + (1 - arm.early) * np.diff(recrudescence_by(arm, visits)) @ free
    found = {
        "corrected": cured,
        "uncorrected": cured * (1 - reinfection_by(protocol, arm, day)),
        "incidence": incidence,
    }
    return {name: round(float(value), 6) for name, value in found.items()}
