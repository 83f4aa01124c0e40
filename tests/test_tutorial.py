"""Each command of the tutorial is run, and must print the lines shown under it."""

import re
import shlex
import shutil

import pandas as pd

from tests.conftest import ROOT


def test_the_tutorial_goes_from_a_raw_table_to_a_report(command, tmp_path):
    shutil.copytree(ROOT / "examples" / "tutorial", tmp_path / "examples" / "tutorial")
    text = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    statuses = []
    for block in re.findall(r"(?s)```console\n\$ giemsa (.*?)```", text):
        call, *shown = block.splitlines()
        done = command(*shlex.split(call), cwd=tmp_path)
        statuses.append(done.returncode)
        for line in shown:
            assert line in (done.stdout + done.stderr).replace("\\", "/")
    assert statuses == [0, 2, 0, 1, 0, 0]
    made = tmp_path / "tutorial"
    assert re.search(r"guess: hb_d.*", text)[0] in (made / "draft.yaml").read_text()
    quoted = re.search(r"HGB is under.*", text)[0]
    assert any(quoted in each for each in pd.read_csv(made / "checks" / "findings.csv")["message"])
    assert (made / "checks" / "queries.xlsx").is_file()
    assert (made / "results" / "report.html").is_file()
    adsl = pd.read_csv(made / "results" / "adam" / "adsl.csv")
    assert round(adsl["PQTOT"][0], 6) == round(32.5 * 14 / 62.6, 6)
