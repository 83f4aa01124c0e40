import pytest

from giemsa.simulate import simulate
from tests.simulate.by_hand import patients


@pytest.fixture(scope="session")
def pool():
    return simulate(2600, 1, dialect="iddo", habits="tidy")


@pytest.fixture(scope="session")
def pool_patients(pool):
    return patients(pool)
