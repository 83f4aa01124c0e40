"""PARAM and PARAMCD, one to one over a whole dataset."""

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy.vocabulary import Units
from giemsa.settings.terms import Terms


def one_to_one(frame: pd.DataFrame, terms: Terms) -> pd.DataFrame:
    """Studies name a test in their own words and units, and may give two tests one name. The codes
    stay, and PARAM changes."""
    if frame.empty or not {"PARAMCD", "PARAM"} <= set(frame.columns):
        return frame
    code, name = (columns.as_text(frame[each]).array for each in ("PARAMCD", "PARAM"))
    size = len(name.categories) + 1
    pairs = pd.unique((code.codes.astype(np.int64) + 1) * size + name.codes + 1)
    if len(pairs) == len(set(pairs // size)) == len(set(pairs % size)):
        return frame
    described = frame[["PARAMCD", "PARAM"]].assign(
        unit=columns.text(frame, "AVALU"), measured=columns.number(frame, "AVAL").notna()
    )
    distinct = described.drop_duplicates().astype({"PARAMCD": "str", "PARAM": "str", "unit": "str"})
    names = {code: _name(code, own, Units(terms)) for code, own in distinct.groupby("PARAMCD")}
    chosen = pd.Series(names, pd.Index(list(names), dtype="str"), dtype="str")
    chosen = chosen.mask(chosen.duplicated(keep=False), chosen + " [" + chosen.index + "]")
    named = columns.per_value(frame["PARAMCD"], lambda codes: codes.map(chosen).astype("str"))
    return frame.assign(PARAM=columns.alphabetical(columns.coalesce(named, frame["PARAM"])))


def without_unit(name: str, unit: object) -> str:
    return name.removesuffix(f" ({unit})")


def _name(code: str, said: pd.DataFrame, units: Units) -> str:
    said = said[said["measured"]] if said["measured"].any() else said
    first = said.fillna({"PARAM": code}).sort_values(["PARAM", "unit"]).iloc[0]
    if said["unit"].fillna("").map(units.key).nunique() == 1:
        return str(first["PARAM"])
    return f"{without_unit(first['PARAM'], first['unit'])} (unit in AVALU)"
