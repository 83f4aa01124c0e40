"""How far do the datasets agree with admiral's, for the whole of its example study?

Run as `python -m benchmarks.admiral`. It prints the table in docs/adam.md. Each difference is put
down to the first cause that fits it, and the script fails if one fits none.
"""

import sys
from collections.abc import Callable

import pandas as pd

from tests.adam import admiral

Cause = tuple[str, Callable[[pd.DataFrame], pd.Series]]
COMPARED = {
    "adsl": "TRT01P TRT01A TRTSDT TRTEDT TRTDURD SAFFL EOSSTT EOSDT DTHDT",
    "adlb": "AVAL ADT ADY ABLFL BASE CHG ANRLO ANRHI ANRIND BNRIND AVISIT ANL01FL",
    "advs": "AVAL ADT ADY ATPT ABLFL BASE CHG AVISIT ANL01FL",
    "adae": "AEDECOD AEREL AESEV AESER AEOUT AESTDTC ASTDT AENDT TRTEMFL",
    "adcm": "CMTRT CMDECOD ASTDT AENDT PREFL ONTRTFL",
    "admh": "MHTERM MHDECOD ASTDT AENDT",
}


def cut_short(rows: pd.DataFrame, suffix: str, length: int) -> pd.Series:
    return rows.filter(regex=f"^(?:AE|CM|MH){suffix}$").iloc[:, 0].str.len() == length


UNASSIGNED: Cause = ("screen failure", lambda r: r["ARM"] == "Screen Failure")
LAST_DOSE: Cause = ("last dose", lambda r: r["open_ended"])
DERIVED: Cause = ("derived baseline", lambda r: r["derived_baseline"])
NO_RESULT: Cause = ("no result", lambda r: r["AVAL"].isna())
VISIT: list[Cause] = [
    ("screening", lambda r: r["VISIT"].str.contains("SCREEN")),
    ("unscheduled", lambda r: r["VISIT"].str.contains("UNSCHEDULED")),
    ("other visit", lambda r: r["AVISIT"].isna()),
]
CAUSES: dict[str, list[Cause]] = {
    "TRT01P": [UNASSIGNED],
    "TRT01A": [UNASSIGNED],
    "TRTEDT": [LAST_DOSE],
    "TRTDURD": [LAST_DOSE],
    "TRTEMFL": [LAST_DOSE],
    "BASE": [DERIVED, NO_RESULT],
    "CHG": [DERIVED],
    "ANRIND": [("bounded result", lambda r: r["LBSTRESC"].str.startswith("<"))],
    "AVISIT": VISIT,
    "ANL01FL": [
        *VISIT,
        ("off treatment", lambda r: r["ONTRTFL"].isna() & r["ANL01FL"].isna()),
    ],
    "ASTDT": [
        ("bare year", lambda r: cut_short(r, "STDTC", 4)),
        ("missing day", lambda r: cut_short(r, "STDTC", 7)),
    ],
    "AENDT": [("partial end", lambda r: cut_short(r, "ENDTC", 7))],
    "ONTRTFL": [
        ("begun earlier", lambda r: r["PREFL"] == "Y"),
        LAST_DOSE,
        ("open dates", lambda r: r["our_ONTRTFL"].isna()),
    ],
}


def main() -> int:
    datasets, unexplained = admiral.derive(), 0
    ex, adlb = admiral.read("pharmaversesdtm", "ex"), admiral.read("pharmaverseadam", "adlb")
    open_ended = ex.loc[ex["EXENDTC"].isna(), "USUBJID"]
    calculated = adlb[(adlb["DTYPE"] == "CALCULATION") & (adlb["ABLFL"] == "Y")]
    print("| Dataset | Variable | Agree | Of | Differences, by cause |\n|---|---|--:|--:|---|")
    for dataset, names in COMPARED.items():
        both, whole = admiral.beside(datasets, dataset), []
        test = both["USUBJID"] + both.get("PARAMCD", "")
        both = both.assign(
            open_ended=both["USUBJID"].isin(open_ended),
            derived_baseline=test.isin(calculated["USUBJID"] + calculated["PARAMCD"]),
        )
        for name in names.split():
            rows = admiral.later(both) if name == "CHG" else both
            factor = admiral.unit_factor(rows) if dataset == "adlb" and name != "ADY" else 1
            left, said = rows[~admiral.agree(rows, name, factor)], []
            agreed = len(rows) - len(left)
            for cause, fits in CAUSES.get(name, []):
                if (ours := fits(left)).any():
                    said.append(f"{ours.sum():,} {cause}")
                    left = left[~ours]
            unexplained += len(left)
            said += [f"{len(left):,} unexplained"] * bool(len(left))
            if agreed == len(both):
                whole.append(f"`{name}`")
            else:
                counts = f"{agreed:,} | {len(rows):,} | {', '.join(said)}"
                print(f"| {dataset.upper()} | `{name}` | {counts} |")
        print(f"| {dataset.upper()} | {', '.join(whole)} | {len(both):,} | {len(both):,} | |")
    return int(unexplained > 0)


if __name__ == "__main__":
    sys.exit(main())
