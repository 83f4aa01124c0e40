import pandas as pd
import pytest

from giemsa.sdtm.domains import codelist, domain, known_domains


@pytest.mark.parametrize("code", sorted(known_domains()))
def test_a_definition_names_only_what_exists(code):
    defined = domain(code)
    required = [name for e in defined.required for name in ([e] if isinstance(e, str) else e)]
    assert all(defined.variable(name) for name in (*defined.keys, *required))
    for name, variable in defined.variables.items():
        assert len(name) <= 8
        assert len(variable.label) <= 40
        assert not variable.codelist or codelist(variable.codelist).terms


def test_types_agree_with_the_iddo_dictionary(shared):
    listed = pd.read_csv(shared / "reference/iddo-variables.csv")
    differing = {
        name
        for code, name, kind in listed[["domain", "variable", "type"]].to_numpy()
        if (variable := domain(code).variable(name)) and variable.numeric != (kind == "number")
    }
    # SDTM has these as text, which loses nothing.
    assert differing == {"HOPATT", "LBORNRLO", "LBORNRHI"}
