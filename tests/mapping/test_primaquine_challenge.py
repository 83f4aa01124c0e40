import pandas as pd
import pytest

from tests.conftest import ROOT


def test_total_doses_are_the_authors(shared, command, tmp_path):
    raw = shared / "data" / "primaquine-challenge" / "PQdat.csv"
    mapping = ROOT / "examples" / "primaquine-challenge.yaml"
    assert command("standardise", raw, "--mapping", mapping, "--out", tmp_path / "sdtm").stdout
    derived = command("derive", tmp_path / "sdtm", "--plan", "vivax", "--out", tmp_path / "out")
    assert derived.returncode == 0
    adsl = pd.read_csv(tmp_path / "out" / "adam" / "adsl.csv", index_col="SUBJID")
    authors = pd.read_csv(raw).groupby("label")["PQ_mg_kg_cum"].max()
    assert len(adsl) == 40
    assert adsl["PQTOT"].to_dict() == pytest.approx(authors.to_dict(), rel=1e-9)
    assert adsl["CYPAS"].notna().all()
    for name in ("adtte", "adrate", "adep"):
        assert pd.read_csv(tmp_path / "out" / "adam" / f"{name}.csv").empty
        assert f"{name.upper()} is empty. " in derived.stdout
    assert "MB" in derived.stdout
