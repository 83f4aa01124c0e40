"""A microscopist's words for a negative slide."""

from tests.patients import on_demand, values

WORDS = ["Nil", "No malaria parasites seen", "MPS not seen", "No parasites", "NPS"]


def test_each_is_a_negative_smear():
    smears = {"USUBJID": list("ABCDE"), "MBTESTCD": "PVIVAXA", "MBDY": "15", "MBORRES": WORDS}
    assert values(on_demand(MB=smears)["admb"], "AVALC") == ["NEGATIVE"] * len(WORDS)
