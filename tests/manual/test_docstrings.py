"""Every public function says what it takes and gives, with an example that is true."""

import doctest
import inspect
import re
from operator import attrgetter

import pytest

import giemsa
from giemsa.adam.datasets import Datasets
from giemsa.mapping.standardising import Standardised

PUBLIC = [
    *giemsa.__all__,
    *(f"{name}.analyse" for name in ("efficacy", "haematology", "safety")),
    *(f"adam.{name}" for name in giemsa.adam.__all__),
    *(f"stats.{name}" for name in giemsa.stats.__all__),
    *(f"stats.Fit.{name}" for name in ("contrast", "test", "proportional_hazards")),
    "simulate.simulate",
    "simulate.Simulation.write",
]
FUNCTIONS = {
    name: found for name in PUBLIC if inspect.isfunction(found := attrgetter(name)(giemsa))
} | {"Datasets.select": Datasets.select, "Standardised.write": Standardised.write}


def section(text, title):
    found = re.search(rf"^{title}\n-+\n(.*?)(?=^\w+\n-+\n|\Z)", text, re.S | re.M)
    return found[1] if found else ""


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_public_function_has_parameters_returns_and_an_example(name):
    text, signature = inspect.getdoc(FUNCTIONS[name]), inspect.signature(FUNCTIONS[name])
    described = re.findall(r"^(\w+).*\n +\S", section(text, "Parameters"), re.M)
    assert described == [each for each in signature.parameters if each != "self"]
    assert signature.return_annotation is None or section(text, "Returns")
    assert any(each.want for each in doctest.DocTestParser().get_examples(text))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_its_example_is_true(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    function, report = FUNCTIONS[name], []
    example = doctest.DocTestParser().get_doctest(
        inspect.getdoc(function), dict(function.__globals__), name, None, 0
    )
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    outcome = runner.run(example, out=report.append)
    assert outcome.attempted and not outcome.failed, "".join(report)
