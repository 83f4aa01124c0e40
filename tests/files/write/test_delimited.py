import csv
import random

import numpy as np
import pandas as pd
import pytest

from giemsa.files.write.delimited import unguarded, write_csv


def cells(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


def test_spelling(tmp_path):
    frame = pd.DataFrame(
        {
            "T": pd.Categorical(["007", 'é, "x"', None, ""]),
            "N": [1e10, np.nan, 1.23e-7, -0.0],
            "I": pd.array([1, None, -3, 4], dtype="Int64"),
            "D": pd.to_datetime(["2014-01-02", None, "1959-12-31", None]),
            "M": pd.to_datetime(["2014-01-02 00:00", None, "2014-01-02 09:30", None]),
        }
    )
    write_csv(frame, tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_bytes().decode() == (
        "T,N,I,D,M\n"
        "007,10000000000,1,2014-01-02,2014-01-02T00:00:00\n"
        '"é, ""x""",,,,\n'
        ",1.23e-7,-3,1959-12-31,2014-01-02T09:30:00\n"
        ",0,4,,\n"
    )
    write_csv(frame.iloc[:0], tmp_path / "a.csv")
    assert (tmp_path / "a.csv").read_text() == "T,N,I,D,M\n"


def test_the_bytes_do_not_depend_on_how_text_is_held(tmp_path):
    values = ["b", "a", None, "b"]
    forms = [
        pd.Categorical(values),
        pd.Categorical(values, ["=unused,", "b", "a"]),
        pd.array(values, dtype="str"),
        pd.array(values, dtype=object),
    ]
    for form in forms:
        assert write_csv(pd.DataFrame({"T": form}), tmp_path / "a.csv") == {}
        assert (tmp_path / "a.csv").read_text() == 'T\nb\na\n""\nb\n'


@pytest.mark.parametrize(
    "text",
    ["<5", ">=15", "-1.5", "-1e-3", "+++", "-", "=", "+PQ", "-PQ (placebo)", "AL + PQ", "-01-002"],
)
def test_data_that_only_looks_like_a_formula_is_unchanged(tmp_path, text):
    write_csv(pd.DataFrame({"T": [text]}), tmp_path / "a.csv")
    assert cells(tmp_path / "a.csv")[1] == [text]


@pytest.mark.parametrize(
    "text", ["=1+1", "=A1", "@SUM(A1:A2)", "+SUM(1,2)", "-2+3", "-a|b!c", "\t=1", "'=1", "+a\nb(1)"]
)
def test_a_formula_is_guarded_counted_and_can_be_restored(tmp_path, text):
    frame = pd.DataFrame({"T": [text, "x", text]})
    assert write_csv(frame, tmp_path / "a.csv") == {"T": 2}
    assert cells(tmp_path / "a.csv")[1] == ["'" + text]
    write_csv(frame, tmp_path / "a.csv", guard=False)
    assert cells(tmp_path / "a.csv")[1] == [text]


def test_any_text_and_number_comes_back_across_batches(tmp_path):
    chance = random.Random(1)
    texts = [
        "".join(chance.choices("a1é=+-@'\"(,;\n\r\t |", k=chance.randrange(6)))
        for _ in range(40_000)
    ]
    numbers = [chance.uniform(-1, 1) * 10.0 ** chance.randrange(-30, 30) for _ in texts]
    write_csv(pd.DataFrame({"T": pd.Categorical(texts), "N": numbers}), tmp_path / "a.csv")
    read, spelt = zip(*cells(tmp_path / "a.csv")[1:], strict=True)
    assert unguarded(pd.Series(read, dtype="str")).tolist() == texts
    assert list(map(float, spelt)) == numbers


@pytest.mark.parametrize("count", [1, 700, 40_000])
def test_columns_written_as_one_piece_keep_their_own_cells(tmp_path, count):
    chance = np.random.default_rng(count)
    sizes = [1, 0, 2, 127, 128, 0, 0, 3, 5, 300, 1, 2, 2, 7, 0]
    written = [[str(n) if n else "" for n in chance.integers(0, k + 1, count)] for k in sizes]
    frame = pd.DataFrame({f"C{at}": [c or None for c in own] for at, own in enumerate(written)})
    frame = frame.astype({name: float if at % 2 else "category" for at, name in enumerate(frame)})
    write_csv(frame, tmp_path / "a.csv")
    assert cells(tmp_path / "a.csv")[1:] == list(map(list, zip(*written, strict=True)))
