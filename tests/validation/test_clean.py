"""A clean simulated export gets no error and few warnings, however its studies keep records."""

import pytest

import giemsa
from giemsa.simulate import simulate

SUBJECTS = 400
EXPORTS = [
    ("pool", "iddo", 11),
    ("anaemia-pool", "standard", 12),
    ("indian-pool", "mixed", 13),
    ("radical-cure", "standard", 14),
    ("vaccine-trial", "standard", 15),
]


@pytest.mark.parametrize(("design", "dialect", "seed"), EXPORTS)
def test_no_error_and_under_one_warning_in_a_hundred_subjects(design, dialect, seed):
    found = giemsa.validate(simulate(SUBJECTS, seed, design, dialect=dialect).tables)
    found = found[(found["severity"] != "note") & (found["rule"] != "FOLLOW-UP-GAP")]
    assert "error" not in set(found["severity"])
    assert len(found) < SUBJECTS / 100, list(found["message"])
