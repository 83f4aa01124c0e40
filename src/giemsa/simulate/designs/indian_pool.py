"""The pool's protocols, all run in India and all in vivax malaria."""

from dataclasses import replace

from giemsa.simulate.designs import pool
from giemsa.simulate.designs.pool.protocols import PROTOCOLS
from giemsa.simulate.records import Rng, Trial


def build(subjects: int, studies: int | None, rng: Rng) -> Trial:
    protocols = [replace(protocol, country="IND", species="vivax") for protocol in PROTOCOLS]
    return pool.build(subjects, studies, rng, protocols)
