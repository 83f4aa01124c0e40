"""Seeded damage to good input gives a result or a clear error, and nothing else."""

import copy
import json
import random
from contextlib import suppress

import numpy as np
import pandas as pd

from giemsa.errors import GiemsaError
from giemsa.files.dates import respell_dates
from giemsa.files.numbers import respell_numbers, to_floats
from giemsa.files.yaml import parse_yaml
from giemsa.sdtm.dates import parse_iso
from giemsa.sdtm.loading import load
from giemsa.sdtm.schemas import check
from tests.saving import INVENTED, as_frames, dataset_json

ROUNDS = 150
PIECES = [
    *(bytes([byte]) for byte in b',;\t|"\r\n \0\x92\xff.-+/:T019e[]{}&*!?#'),
    *(word.encode() for word in ("\ufeff", "é", "²", "٣", "\\ud800")),
    b"NA", b"sep=;\n", b"USUBJID", b"Mar",
]  # fmt: skip


def damaged(content, draw):
    for _ in range(draw.randint(1, 5)):
        at = draw.randint(0, len(content))
        gap = draw.choice([0, 0, 1, 1, 4, 40, 400])
        content = (
            content[:at] + draw.choice(PIECES) * draw.choice([0, 1, 1, 3]) + content[at + gap :]
        )
    return content


def loads(path, contents):
    """How many of the contents loaded."""
    count = 0
    for content in contents:
        path.write_bytes(content)
        with suppress(GiemsaError):
            check(load(path))
            count += 1
    return count


def test_delimited_files(tmp_path):
    draw, text = random.Random(1), INVENTED["LB"]
    good = [text.encode(), text.encode(), text.replace(",", ";").encode(), text.encode("utf-16")]
    contents = (damaged(draw.choice(good), draw) for _ in range(ROUNDS))
    assert 0 < loads(tmp_path / "LB.csv", contents) < ROUNDS


def test_dataset_json(tmp_path):
    draw, good = random.Random(2), dataset_json(as_frames(INVENTED)["LB"])
    odd = [None, True, -1, 1e400, 10**400, "", "\ud800", "_row", [], [[]], {}, {"name": 1}]

    def changed():
        document = copy.deepcopy(good)
        part = draw.choice([document, *document["columns"][:3], *document["rows"][:3]])
        part[draw.choice(list(part) if isinstance(part, dict) else range(9))] = draw.choice(odd)
        content = json.dumps(document).encode()
        return damaged(content, draw) if draw.random() < 0.4 else content

    assert 0 < loads(tmp_path / "LB.json", (changed() for _ in range(ROUNDS))) < ROUNDS


def test_dates_and_numbers():
    draw = random.Random(3)
    good = [b"2014-03-27T09:30:15", b"03/04/2014 9:30 PM", b"3-Apr-14", b"1.234,5", b"<1,234.5e3"]
    texts = pd.Series(
        [damaged(draw.choice(good), draw).decode(errors="replace") for _ in range(30 * ROUNDS)]
    )
    for order in (None, "dmy", "ymd"):
        parsed = parse_iso(respell_dates(texts, order).values).dropna(subset="earliest")
        assert len(parsed)
        assert (parsed["earliest"] <= parsed["latest"]).all()
    for mark in (None, ".", ","):
        spelt = respell_numbers(texts, mark, set()).values
        floats = to_floats(spelt)
        read = ~np.isnan(floats)
        assert read.any()
        assert floats[read].tolist() == [float(text) for text in spelt[read]]


def test_yaml():
    draw, parsed = random.Random(4), 0
    good = b"a: &a {x: 1, y: [2.5, NO]}\nb:\n  <<: *a\n  z: !!str 'q'\n"
    for _ in range(10 * ROUNDS):
        with suppress(GiemsaError):
            parse_yaml(damaged(good, draw).decode(errors="surrogateescape"), "plan.yaml")
            parsed += 1
    assert 0 < parsed < 10 * ROUNDS
