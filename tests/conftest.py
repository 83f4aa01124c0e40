import contextlib
import functools
import gc
import io
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from giemsa import cli, workers
from tests.patients import pooled

ROOT = Path(__file__).parent.parent

workers.collect_seldom()


def pytest_collection_finish():
    """The libraries and the collected tests stay to the end, so no collection need visit them."""
    gc.freeze()


@pytest.fixture(scope="session")
def shared():
    """The reference material kept beside the checkout, which the project does not redistribute."""
    folder = ROOT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip("the reference data are not beside this checkout, in ../shared")
    return folder


@pytest.fixture(scope="session")
def marked_studies(request):
    plans, places = {}, {}
    for item in request.session.items:
        if mark := item.get_closest_marker("study"):
            (plan,) = mark.args or ("vivax",)
            places[item] = plan, f"S{len(places)}"
            plans.setdefault(plan, {})[places[item][1]] = mark.kwargs
    derived = functools.cache(lambda plan: pooled(plan, plans[plan]))
    return lambda item: derived(places[item][0])[places[item][1]]


@pytest.fixture
def study(request, marked_studies):
    """The datasets of the domains in the test's `study` mark. All such tests share a derivation."""
    return marked_studies(request.node)


@pytest.fixture(scope="session")
def command():
    """Run `giemsa` in this process. What would be a traceback fails the test."""

    def run(*arguments, cwd="."):
        call, out, err = ["giemsa", *map(str, arguments)], io.StringIO(), io.StringIO()
        with (
            contextlib.chdir(cwd),
            contextlib.redirect_stdout(out),
            contextlib.redirect_stderr(err),
            mock.patch.object(sys, "argv", call),
            mock.patch.object(gc, "freeze"),
            pytest.raises(SystemExit) as ended,
        ):
            cli.main()
        return subprocess.CompletedProcess(call, ended.value.code, out.getvalue(), err.getvalue())

    return run


@pytest.fixture(scope="session")
def process():
    """Run `giemsa` in a process of its own, which takes seconds to start."""

    def run(*arguments, **options):
        call = [sys.executable, "-m", "giemsa", *map(str, arguments)]
        done = subprocess.run(call, capture_output=True, text=True, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run
