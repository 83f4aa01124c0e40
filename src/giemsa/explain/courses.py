"""A row of ADEXPLAN in words: the planned course beside what was taken."""

from giemsa.explain.subject import Row, shown

ORIGINS = {"PROTOCOL": "the protocol", "REGIMEN": "the arm's regimen"}


def planned(row: Row) -> str:
    return f"Planned: {_course(row, 'PL')}, by {ORIGINS[row['DOSESRC']]}"


def taken(row: Row) -> tuple[str, ...]:
    said = f"Taken:   {_course(row, 'TK')}"
    if row.get("TKDAYS"):
        said += f", with a record for {shown(row['TKRECORD'])} of them"
    if row["LOGFL"] == "Y":
        return said, "The arm logs this drug, so only what is recorded counts."
    return said, "The arm does not log this drug, so the plan stands where no record amends it."


def _course(row: Row, prefix: str) -> str:
    days, first, last = (row.get(prefix + name) for name in ("DAYS", "FIRST", "LAST"))
    if days == 0:
        return "nothing"
    units = {"MG": "mg", "MGKG": "mg/kg"}
    amounts = [f"{row[prefix + n]:.6g} {unit}" for n, unit in units.items() if prefix + n in row]
    amount = " = ".join(amounts) or "an unknown amount"
    if days is None:
        return f"{amount} on unknown days"
    if days == 1:
        return f"{amount} on day {shown(first)}"
    return f"{amount} from day {shown(first)} to {shown(last)}, on {shown(days)} days"
