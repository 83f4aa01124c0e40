"""Analysis datasets, and the general verbs they are built from."""

from giemsa.adam.verbs import (
    categorise,
    change_from_baseline,
    days_covered,
    first_record,
    impute_date,
    last_record,
    time_to_event,
    value_in_window,
)

__all__ = [
    "categorise",
    "change_from_baseline",
    "days_covered",
    "first_record",
    "impute_date",
    "last_record",
    "time_to_event",
    "value_in_window",
]
