"""Therapeutic efficacy studies of falciparum malaria, with known failures and half-lives."""

from itertools import cycle

from giemsa.simulate.designs.efficacy_study import protocols
from giemsa.simulate.designs.efficacy_study.study import run_study
from giemsa.simulate.records import Rng, Trial


def build(subjects: int, studies: int | None, rng: Rng) -> Trial:
    count = studies or min(max(subjects // 200, 1), 40)
    names = [f"TES{number:02d}" for number in range(1, count + 1)]
    chosen = dict(zip(names, cycle(protocols.PROTOCOLS)))
    done = [
        run_study(own, name, chosen[name], (subjects + number) // count)
        for number, (name, own) in enumerate(zip(names, rng.spawn(count), strict=True))
    ]
    clearance = {
        name: {
            "median_half_life_hours": protocol.half_life,
            "sd_of_log_half_life": protocols.HALF_LIFE_SPREAD,
            "share_with_lag": protocols.LAG_SHARE,
            "lag_hours": protocols.LAG_HOURS,
            "six_hourly": protocol.six_hourly,
        }
        for name, protocol in chosen.items()
    }
    efficacy = {name: protocols.truth(protocol) for name, protocol in chosen.items()}
    return Trial(done, {}, {"efficacy": efficacy, "clearance": clearance})
