import pytest

from giemsa.errors import FileError
from giemsa.files.yaml import parse_yaml, read_yaml

LAUGHS = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(9))
CHAIN = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(60))


def test_words_dates_and_codes_stay_text():
    words = ["NO", "Y", "on", "2014-01-02", "007", "12:30", "0x1F", "1_2", "="]
    assert parse_yaml(f"[{', '.join(words)}]", "x") == words
    assert parse_yaml("[true, False, null, -3, 2.5, 1e-7, 2_000]", "x") == [
        True, False, None, -3, 2.5, 1e-7, 2000,
    ]  # fmt: skip


def test_a_merged_key_may_be_overridden():
    content = "a: &a {x: 1, y: 2}\nb: &b {<<: *a, x: 3}\nc: {<<: *b}"
    assert parse_yaml(content, "x")["c"] == {"x": 3, "y": 2}


def test_of_several_merged_mappings_the_first_gives_the_value():
    merged = parse_yaml("{z: 0, <<: [{x: 1}, {x: 2, y: 2, z: 2}]}", "x")
    assert list(merged.items()) == [("x", 1), ("y", 2), ("z", 0)]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a: 1\nb: 2\na: 3", "line 3, column 1: 'a' is given twice, first at line 1"),
        ("a: [1\nb: 2", "line 2, column 2"),
        ("a:\n\tb: 1", "line 2.*not tabs"),
        ("a: !!python/name:len", "line 1, column 4: the tag"),
        ("a: !!int x", "not valid YAML"),
        ("a: &a [*a]", "line 1, column 8"),
        ("a: &x 1\nb: &x 2", "line 2, column 4: &x is given twice"),
        ("a: 1\n---\nb: 2", "line 2, column 1: a second document"),
        ("a: {<<: [1]}", "line 1, column 5: << takes a mapping"),
        ("a: <<", "line 1, column 4: << can only be a key"),
        ("[a]: 1", "line 1, column 1: a list or a mapping cannot be a key"),
        ("[" * 500, "50 levels of nesting"),
        (CHAIN, "50 levels of nesting"),
        (LAUGHS, "500,000 values"),
        ("#" * 3_000_000, "2,097,152 bytes"),
    ],
    ids=range(15),
)
def test_refusals_name_the_place_and_the_cause(content, message):
    with pytest.raises(FileError, match=f"plan.yaml.*{message}"):
        parse_yaml(content, "plan.yaml")


def test_encodings(tmp_path):
    path = tmp_path / "plan.yaml"
    for encoding in ("utf-8-sig", "utf-16"):
        path.write_text("a: 1\nb: é", encoding=encoding)
        assert read_yaml(path) == {"a": 1, "b": "é"}
    path.write_text("a: 1\nb: é", encoding="cp1252")
    with pytest.raises(FileError, match="line 2, is not UTF-8"):
        read_yaml(path)
