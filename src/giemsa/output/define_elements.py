"""What define.xml says of a column or dataset, worked out from its values."""

from typing import Any

import pandas as pd
from odmlib.define_2_1 import model as odm

from giemsa import columns
from giemsa.adam import conformance
from giemsa.adam.definition import Definition, Variable
from giemsa.files.write.table import NOT_IN_XML, Column, OutputTable
from giemsa.sdtm.tidy import KEYS

YES_NO = {"N": "No", "Y": "Yes"}
DIGITS = 15
CLASSES = {
    conformance.ADSL: "SUBJECT LEVEL ANALYSIS DATASET",
    conformance.BDS: "BASIC DATA STRUCTURE",
    conformance.TTE: "BASIC DATA STRUCTURE",
    conformance.OCCDS: "OCCURRENCE DATA STRUCTURE",
    conformance.OTHER: "ADAM OTHER",
}
SUBCLASSES = {conformance.TTE: "TIME-TO-EVENT", "ADAE": "ADVERSE EVENT"}


def parameters_by_column(
    table: OutputTable, definition: Definition
) -> dict[str, dict[str, Variable]]:
    """Each parameter under the column that holds its value: AVAL, AVALC, or else the first."""
    frame = table.frame
    if "PARAMCD" not in frame:
        return {}
    if not definition.parameters:
        return _tests_by_column(frame, definition)
    others = [name for name in frame if name not in (*KEYS, "PARAMCD", "PARAM")]
    usual = next(name for name in ("AVAL", "AVALC", *others, "PARAMCD") if name in frame)
    worded = set(frame["PARAMCD"][frame["AVALC"].notna()].unique()) if "AVALC" in frame else set()
    held: dict[str, dict[str, Variable]] = {}
    for code, parameter in definition.parameters.items():
        in_words = "AVALC" in frame and (parameter.levels or code in worded)
        held.setdefault("AVALC" if in_words else usual, {})[code] = parameter
    return held


def _tests_by_column(frame: pd.DataFrame, definition: Definition) -> dict[str, dict[str, Variable]]:
    """Where the data give the parameters, each under AVAL and AVALC if it has such values."""
    held: dict[str, dict[str, Variable]] = {}
    tests = frame.filter(["PARAMCD", "PARAM"]).assign(unit=columns.text(frame, "AVALU"))
    for name in (name for name in ("AVAL", "AVALC") if name in frame):
        distinct = tests[frame[name].notna()].drop_duplicates().astype("str")
        for code, own in distinct.groupby("PARAMCD"):
            rule = definition.variables[name].derivation
            if name == "AVAL" and (units := sorted(own["unit"].dropna())):
                rule += f" The unit is {' or '.join(units)}."
            held.setdefault(name, {})[code] = Variable(
                own.get("PARAM", own["PARAMCD"]).iloc[0], rule
            )
    return held


def decodes(table: OutputTable, column: Column, definition: Definition) -> dict[str, str]:
    if column.kind != "text":
        return {}
    if column.name.endswith("FL") and set(column.text.cat.categories) <= set(YES_NO):
        return YES_NO
    if column.name != "PARAMCD":
        return {}
    names = table.frame.get("PARAM", column.values)
    pairs = pd.DataFrame({"code": column.values, "name": names}).drop_duplicates().astype("str")
    pairs = (
        pairs.dropna(subset="code").fillna({"name": pairs["code"]}).sort_values(["code", "name"])
    )
    found = pairs.groupby("code")["name"].agg("; ".join).to_dict()
    return {**found, **{code: each.label for code, each in definition.parameters.items()}}


def data_type(column: Column) -> dict[str, Any]:
    if column.kind == "text":
        return {"DataType": "text", "Length": column.width}
    if column.sas_format:
        whole = column.kind != "number" or (column.numbers.dropna() % 1 == 0).all()
        sized = {"DataType": "integer"} if whole else {"DataType": "float", "SignificantDigits": 3}
        return {**sized, "Length": 8, "DisplayFormat": column.sas_format}
    if column.is_whole:
        return {"DataType": "integer", "Length": len(f"{column.numbers.abs().max():.0f}")}
    sizes = column.numbers.abs().dropna().drop_duplicates()
    decimals = next((n for n in range(DIGITS) if sizes.round(n).equals(sizes)), DIGITS)
    figures = len(f"{sizes.max() if len(sizes) else 0:.0f}")
    return {"DataType": "float", "Length": figures + decimals, "SignificantDigits": decimals}


def dataset_class(table: OutputTable) -> Any:
    structure = conformance.structure(table.name.lower(), table.frame)
    within = SUBCLASSES.get(structure) or SUBCLASSES.get(table.name)
    return odm.Class(
        Name=CLASSES[structure], SubClass=[odm.SubClass(Name=within)] if within else []
    )


def description(text: str) -> Any:
    return odm.Description(TranslatedText=translated(text))


def translated(text: str) -> list[Any]:
    return [odm.TranslatedText(_content=legal(text), lang="en")]


def legal(text: str) -> str:
    return NOT_IN_XML.sub("\ufffd", text)
