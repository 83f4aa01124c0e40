"""What define.xml says of a column or dataset, worked out from its values."""

from typing import Any

import pandas as pd
from odmlib.define_2_1 import model as odm

from giemsa.adam.definition import Definition, Variable
from giemsa.files.write.table import NOT_IN_XML, SAS_FORMATS, Column, OutputTable
from giemsa.sdtm.tidy import KEYS

YES_NO = {"N": "No", "Y": "Yes"}
DIGITS = 15


def parameters_by_column(
    table: OutputTable, definition: Definition
) -> dict[str, dict[str, Variable]]:
    """Each parameter under the column that holds its value: AVAL, AVALC, or else the first."""
    frame = table.frame
    if "PARAMCD" not in frame or not definition.parameters:
        return {}
    others = [name for name in frame if name not in (*KEYS, "PARAMCD", "PARAM")]
    usual = next(name for name in ("AVAL", "AVALC", *others, "PARAMCD") if name in frame)
    worded = set(frame["PARAMCD"][frame["AVALC"].notna()].unique()) if "AVALC" in frame else set()
    held: dict[str, dict[str, Variable]] = {}
    for code, parameter in definition.parameters.items():
        in_words = "AVALC" in frame and (parameter.levels or code in worded)
        held.setdefault("AVALC" if in_words else usual, {})[code] = parameter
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
    if column.kind != "number":
        return {"DataType": "integer", "Length": 8, "DisplayFormat": SAS_FORMATS[column.kind]}
    if column.is_whole:
        return {"DataType": "integer", "Length": len(f"{column.numbers.abs().max():.0f}")}
    sizes = column.numbers.abs().dropna().drop_duplicates()
    decimals = next((n for n in range(DIGITS) if sizes.round(n).equals(sizes)), DIGITS)
    whole = len(f"{sizes.max() if len(sizes) else 0:.0f}")
    return {"DataType": "float", "Length": whole + decimals, "SignificantDigits": decimals}


def dataset_class(table: OutputTable) -> Any:
    names = set(table.frame.columns)
    if table.name == "ADSL":
        return odm.Class(Name="SUBJECT LEVEL ANALYSIS DATASET")
    if {"PARAMCD", "PARAM", "AVAL"} <= names:
        within = [odm.SubClass(Name="TIME-TO-EVENT")] if "CNSR" in names else []
        return odm.Class(Name="BASIC DATA STRUCTURE", SubClass=within)
    if "AETERM" in names:
        within = [odm.SubClass(Name="ADVERSE EVENT")]
        return odm.Class(Name="OCCURRENCE DATA STRUCTURE", SubClass=within)
    return odm.Class(Name="ADAM OTHER")


def description(text: str) -> Any:
    return odm.Description(TranslatedText=translated(text))


def translated(text: str) -> list[Any]:
    return [odm.TranslatedText(_content=legal(text), lang="en")]


def legal(text: str) -> str:
    return NOT_IN_XML.sub("\ufffd", text)
