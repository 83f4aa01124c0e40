"""define.xml in Define-XML 2.1: every variable's type, origin, derivation and permitted values."""

from collections.abc import Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

from odmlib import ns_registry
from odmlib.define_2_1 import model as odm

from giemsa.adam import conformance
from giemsa.adam.datasets import Datasets
from giemsa.adam.definition import Definition, Variable
from giemsa.files.write.dataset_json import METADATA_OID, STUDY_OID, now
from giemsa.files.write.table import Column, OutputTable
from giemsa.output.define_elements import (
    data_type,
    dataset_class,
    decodes,
    description,
    legal,
    parameters_by_column,
    translated,
)
from giemsa.sdtm.tidy import KEYS

STANDARD_OID = "STD.ADAMIG"
CHECKED = (
    "A dataset names this standard only if it passed giemsa's own check of its structure: required "
    "variables, names, labels, flags, parameters, baselines and times to event. It has not been "
    "checked against CDISC's full conformance rules."
)
NAMESPACES = {"def": "http://www.cdisc.org/ns/def/v2.1", "xlink": "http://www.w3.org/1999/xlink"}


def write_define(
    datasets: Datasets,
    tables: Sequence[OutputTable],
    continued: Mapping[str, Mapping[str, Sequence[str]]],
    extension: str,
    path: Path,
) -> None:
    """Describe `tables` as they stand in the files with that extension."""
    ns_registry.NamespaceRegistry("odm", "http://www.cdisc.org/ns/odm/v1.3", is_default=True)
    for prefix, uri in NAMESPACES.items():
        ns_registry.NamespaceRegistry(prefix, uri)
    document = _Document(legal(datasets.plan.title))
    for table in tables:
        name = table.name.lower()
        faults = conformance.departures(name, table.frame, table.labels, datasets["adsl"])
        document.add(table, datasets.definitions[name], continued.get(name, {}), extension, faults)
    studies = legal(", ".join(sorted(datasets["adsl"]["STUDYID"].dropna().unique())) or "None")
    study = odm.GlobalVariables(
        StudyName=odm.StudyName(_content=studies),
        StudyDescription=odm.StudyDescription(_content=legal(datasets.plan.title)),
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
            OID=STANDARD_OID,
            Name="ADaMIG",
            Type="IG",
            Version="1.3",
            Status="Final",
            CommentOID=self._comment(STANDARD_OID, CHECKED),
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
        table: OutputTable,
        definition: Definition,
        continued: Mapping[str, Sequence[str]],
        extension: str,
        faults: Sequence[str],
    ) -> None:
        variables = dict(definition.variables)
        for name, further in continued.items():
            rule = f"The text of {name} that goes past the 200 bytes of a transport file."
            variables |= dict.fromkeys(further, Variable(name, rule))
        references, held = [], parameters_by_column(table, definition)
        for number, column in enumerate(table.columns, start=1):
            oid = table.item_oid(column.name)
            variable = variables.get(column.name, Variable(column.label, column.label))
            reference: dict[str, Any] = {"OrderNumber": number}
            if column.name in table.keys:
                reference["KeySequence"] = table.keys.index(column.name) + 1
            links = self._codes(oid, decodes(table, column, definition), column.levels)
            if column.name in held:
                links["ValueListRef"] = self._values(table, column, held[column.name])
            references.append(self._item(oid, column, variable, reference, links))
        file = f"{table.name.lower()}.{extension}"
        said = {"IsNonStandard": "Yes"} if faults else {"StandardOID": STANDARD_OID}
        notes = ["The dataset departs from ADaM.", *faults] if faults else []
        if table.frame.empty:
            said["HasNoData"] = "Yes"
            notes.insert(0, definition.why_empty or "No record met the definition.")
        if notes:
            said["CommentOID"] = self._comment(table.group_oid, " ".join(notes))
        self._keep(
            odm.ItemGroupDef(
                OID=table.group_oid,
                Name=table.name,
                SASDatasetName=table.name,
                Repeating="No" if set(table.keys) <= set(KEYS) else "Yes",
                IsReferenceData="No",
                Purpose="Analysis",
                Structure=f"One record per {', '.join(table.keys)}",
                ArchiveLocationID=f"LF.{table.name}",
                **said,
                Description=description(definition.label),
                ItemRef=references,
                Class=dataset_class(table),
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
        notes = [variable.why_empty] if variable.why_empty else []
        if variable.origin == "Predecessor":
            origin["Description"] = description(rule)
        elif variable.origin == "Assigned":
            origin["Source"] = "Sponsor"
            notes.insert(0, rule)
        else:
            origin["Source"] = "Sponsor"
            method = {"Name": f"Derivation of {oid.removeprefix('IT.')}", "Type": "Computation"}
            reference["MethodOID"] = self._keep(
                odm.MethodDef(OID=f"MT.{oid}", **method, Description=description(rule))
            )
        fields = {"OID": oid, "Name": column.name, **data_type(column)}
        if len(column.name) <= 8:
            fields["SASFieldName"] = column.name
        if notes:
            fields["CommentOID"] = self._comment(oid, " ".join(notes))
        fields["Description"] = description(column.label)
        children = {"Origin": [odm.Origin(**origin)], **links}
        order = [name for name in ("CodeListRef", "Origin", "ValueListRef") if name in children]
        self._keep(odm.ItemDef(**fields, **{name: children[name] for name in order}))
        return odm.ItemRef(
            ItemOID=oid, Mandatory="Yes" if column.name in KEYS else "No", **reference
        )

    def _values(
        self, table: OutputTable, column: Column, parameters: Mapping[str, Variable]
    ) -> Any:
        """Value-level metadata: what the column means for each parameter."""
        references = []
        for number, (code, parameter) in enumerate(parameters.items(), start=1):
            oid = legal(table.item_oid(f"{column.name}.{code}"))
            check = odm.RangeCheck(
                Comparator="EQ",
                SoftHard="Soft",
                ItemOID=table.item_oid("PARAMCD"),
                CheckValue=[odm.CheckValue(_content=legal(code))],
            )
            where = self._keep(odm.WhereClauseDef(OID=f"WC.{oid}", RangeCheck=[check]))
            reference = {
                "OrderNumber": number,
                "WhereClauseRef": [odm.WhereClauseRef(WhereClauseOID=where)],
            }
            own = column.values[table.frame["PARAMCD"] == code]
            links = self._codes(oid, {}, parameter.levels if column.kind == "text" else ())
            part = Column(column.name, parameter.label, own)
            references.append(self._item(oid, part, parameter, reference, links))
        values = odm.ValueListDef(OID=f"VL.{table.name}.{column.name}", ItemRef=references)
        return odm.ValueListRef(ValueListOID=self._keep(values))

    def _codes(
        self, oid: str, meanings: Mapping[str, str], levels: Sequence[str]
    ) -> dict[str, Any]:
        items: dict[str, list[Any]] = {"CodeListItem": [], "EnumeratedItem": []}
        for number, code in enumerate(meanings or levels, start=1):
            fields = {"CodedValue": legal(code), "OrderNumber": number}
            if meanings:
                decode = odm.Decode(TranslatedText=translated(meanings[code]))
                items["CodeListItem"].append(odm.CodeListItem(**fields, Decode=decode))
            else:
                items["EnumeratedItem"].append(odm.EnumeratedItem(**fields))
        if not any(items.values()):
            return {}
        name = oid.removeprefix("IT.")
        codes = odm.CodeList(
            OID=f"CL.{name}", Name=name, DataType="text", IsNonStandard="Yes", **items
        )
        return {"CodeListRef": odm.CodeListRef(CodeListOID=self._keep(codes))}

    def _comment(self, about: str, text: str) -> str:
        return self._keep(odm.CommentDef(OID=f"COM.{about}", Description=description(text)))

    def _keep(self, element: Any) -> str:
        self.parts[type(element).__name__].append(element)
        return str(element.OID)
