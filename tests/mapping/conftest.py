from textwrap import dedent

import pytest

from giemsa.mapping import standardise

WHO = "study: {constant: S}\nsubject: id\nenrolment_day: 0\n"


@pytest.fixture
def mapped(tmp_path):
    """Standardise CSV texts, given by file stem, by the text of a mapping."""

    def run(mapping, who=WHO, changes=(), **tables):
        raw = tmp_path / "raw"
        raw.mkdir(exist_ok=True)
        for name, text in tables.items():
            (raw / f"{name}.csv").write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        path = tmp_path / "mapping.yaml"
        path.write_text(f"format: 1\n{who}{dedent(mapping)}", encoding="utf-8")
        return standardise(raw, path, settings=changes)

    return run
