"""Time parasite clearance on simulated profiles: `python -m benchmarks.clearance`.

The figures are CPU seconds: for the estimator alone, and for `giemsa.derive` with the whole
`falciparum` plan on an export of the same slides.
"""

import argparse
import time

import numpy as np
import pandas as pd

import giemsa
from giemsa.efficacy import half_life
from giemsa.efficacy.settings import ParasiteClearance
from giemsa.plan import load_plan
from giemsa.sdtm.tidy import SUBJECT

HOURS = np.arange(0.0, 73, 6)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--profiles", type=int, default=20_000)
    size = parser.parse_args().profiles
    rng = np.random.default_rng(1)
    who, hour = np.repeat(np.arange(size), len(HOURS)), np.tile(HOURS, size)
    true = rng.lognormal(1, 0.3, size)
    halvings = np.maximum(hour - rng.choice([0, 6], size)[who], 0) / true[who]
    count = rng.lognormal(10.5, 0.7, size)[who] / 2**halvings * rng.lognormal(0, 0.15, len(who))
    count = count // 16 * 16

    slides = pd.DataFrame({SUBJECT: who, "AHOUR": hour, "AVAL": count})
    settings = ParasiteClearance.of(load_plan("falciparum"))
    began = time.process_time()
    half_life.estimate(slides, pd.RangeIndex(size), settings)
    print(f"The estimator, {size:,} profiles: {time.process_time() - began:.1f} s")

    names = np.char.zfill(np.arange(size).astype(str), 7)
    dm = pd.DataFrame({"STUDYID": "SIMULATED", "USUBJID": names, "ARM": "A"})
    mb = pd.DataFrame({"STUDYID": "SIMULATED", "USUBJID": names[who], "MBSEQ": hour // 6 + 1})
    mb = mb.assign(MBTESTCD="PFALCIPA", MBSTRESN=count, MBSTRESU="/uL", MBHR=hour)
    began = time.process_time()
    rows = giemsa.derive({"DM": dm, "MB": mb}, "falciparum")["adpcl"]
    print(f"The whole derivation: {time.process_time() - began:.1f} s")
    ratio = rows.loc[rows["PARAMCD"] == "HALFLIFE", "AVAL"] / true
    print(f"{ratio.count():,} half-lives, at a median of {ratio.median():.3f} times the truth")


if __name__ == "__main__":
    main()
