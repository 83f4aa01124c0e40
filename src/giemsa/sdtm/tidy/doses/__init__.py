"""One account of doses, for any drug. `account.py` takes the steps in order.

rows.py          what each row says: the drug, how much, how often
spans.py         each row's days
totals.py        amounts that stand for a whole course
masking.py       which drug a masked name was
recorded.py      missed doses, replacements, and one dose in two domains
planned.py       each subject's planned course
taken.py         the records laid over the planned course
against_plan.py  the two side by side
named.py         studies and arms that the settings name but DM lacks
groups.py        sums and look-ups by key, which all the steps use
"""

from giemsa.sdtm.tidy.doses.common import (
    CONCOMITANT,
    DOMAINS,
    HISTORY,
    PROTOCOL,
    RECORDED,
    REGIMEN,
    RESCUE,
)

__all__ = ["CONCOMITANT", "DOMAINS", "HISTORY", "PROTOCOL", "RECORDED", "REGIMEN", "RESCUE"]
