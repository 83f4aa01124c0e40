import numpy as np
import pandas as pd
import pytest

from giemsa.sdtm.loading import load
from giemsa.simulate import simulate
from tests.simulate.by_hand import plain

HABITS = "spans,protocol-and-exceptions,days-and-missed-doses,tablets,other-units"


@pytest.fixture(scope="module")
def iddo():
    return simulate(520, 5, studies=13, dialect="iddo", habits=HABITS).tables


@pytest.fixture(scope="module")
def standard():
    return simulate(520, 5, studies=13, dialect="standard", habits=HABITS).tables


def rows(*parts, columns):
    """The rows of several (table, prefix) as one sorted list, under names without a prefix."""
    tables = [plain(t).rename(columns=lambda c, p=p: c.removeprefix(p)) for t, p in parts]
    table = pd.concat(tables).reindex(columns=["USUBJID", *columns])
    return sorted(map(tuple, table.astype(object).fillna("").astype(str).to_numpy()))


def test_each_dialect_has_its_own_domains(iddo, standard):
    assert set(iddo) - set(standard) == {"IN", "PT", "SA"}
    assert set(standard) - set(iddo) == {"EC", "SUPPEC", "CM", "AE", "CE", "MH"}
    assert set(iddo["DM"]["RFSTDTC"].str.len()) == {len("2020-01")}


@pytest.mark.parametrize("domain", ["LB", "MB", "VS", "PF"])
def test_results_are_the_same_in_both(iddo, standard, domain):
    columns = ["SEQ", "TESTCD", "ORRES", "ORRESU", "DY"]
    assert rows((iddo[domain], domain), columns=columns) == rows(
        (standard[domain], domain), columns=columns
    )


def test_units_convert_as_on_paper(iddo, standard):
    hb = iddo["LB"]["LBTESTCD"] == "HGB"
    assert set(iddo["LB"].loc[hb, "LBSTRESU"]) == {"g/L"}
    assert set(iddo["LB"].loc[hb, "LBORRESU"]) == {"g/L", "gm/dl"}
    assert np.allclose(iddo["LB"]["LBSTRESN"][hb], 10 * standard["LB"]["LBSTRESN"][hb])
    hot = plain(iddo["VS"]).query("VSORRESU == 'F'")
    assert len(hot) and np.allclose((hot["VSORRES"].astype(float) - 32) * 5 / 9, hot["VSSTRESN"])


def test_events_are_the_same_in_both(iddo, standard):
    columns = ["TERM", "DECOD", "OCCUR", "SEV", "SER", "REL", "DY", "STDY", "ENDY"]
    apart = [(standard[name], name) for name in ("AE", "CE", "MH")]
    assert rows((iddo["SA"], "SA"), columns=columns) == rows(*apart, columns=columns)


def test_doses_and_their_flags_are_the_same_in_both(iddo, standard):
    supp = plain(standard["SUPPEC"]).assign(ECSEQ=lambda t: t["IDVARVAL"].astype(int))
    flags = supp.pivot(index=["USUBJID", "ECSEQ"], columns="QNAM", values="QVAL").reset_index()
    ec = plain(standard["EC"]).merge(flags, how="left").rename(columns={"ECTRT": "ECDECOD"})
    given = ec["ECMOOD"] == "PERFORMED"
    dose = ["DECOD", "DOSE", "DOSU", "PSTRG", "DOSFRQ"]
    columns = [*dose, "STDY", "ENDY", "DOTIND", "DOSVOMIT", "RDIND", "FATGIVEN"]
    assert rows((iddo["IN"], "IN"), columns=columns) == rows(
        (ec[given], "EC"), (standard["CM"], "CM"), columns=columns
    )
    columns = [*dose, "VISITDY"]
    assert rows((iddo["PT"], "PT"), columns=columns) == rows((ec[~given], "EC"), columns=columns)


def test_dates_agree_with_days_and_none_follows_the_last_contact(standard):
    dm = plain(standard["DM"]).set_index("USUBJID")
    checked = 0
    for name in ("LB", "MB", "VS", "AE", "CE", "CM", "EC", "DS"):
        table = plain(standard[name]).set_index("USUBJID")
        if name == "EC":
            table = table[table["ECMOOD"] == "PERFORMED"]
        own = dm.loc[table.index]
        for column in table.filter(like="DTC"):
            days = (pd.to_datetime(table[column]) - pd.to_datetime(own["RFSTDTC"])).dt.days
            assert (days + 1 == table[column.replace("DTC", "DY")]).all(), column
            assert (table[column] <= own["RFENDTC"]).all(), column
            checked += 1
    assert checked == 11


def test_the_written_folder_loads_whole_and_without_a_finding(tmp_path):
    simulation = simulate(260, 2, studies=26)
    simulation.write(tmp_path / "out")
    export = load(tmp_path / "out")
    assert export.findings.query("severity != 'note'").to_dict("records") == []
    domains = {name for name in simulation.tables if name.isupper() and name != "SUPPEC"}
    assert {name: len(export[name]) for name in domains} == {
        name: len(simulation.tables[name]) for name in domains
    }
    assert {"sites", "studies"} <= set(export.tables)
