"""Tidy records: one day, one value and one unit for each result. Dialects end here."""

from giemsa.sdtm.tidy.records import Records
from giemsa.sdtm.tidy.subjects import KEYS, SUBJECT

__all__ = ["KEYS", "SUBJECT", "Records"]
