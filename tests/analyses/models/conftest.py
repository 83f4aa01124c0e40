import pytest

from tests.stats.simulated import pool


@pytest.fixture
def adsl():
    """The simulated patients for whom R's answers are stored."""
    return pool("tied")[0].rename(columns=str.upper)
