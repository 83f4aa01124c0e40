"""Which columns hold dates, and in what format. Day and month are never told apart by custom."""

import pandas as pd

from giemsa.mapping.date_formats import EXCEL, read_formats
from giemsa.mapping.guessing.column import MOST, Column
from giemsa.mapping.guessing.table import Table

ORDERS = {
    "dmy": ("DD/MM/YYYY", "DD/MM/YY"),
    "mdy": ("MM/DD/YYYY", "MM/DD/YY"),
    "ymd": ("YY/MM/DD",),
}
CLEAR = ("YYYY/MM/DD", "DD/MMM/YYYY", "DD/MMM/YY", "DDMMMYYYY", "DDMMMYY", "MMM/DD/YYYY")
# A year read from the place of the day scatters the dates over decades.
LONGEST_STUDY = pd.Timedelta(days=12 * 365)
_LIKE_A_DATE = r"\d{1,4}[-/. ]\w{1,9}[-/. ]\d\d|\d\d?[A-Za-z]{3}\d\d|[A-Za-z]{3,9} \d\d?,? \d{4}"


def read_dates(table: Table) -> None:
    """Fills `table.dates`. Another column of the table may settle the order of day and month."""
    readings = {column: found for column in table.left if (found := _readings(column))}
    settled = {
        order
        for found in readings.values()
        for order, layouts in ORDERS.items()
        if len(found) == 1 and found.keys() <= set(layouts)
    }
    order = table.trial.date_order or (min(settled) if len(settled) == 1 else None)
    for column, found in readings.items():
        fitting = [each for each in found if len(found) == 1 or each in ORDERS.get(order or "", ())]
        if fitting:
            layout = {"format": fitting[0]} if fitting[0] else {}
            table.dates[column] = {"column": column.name, **layout}, found[fitting[0]]
        else:
            reason = (
                "its dates do not show whether day or month comes first. Draft again with "
                "--set input.date_order=dmy or mdy"
            )
            table.decline(column, reason, {"column": column.name, "format": " or ".join(found)})


def _readings(column: Column) -> dict[str, pd.Series]:
    """The dates, under each of the formats that read most of them."""
    texts = pd.Series(column.distinct, dtype="str")
    if column.numeric:
        middle = column.floats.median()
        layouts = [EXCEL] if 30_000 < middle < 60_000 else ["YYYYMMDD"] if middle > 1e7 else []
        layouts = layouts if column.says("date") else []
    elif texts.str.match(_LIKE_A_DATE).mean() > 0.5:
        layouts = ["", *CLEAR, *(layout for each in ORDERS.values() for layout in each)]
    else:
        return {}
    found: dict[str, pd.Series] = {}
    for layout in layouts:
        spelt = read_formats(texts, [layout] if layout else []).str[:10]
        read = pd.to_datetime(spelt, format="%Y-%m-%d", errors="coerce").set_axis(texts)
        dates = read.reindex(column.texts).set_axis(column.texts.index)
        if dates.notna().mean() >= MOST and not any(map(dates.equals, found.values())):
            found[layout] = dates
    most = max((dates.count() for dates in found.values()), default=0)
    found = {layout: dates for layout, dates in found.items() if dates.count() == most}
    near = {key: dates for key, dates in found.items() if dates.max() - dates.min() < LONGEST_STUDY}
    return near or found
