"""An export's tidy tables, each made once, when it is first asked for."""

from functools import cached_property

import pandas as pd

from giemsa.sdtm.tidy.by_domain import RecordsByDomain
from giemsa.sdtm.tidy.doses.account import Account, draw_up


class Records(RecordsByDomain):
    """With the doses, which are worked out from several domains and from the plan."""

    @cached_property
    def dose_account(self) -> Account:
        """What each subject was to take, and what they took."""
        return draw_up(self)

    @property
    def doses(self) -> pd.DataFrame:
        return self.dose_account.doses
