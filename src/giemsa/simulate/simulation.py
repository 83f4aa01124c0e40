"""A design run from a seed, and the folder that holds the result."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from giemsa.errors import GiemsaError, suggest
from giemsa.files.write.delimited import write_csv
from giemsa.files.write.folder import new_folder
from giemsa.notebook import Overview, Printable, enrolment, sizes
from giemsa.simulate.designs import find_design
from giemsa.simulate.habits import Kept, keep_records, read_request
from giemsa.simulate.layout import lay_out

DIALECTS = ("mixed", "iddo", "standard")


@dataclass(frozen=True, eq=False, repr=False)
class Simulation(Printable):
    """A simulated export.

    `tables` holds the domains by code and the side tables as `_sites`, `_studies` and so on, ready
    for `giemsa.load`. `truth` holds the arguments, each study's recording `habits` and, under
    `effects`, the true parameters.
    """

    tables: Mapping[str, pd.DataFrame]
    truth: Mapping[str, Any]

    def _overview(self) -> Overview:
        heading = (
            f"Simulated data: {enrolment(self.tables.get('DM'))} "
            f"(design {self.truth.get('design')}, seed {self.truth.get('seed')})"
        )
        habits = [
            f"Recording habits of {study}: {', '.join(names) or 'none'}."
            for study, names in self.truth.get("habits", {}).items()
        ]
        return Overview(heading, sizes(self.tables), habits)

    def write(self, out: str | Path) -> None:
        """Write one CSV file for each table, and `_truth.json`.

        Parameters
        ----------
        out
            The folder. It appears whole or not at all.

        Examples
        --------
        >>> simulate(20, 1, studies=1).write("trial")
        >>> Path("trial/DM.csv").exists()
        True
        """
        with new_folder(out, {"kind": "simulate"}) as folder:
            for name, table in self.tables.items():
                write_csv(table, folder / f"{name}.csv", guard=False)
            (folder / "_truth.json").write_bytes(f"{json.dumps(self.truth, indent=2)}\n".encode())


def simulate(
    subjects: int,
    seed: int,
    design: str = "pool",
    studies: int | None = None,
    dialect: str = "mixed",
    habits: str | Sequence[str] = "random",
) -> Simulation:
    """Simulate an export whose truth is known.

    Parameters
    ----------
    subjects
        How many patients.
    seed
        The seed that fixes the patients and the habits.
    design
        The kind of trial, such as `pool`.
    studies
        How many studies. By default the design chooses.
    dialect
        `iddo`, `standard`, or `mixed` for some studies in each.
    habits
        How the studies write things down: `random`; `lossless`, which draws only habits that lose
        no information; `tidy`, for none; or names of habits, in a list or parted by commas.

    Returns
    -------
    Simulation
        The tables and the truth.

    Examples
    --------
    >>> simulate(20, 1, studies=1, habits="tablets").truth["habits"]
    {'SIM01': ['tablets']}
    """
    return simulate_with_facts(subjects, seed, design, studies, dialect, habits)[0]


def simulate_with_facts(
    subjects: int,
    seed: int,
    design: str,
    studies: int | None,
    dialect: str,
    habits: str | Sequence[str],
) -> tuple[Simulation, list[Kept]]:
    """As `simulate`, and also what happened in each study, to hold derived values against."""
    _check_whole("subjects", subjects, 1)
    _check_whole("seed", seed, 0)
    if studies is not None:
        _check_whole("studies", studies, 1)
        if studies > subjects:
            raise GiemsaError(
                f"{subjects} subjects cannot fill {studies} studies. "
                "Ask for more subjects or fewer studies."
            )
    if dialect not in DIALECTS:
        raise GiemsaError(f"There is no dialect '{dialect}'.{suggest(dialect, DIALECTS)}")
    request = read_request(habits)
    trial = find_design(design)(subjects, studies, np.random.default_rng(seed))
    # A stream of their own, so that the habits change no patient.
    kept = keep_records(trial, request, np.random.default_rng([seed, 1]))
    side_tables = {f"_{name}": table for name, table in trial.side_tables.items()}
    truth = {
        "format": 1,
        "note": "These data are simulated. No real patient, site or study is in them.",
        "design": design,
        "subjects": int(subjects),
        "studies": len(trial.studies),
        "seed": int(seed),
        "dialect": dialect,
        "habits": {each.written.id: [habit.name for habit in each.habits] for each in kept},
        "effects": trial.effects,
    }
    tables = lay_out([each.written for each in kept], dialect)
    return Simulation(tables | side_tables, truth), kept


def _check_whole(name: str, value: object, least: int) -> None:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise GiemsaError(f"'{name}' must be a whole number of at least {least}, not {value!r}.")
