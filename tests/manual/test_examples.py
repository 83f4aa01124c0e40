"""The manual's examples are run as they stand on the page."""

import re

import pandas as pd
import pytest
import yaml

import giemsa
from tests.conftest import ROOT
from tests.patients import derived

DOCS = ROOT / "docs"
PAGE = (DOCS / "derivations.md").read_text(encoding="utf-8")
SECTIONS = dict(re.findall(r"^## (\S+)\n(.*?)(?=^## |\Z)", PAGE, re.S | re.M))


def tables(text):
    """Each table of patients, as a list of rows that starts with its header."""
    return [
        [
            [cell.strip() for cell in line[1:-1].split("|")]
            for line in table.splitlines()
            if "---" not in line
        ]
        for table in re.findall(r"^\| USUBJID .*\n(?:\|.*\n)+", text, re.M)
    ]


def domain(header):
    return next((name[:2] for name in header if name.endswith("TESTCD")), "DM")


def shown(value):
    return "" if pd.isna(value) else value if isinstance(value, str) else f"{value:g}"


def parts(kind):
    before, entry, after = re.split(r"```(?:yaml)?\n", SECTIONS[kind])
    [expected] = tables(after)
    return tables(before), yaml.safe_load(entry), expected


@pytest.fixture(scope="module")
def adown():
    """The page's last examples, from `treatment-outcome` on, are for the falciparum plan."""
    kinds = list(SECTIONS)
    split = kinds.index("treatment-outcome")
    return pd.concat([examples("vivax", kinds[:split]), examples("falciparum", kinds[split:])])


def examples(plan, kinds):
    """One derivation serves every example, each as a study of its own."""
    given, parameters = {"DM": []}, {}
    for kind in kinds:
        going_in, entry, _ = parts(kind)
        parameters |= entry
        for header, *rows in going_in:
            frame = pd.DataFrame(rows, columns=header).assign(STUDYID=kind)
            given.setdefault(domain(header), []).append(frame)
            given["DM"].append(frame[["STUDYID", "USUBJID"]])
    export = {code: pd.concat(frames, ignore_index=True) for code, frames in given.items()}
    export["DM"] = export["DM"].drop_duplicates(["STUDYID", "USUBJID"])
    settings = {"datasets.adown": {"parameters": parameters}}
    return giemsa.derive(export, plan, settings=settings)["adown"]


@pytest.mark.parametrize("kind", SECTIONS)
def test_the_table_going_in_gives_the_table_coming_out(adown, kind):
    _, entry, (header, *expected) = parts(kind)
    [(code, definition)] = entry.items()
    assert definition["kind"] == kind
    made = adown[(adown["STUDYID"] == kind) & (adown["PARAMCD"] == code)]
    assert [list(map(shown, row)) for row in made[header].itertuples(index=False)] == expected


def test_every_kind_that_a_built_in_plan_uses_has_an_example():
    def kinds(node):
        if not isinstance(node, dict):
            return set()
        return {node["kind"]} if "kind" in node else set().union(*map(kinds, node.values()))

    plans = [
        yaml.safe_load(path.read_text(encoding="utf-8"))
        for path in (ROOT / "plans").rglob("*.yaml")
    ]
    used = set().union(*(kinds(plan.get("datasets")) for plan in plans))
    assert "value" in used and used <= set(SECTIONS)


def test_the_guide_s_plan_counts_anaemic_children(tmp_path):
    guide = (DOCS / "guides" / "writing-a-plan.md").read_text(encoding="utf-8")
    plan = tmp_path / "anaemia.yaml"
    plan.write_text("".join(re.findall(r"```yaml\n(.*?)```", guide, re.S)))
    subjects = {"anaemic": (6, 9.9), "well": (6, 10), "unseen": (6, ""), "adult": (30, 8)}
    datasets = derived(
        plan,
        DM="USUBJID,AGE,AGEU,ARM,ARMCD\n"
        + "\n".join(f"{name},{age},YEARS,CQ,CQ" for name, (age, _) in subjects.items()),
        EX="USUBJID,EXTRT,EXDOSE,EXDOSU,EXSTDY\n"
        + "\n".join(f"{name},CHLOROQUINE,200,mg,1" for name in subjects),
        LB="USUBJID,LBTESTCD,LBDY,LBORRES,LBORRESU\n"
        + "\n".join(f"{name},HGB,4,{hb},g/dL" for name, (_, hb) in subjects.items()),
    )
    found = giemsa.analyse(datasets).query("statistic == 'proportion'")
    assert found[["events", "n"]].to_numpy().tolist() == [[1, 2]]
