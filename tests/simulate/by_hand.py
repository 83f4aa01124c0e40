"""Endpoints read straight from a tidy IDDO export, without giemsa's own derivation."""

import numpy as np
import pandas as pd

SLOW = ("CHLOROQUINE", "PIPERAQUINE")


def plain(table):
    return table.astype(dict.fromkeys(table.select_dtypes("category"), object))


def patients(simulation):
    """One row per subject, with what the true models name."""
    tables = {name: plain(table) for name, table in simulation.tables.items()}
    dm = tables["DM"].set_index("USUBJID")
    vs, mb = tables["VS"], tables["MB"]
    own = mb["MBTESTCD"] != "PFALCIPA"
    out = pd.DataFrame(
        {
            "site": dm["STUDYID"] + dm["SITEID"],
            "male": (dm["SEX"] == "M").astype(int),
            "age": dm["AGE"].where(dm["AGEU"] == "YEARS", dm["AGE"] / 12),
            "weight": vs[vs["VSTESTCD"] == "WEIGHT"].set_index("USUBJID")["VSSTRESN"],
            "para": np.log10(mb[own & (mb["MBDY"] == 1)].set_index("USUBJID")["MBSTRESN"]),
            "weekly": dm["ARM"].str.contains("weeks"),
        }
    )
    out = out.join([_recurrence(mb), _blood(tables["LB"]), _upset(tables["SA"])])
    doses = _doses(tables)
    course = doses[doses["drug"] == "PRIMAQUINE"].groupby("USUBJID")[["mg", "days"]].sum()
    return out.assign(
        PQTOT=(course["mg"] / out["weight"]).fillna(0),
        PQDAY=(course["mg"] / course["days"] / out["weight"]).fillna(0),
        slow=out.index.isin(doses.loc[doses["drug"].isin(SLOW), "USUBJID"]),
    )


def _doses(tables):
    given = tables["IN"]
    # A replacement equals the vomited dose, so leaving out either gives the same total.
    given = given[given["INCAT"].isna() & (given["RDIND"] != "Y")]
    return given[["USUBJID"]].assign(drug=given["INDECOD"], mg=given["INDOSE"], days=1)


def _recurrence(mb):
    mb = mb.assign(day=mb["MBDY"] - 1)
    gap = mb.groupby("USUBJID")["day"].diff() > 60
    seen = mb[gap.groupby(mb["USUBJID"]).cumsum() == 0]
    positive = seen[(seen["day"] >= 7) & (seen["MBSTRESN"] > 0)].groupby("USUBJID").first()
    last = seen.groupby("USUBJID")["day"].max()
    event = (positive["MBTESTCD"] != "PFALCIPA").reindex(last.index, fill_value=False)
    return pd.DataFrame({"time": positive["day"].combine_first(last), "event": event.astype(int)})


def _blood(lb):
    rows = lb[lb["LBTESTCD"].isin(["HGB", "HCT"])].set_index("USUBJID")
    hb = (rows["LBSTRESN"] / 10).where(rows["LBTESTCD"] == "HGB", (rows["LBSTRESN"] - 5.62) / 2.6)

    def lowest(first, last):
        return hb[(rows["LBDY"] - 1).between(first, last)].groupby("USUBJID").min()

    g6pd = lb[lb["LBTESTCD"] == "G6PD"].set_index("USUBJID")
    percent = g6pd["LBSTRESN"].where(g6pd["LBSTRESU"] == "%", g6pd["LBSTRESN"] / 8 * 100)
    deficient = (percent < 30) | (g6pd["LBSTRESC"] == "DEFICIENT")
    return pd.DataFrame(
        {
            "HBBL": lowest(0, 0),
            "HBFALL23": lowest(0, 0) - lowest(2, 3),
            "HBFALL57": lowest(0, 0) - lowest(5, 7),
            "lowest": lowest(1, 13),
            "deficient": deficient.astype(float),
        }
    )


def _upset(sa):
    asked = sa[(sa["SAPRESP"] == "Y") & sa["SADECOD"].isin(["Vomiting", "Anorexia", "Diarrhea"])]

    def any_yes(first, last):
        rows = asked[(asked["SADY"] - 1).between(first, last)]
        return (rows["SAOCCUR"] == "Y").groupby(rows["USUBJID"]).max().astype(float)

    return pd.DataFrame({"GI12": any_yes(1, 2), "GI57": any_yes(5, 7)})
