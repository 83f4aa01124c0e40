"""define.xml in Define-XML 2.1: every variable's type, origin, derivation and permitted values."""

from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd
from odmlib import ns_registry
from odmlib.define_2_1 import model as odm

from giemsa.adam.datasets import Datasets
from giemsa.adam.definition import Definition, Variable
from giemsa.adam.names import KEYS
from giemsa.files.write.dataset_json import METADATA_OID, STUDY_OID, now
from giemsa.files.write.table import NOT_IN_XML, SAS_FORMATS, Column, Table

STANDARD_OID = "STD.ADAMIG"
NAMESPACES = {"def": "http://www.cdisc.org/ns/def/v2.1", "xlink": "http://www.w3.org/1999/xlink"}
YES_NO = {"N": "No", "Y": "Yes"}
DIGITS = 15


def write_define(
    datasets: Datasets,
    tables: Sequence[Table],
    continued: Mapping[str, Mapping[str, Sequence[str]]],
    extension: str,
    path: Path,
) -> None:
    """Describe `tables` as they stand in the files with that extension."""
    ns_registry.NamespaceRegistry("odm", "http://www.cdisc.org/ns/odm/v1.3", is_default=True)
    for prefix, uri in NAMESPACES.items():
        ns_registry.NamespaceRegistry(prefix, uri)
    document = _Document(_text(datasets.plan.title))
    for table in tables:
        name = table.name.lower()
        document.add(table, datasets.definitions[name], continued.get(name, {}), extension)
    studies = _text(", ".join(sorted(datasets["adsl"]["STUDYID"].dropna().unique())) or "None")
    study = odm.GlobalVariables(
        StudyName=odm.StudyName(_content=studies),
        StudyDescription=odm.StudyDescription(_content=_text(datasets.plan.title)),
        ProtocolName=odm.ProtocolName(_content=studies),
    )
    odm.ODM(
        FileOID="DEFINE.1",
        FileType="Snapshot",
        CreationDateTime=now(),
        ODMVersion="1.3.2",
        SourceSystem="giemsa",
        SourceSystemVersion=version("giemsa"),
        Context="Other",
        Study=odm.Study(OID=STUDY_OID, GlobalVariables=study, MetaDataVersion=document.metadata()),
    ).write_xml(str(path))


class _Document:
    def __init__(self, title: str) -> None:
        self.title = title
        # In the order that the schema demands.
        kinds = ("ValueListDef", "WhereClauseDef", "ItemGroupDef", "ItemDef", "CodeList")
        self.parts: dict[str, list[Any]] = {k: [] for k in (*kinds, "MethodDef", "CommentDef")}

    def metadata(self) -> Any:
        standard = odm.Standard(
            OID=STANDARD_OID, Name="ADaMIG", Type="IG", Version="1.3", Status="Final"
        )
        return odm.MetaDataVersion(
            OID=METADATA_OID,
            Name=self.title,
            DefineVersion="2.1.0",
            Standards=odm.Standards(Standard=[standard]),
            **self.parts,
        )

    def add(
        self,
        table: Table,
        definition: Definition,
        continued: Mapping[str, Sequence[str]],
        extension: str,
    ) -> None:
        variables = dict(definition.variables)
        for name, further in continued.items():
            rule = f"The text of {name} that goes past the 200 bytes of a transport file."
            variables |= dict.fromkeys(further, Variable(name, rule))
        references = []
        for number, column in enumerate(table.columns, start=1):
            oid = table.item_oid(column.name)
            variable = variables.get(column.name, Variable(column.label, column.label))
            reference: dict[str, Any] = {"OrderNumber": number}
            if column.name in table.keys:
                reference["KeySequence"] = table.keys.index(column.name) + 1
            links = self._codes(table, column, definition)
            if column.name == "AVAL" and "PARAMCD" in table.frame and definition.parameters:
                links["ValueListRef"] = self._values(table, definition.parameters)
            references.append(self._item(oid, column, variable, reference, links))
        file = f"{table.name.lower()}.{extension}"
        absent = {}
        if table.frame.empty:
            reason = definition.lacking or "No record met the definition."
            absent = {"HasNoData": "Yes", "CommentOID": self._comment(table.group_oid, reason)}
        self._keep(
            odm.ItemGroupDef(
                OID=table.group_oid,
                Name=table.name,
                SASDatasetName=table.name,
                Repeating="No" if set(table.keys) <= set(KEYS) else "Yes",
                IsReferenceData="No",
                Purpose="Analysis",
                Structure=f"One record per {', '.join(table.keys)}",
                StandardOID=STANDARD_OID,
                ArchiveLocationID=f"LF.{table.name}",
                **absent,
                Description=_description(definition.label),
                ItemRef=references,
                Class=_class(table),
                leaf=odm.leaf(ID=f"LF.{table.name}", href=file, title=odm.title(_content=file)),
            )
        )

    def _item(
        self,
        oid: str,
        column: Column,
        variable: Variable,
        reference: dict[str, Any],
        links: dict[str, Any],
    ) -> Any:
        """Define a variable, or one parameter's values of it, and return the reference to it."""
        rule = variable.derivation or variable.label
        origin: dict[str, Any] = {"Type": variable.origin}
        notes = [variable.lacking] if variable.lacking else []
        if variable.origin == "Predecessor":
            origin["Description"] = _description(rule)
        elif variable.origin == "Assigned":
            origin["Source"] = "Sponsor"
            notes.insert(0, rule)
        else:
            origin["Source"] = "Sponsor"
            method = {"Name": f"Derivation of {oid.removeprefix('IT.')}", "Type": "Computation"}
            reference["MethodOID"] = self._keep(
                odm.MethodDef(OID=f"MT.{oid}", **method, Description=_description(rule))
            )
        fields = {"OID": oid, "Name": column.name, **_type(column)}
        if len(column.name) <= 8:
            fields["SASFieldName"] = column.name
        if notes:
            fields["CommentOID"] = self._comment(oid, " ".join(notes))
        fields |= {"Description": _description(column.label)}
        children = {"Origin": [odm.Origin(**origin)], **links}
        order = [name for name in ("CodeListRef", "Origin", "ValueListRef") if name in children]
        self._keep(odm.ItemDef(**fields, **{name: children[name] for name in order}))
        return odm.ItemRef(
            ItemOID=oid, Mandatory="Yes" if column.name in KEYS else "No", **reference
        )

    def _values(self, table: Table, parameters: Mapping[str, Variable]) -> Any:
        """Value-level metadata: what AVAL means for each parameter."""
        references = []
        by_code = dict(iter(table.frame["AVAL"].groupby(table.frame["PARAMCD"], observed=True)))
        for number, (code, parameter) in enumerate(parameters.items(), start=1):
            oid = _text(table.item_oid(f"AVAL.{code}"))
            check = odm.RangeCheck(
                Comparator="EQ",
                SoftHard="Soft",
                ItemOID=table.item_oid("PARAMCD"),
                CheckValue=[odm.CheckValue(_content=_text(code))],
            )
            where = self._keep(odm.WhereClauseDef(OID=f"WC.{oid}", RangeCheck=[check]))
            reference = {
                "OrderNumber": number,
                "WhereClauseRef": [odm.WhereClauseRef(WhereClauseOID=where)],
            }
            column = Column("AVAL", parameter.label, by_code.get(code, pd.Series(dtype=float)))
            references.append(self._item(oid, column, parameter, reference, {}))
        values = odm.ValueListDef(OID=f"VL.{table.name}.AVAL", ItemRef=references)
        return odm.ValueListRef(ValueListOID=self._keep(values))

    def _codes(self, table: Table, column: Column, definition: Definition) -> dict[str, Any]:
        decodes = _decodes(table, column, definition)
        items: dict[str, list[Any]] = {"CodeListItem": [], "EnumeratedItem": []}
        for number, code in enumerate(decodes or column.levels, start=1):
            fields = {"CodedValue": _text(code), "OrderNumber": number}
            if decodes:
                decode = odm.Decode(TranslatedText=_translated(decodes[code]))
                items["CodeListItem"].append(odm.CodeListItem(**fields, Decode=decode))
            else:
                items["EnumeratedItem"].append(odm.EnumeratedItem(**fields))
        if not any(items.values()):
            return {}
        name = f"{table.name}.{column.name}"
        codes = odm.CodeList(
            OID=f"CL.{name}", Name=name, DataType="text", IsNonStandard="Yes", **items
        )
        return {"CodeListRef": odm.CodeListRef(CodeListOID=self._keep(codes))}

    def _comment(self, about: str, text: str) -> str:
        return self._keep(odm.CommentDef(OID=f"COM.{about}", Description=_description(text)))

    def _keep(self, element: Any) -> str:
        self.parts[type(element).__name__].append(element)
        return str(element.OID)


def _decodes(table: Table, column: Column, definition: Definition) -> dict[str, str]:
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


def _type(column: Column) -> dict[str, Any]:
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


def _class(table: Table) -> Any:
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


def _description(text: str) -> Any:
    return odm.Description(TranslatedText=_translated(text))


def _translated(text: str) -> list[Any]:
    return [odm.TranslatedText(_content=_text(text), lang="en")]


def _text(text: str) -> str:
    return NOT_IN_XML.sub("\ufffd", text)
