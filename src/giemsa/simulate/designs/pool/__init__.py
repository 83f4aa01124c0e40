"""A pool of randomised studies of primaquine for vivax and ovale malaria, in several countries."""

from collections.abc import Sequence
from itertools import cycle

from giemsa.simulate.designs.pool import side_tables
from giemsa.simulate.designs.pool.protocols import PROTOCOLS, Protocol
from giemsa.simulate.designs.pool.study import run_study
from giemsa.simulate.parts import blood, relapses, symptoms
from giemsa.simulate.parts.people import Site, site_table
from giemsa.simulate.records import Rng, Trial

SITE_NAMES = ("North", "East", "South", "West")
TRANSMISSION = ("LOW", "MODERATE", "HIGH")
# Each country's region, and the relapse periodicity that its sites have in turn.
COUNTRIES = {
    "BRA": ("Americas", ("LOW",)),
    "ETH": ("Africa", ("LOW",)),
    "GAB": ("Africa", ("LOW", "HIGH")),
    "IDN": ("Asia-Pacific", ("HIGH",)),
    "IND": ("South Asia", ("LOW", "HIGH", "LOW")),
    "PNG": ("Asia-Pacific", ("HIGH",)),
    "THA": ("Asia-Pacific", ("HIGH",)),
    "TZA": ("Africa", ("LOW",)),
}
EFFECTS = {
    "recurrence": relapses.RECURRENCE,
    "upset_days_1_2": symptoms.EARLY_UPSET,
    "upset_days_5_7": symptoms.WEEK_UPSET,
    "haemoglobin_fall_days_2_3": blood.EARLY_FALL,
    "haemoglobin_fall_days_5_7": blood.WEEK_FALL,
}


def build(
    subjects: int, studies: int | None, rng: Rng, protocols: Sequence[Protocol] = PROTOCOLS
) -> Trial:
    count = studies or _usual_count(subjects, len(protocols))
    names = [f"SIM{number:02d}" for number in range(1, count + 1)]
    chosen = dict(zip(names, cycle(protocols)))
    sizes = {name: (subjects + i) // count for i, name in enumerate(names)}
    sites = {name: _sites(rng, chosen[name].country, sizes[name]) for name in names}
    years = {name: int(rng.integers(2003, 2020)) for name in names}
    done = [
        run_study(own, name, chosen[name], sizes[name], sites[name], years[name])
        for name, own in zip(names, rng.spawn(count), strict=True)
    ]
    tables = {
        "sites": site_table(sites),
        "studies": side_tables.study_table(chosen, years),
        "arms": side_tables.arm_table(chosen),
        "published": side_tables.published_table(rng, chosen),
        "bias": side_tables.bias_table(rng, names),
    }
    return Trial(done, tables, {name: model.described() for name, model in EFFECTS.items()})


def _usual_count(subjects: int, protocols: int) -> int:
    """A study per 100 subjects until each protocol has one, then one per 500, up to 40."""
    return max(min(2, subjects), min(subjects // 100, protocols), min(subjects // 500, 40))


def _sites(rng: Rng, country: str, subjects: int) -> list[Site]:
    region, periodicity = COUNTRIES[country]
    return [
        Site(name, country, region, relapse, str(rng.choice(TRANSMISSION)))
        for name, relapse in zip(SITE_NAMES[: max(1, subjects // 50)], cycle(periodicity))
    ]
