"""What a contributor's define.xml, of version 1 or 2, declares of its datasets."""

from dataclasses import dataclass
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat


class UnreadableDefineError(ValueError):
    """Its text says why, as the end of a sentence."""


@dataclass(frozen=True)
class DeclaredVariable:
    type: str
    length: int | None
    mandatory: bool
    codes: frozenset[str]


@dataclass(frozen=True)
class DeclaredDataset:
    variables: dict[str, DeclaredVariable]
    keys: list[str]
    has_data: bool


def read_define(content: bytes) -> dict[str, DeclaredDataset]:
    """The datasets by upper-case name."""
    root = _parse(content)
    items = {item.get("OID"): item for item in root.iter("ItemDef")}
    codelists = {
        codelist.get("OID"): frozenset(
            code.strip() for each in codelist if (code := each.get("CodedValue")) is not None
        )
        for codelist in root.iter("CodeList")
    }
    datasets = {}
    for group in root.iter("ItemGroupDef"):
        variables, keys = {}, []
        for reference in group.findall("ItemRef"):
            if (item := items.get(reference.get("ItemOID"))) is None:
                continue
            name, length = item.get("Name", "").upper(), item.get("Length", "")
            lists = [codelists.get(each.get("CodeListOID")) for each in item.findall("CodeListRef")]
            variables[name] = DeclaredVariable(
                type=item.get("DataType", "text").lower(),
                length=int(length) if length.isdecimal() and len(length) < 10 else None,
                mandatory=reference.get("Mandatory") == "Yes"
                and reference.get("HasNoData") != "Yes",
                codes=next(filter(None, lists), frozenset()),
            )
            keys += [name] if reference.get("KeySequence") else []
        keys = keys or group.get("DomainKeys", "").upper().replace(",", " ").split()
        declared = DeclaredDataset(variables, keys, group.get("HasNoData") != "Yes")
        datasets[group.get("Name", "").upper()] = declared
    if not datasets:
        raise UnreadableDefineError("it declares no dataset")
    return datasets


def _parse(content: bytes) -> Element:
    """The tree, without namespace prefixes. Entities need a DOCTYPE, so none can be declared."""
    builder, parser = TreeBuilder(), expat.ParserCreate()

    def local(name: str) -> str:
        return name.rpartition(":")[2]

    def refuse(*_: object) -> None:
        raise UnreadableDefineError("it has a DOCTYPE, which Define-XML does not use")

    parser.StartDoctypeDeclHandler = refuse
    parser.StartElementHandler = lambda name, attributes: builder.start(
        local(name), {local(key): value for key, value in attributes.items()}
    )
    parser.EndElementHandler = lambda name: builder.end(local(name))
    try:
        parser.Parse(content, True)
    except UnreadableDefineError:
        raise
    except (expat.ExpatError, LookupError, ValueError) as error:
        raise UnreadableDefineError(f"it is not well-formed XML ({error})") from None
    return builder.close()
