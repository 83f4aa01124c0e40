"""The settings that settle an ambiguous file. A plan holds them under `input`."""

from typing import Literal

from giemsa.specs import Spec


class ReadOptions(Spec):
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy"] | None = None
