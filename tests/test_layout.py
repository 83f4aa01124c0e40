"""The layers that import-linter cannot hold: no circles, and no malaria in general code."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

import giemsa

PACKAGE = Path(giemsa.__file__).parent


@pytest.mark.parametrize("layer", ["files", "stats", "adam", "analyses", "report"])
def test_a_general_layer_does_not_speak_of_malaria(layer):
    files = [p for p in (PACKAGE / layer).rglob("*") if p.is_file() and p.suffix != ".pyc"]
    words = re.compile("vivax|primaquine|smear|g6pd", re.IGNORECASE)
    assert files
    assert [p.name for p in files if words.search(p.name + p.read_text(encoding="utf-8"))] == []


def test_no_files_import_each_other_in_a_circle():
    """Imports inside functions and for type checking count too."""
    files = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): path
        for path in PACKAGE.rglob("*.py")
    }

    def imported(path):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from (each.name for each in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0
                names = (f"{node.module}.{each.name}" for each in node.names)
                yield from (name if name in files else node.module for name in names)

    graph = {name: set(imported(path)) & files.keys() for name, path in files.items()}
    assert "giemsa.sdtm.export" in graph["giemsa.pipeline"]
    TopologicalSorter(graph).prepare()
