import pandas as pd
import pytest

PLANTED = "<img src=x onerror=document.title=1>"


@pytest.fixture(scope="session")
def faulty(tmp_path_factory):
    """Two small invented studies. B-2 has an impossible haemoglobin, and A-1 markup for one."""
    folder = tmp_path_factory.mktemp("faulty")
    dm = pd.DataFrame(
        [(study, f"{study}-{n}", 20 + n) for study in "AB" for n in (1, 2, 3)],
        columns=["STUDYID", "USUBJID", "AGE"],
    )
    dm.assign(AGEU="YEARS", SEX="F", ARM="CQ").to_csv(folder / "DM.csv", index=False)
    results = [PLANTED, "12.1", "11.4", "10.9", "118", "13.0"]
    lb = dm[["STUDYID", "USUBJID"]].assign(LBSEQ=1, LBTESTCD="HGB", LBORRES=results)
    lb.assign(LBORRESU="g/dL", LBDY=1).to_csv(folder / "LB.csv", index=False)
    return folder
