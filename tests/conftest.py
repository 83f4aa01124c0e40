import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def shared():
    """The reference material kept beside the checkout, which the project does not redistribute."""
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the reference data are not beside this checkout, in ../shared")
    return folder


@pytest.fixture(scope="session")
def command():
    """Run `giemsa` as a user would. No call may end in a traceback."""

    def run(*arguments, **options):
        call = [sys.executable, "-m", "giemsa", *map(str, arguments)]
        done = subprocess.run(call, capture_output=True, text=True, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run
