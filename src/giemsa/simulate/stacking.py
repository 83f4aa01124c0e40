"""Many small batches of rows into one table, with text held as categories throughout."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from giemsa.simulate.records import Array

Batch = Mapping[str, Any]


def labelled(values: Array, label: Callable[[Any], str]) -> pd.Categorical:
    """Text for each value, made once per distinct value."""
    codes, distinct = pd.factorize(values)
    label_codes, labels = pd.factorize(np.array([label(value) for value in distinct], dtype=object))
    return pd.Categorical.from_codes(np.append(label_codes, -1)[codes], labels, validate=False)


def stack(batches: Sequence[Batch], sizes: Sequence[int]) -> pd.DataFrame:
    """One table. A batch's column is a single value or an array; one that it lacks is missing."""
    edges = np.cumsum([0, *sizes])
    columns = {}
    for name in dict.fromkeys(name for batch in batches for name in batch):
        pieces = [
            (slice(edges[i], edges[i + 1]), batch[name])
            for i, batch in enumerate(batches)
            if name in batch
        ]
        join = _join_text if _is_text(pieces[0][1]) else _join_numbers
        columns[name] = join(pieces, int(edges[-1]))
    return pd.DataFrame(columns, copy=False)


def _is_text(values: Any) -> bool:
    return isinstance(values, pd.Categorical) or np.asarray(values).dtype.kind in "OU"


def _join_numbers(pieces: Sequence[tuple[slice, Any]], size: int) -> Array:
    joined = np.full(size, np.nan)
    for rows, values in pieces:
        joined[rows] = values
    return joined


def _join_text(pieces: Sequence[tuple[slice, Any]], size: int) -> pd.Categorical:
    joined = np.full(size, -1, dtype=np.int32)
    known: dict[str, int] = {}
    for rows, values in pieces:
        if isinstance(values, pd.Categorical):
            codes, texts = values.codes, values.categories.tolist()
        else:
            codes, texts = pd.factorize(np.atleast_1d(values))
        places = [known.setdefault(str(text), len(known)) if text else -1 for text in texts]
        joined[rows] = np.array([*places, -1])[codes]
    return pd.Categorical.from_codes(joined, pd.Index(list(known), dtype="str"), validate=False)
