"""The settings that settle an ambiguous file. A plan holds them under `input`."""

from typing import Literal

from pydantic import field_validator

from giemsa.specs import Spec


class ReadOptions(Spec):
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None

    @field_validator("encoding")
    @classmethod
    def _is_known(cls, name: str | None) -> str | None:
        try:
            "a".encode(name or "ascii")
        except (LookupError, ValueError):
            raise ValueError("give an encoding such as cp1252, cp1251 or cp874") from None
        return name

    @field_validator("decimal", mode="before")
    @classmethod
    def _by_name(cls, mark: object) -> object:
        return {"point": ".", "comma": ","}.get(mark, mark) if isinstance(mark, str) else mark
