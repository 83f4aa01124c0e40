"""From files or DataFrames to a loaded export."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

from giemsa import columns, findings
from giemsa.errors import FileError, NoDomains
from giemsa.files.frames import from_frame
from giemsa.files.options import ReadOptions
from giemsa.files.reading import Reading, read_tables
from giemsa.files.table import Ignored, RawTable, take_rows
from giemsa.sdtm import matching, side_tables
from giemsa.sdtm.cells import Conversion, cleaned
from giemsa.sdtm.domains import domain
from giemsa.sdtm.export import Export, SourceDataset
from giemsa.sdtm.labelled import with_labels_read
from giemsa.sdtm.look_alikes import look_alikes
from giemsa.sdtm.stacking import stack
from giemsa.sdtm.supplemental import join_all

_NAMES_SHOWN = 5


def load(
    source: str | Path | Mapping[str, pd.DataFrame], options: ReadOptions | None = None
) -> Export:
    """Load a folder, zip, workbook or single file, or DataFrames by domain code."""
    if isinstance(source, Export):
        return source
    options = options or ReadOptions()
    reading = _read(source, options)
    inputs = {entry["file"]: dict(entry) for entry in reading.inputs}
    tables = [_upper_case(table) for table in reading.tables]
    side = side_tables.gather(tables, options, inputs)
    ignored = list(reading.ignored)
    found: list[pd.DataFrame] = []
    sources: list[SourceDataset] = []
    parts: dict[str, list[pd.DataFrame]] = {}
    for table in tables:
        if matching.side_table_name(table.name):
            found += table.findings
            continue
        codes = matching.domains_of(table)
        if not codes:
            reason = "Neither its name nor a DOMAIN column says which domain it holds."
            ignored.append(Ignored(table.file, reason, doubtful="USUBJID" in table.cells))
            continue
        found += table.findings
        inputs[table.file]["domain"] = " ".join(codes)
        for code, part in _by_domain(table, codes):
            clean, spellings = cleaned(with_labels_read(part, domain(code)), domain(code))
            found += clean.findings[len(part.findings) :]
            conversion = Conversion(clean, domain(code), options)
            parts.setdefault(code, []).append(conversion.run())
            found += conversion.findings
            inputs[table.file] |= conversion.choices | ({"missing": spellings} if spellings else {})
            sources.append(side_tables.described(clean, code, side))
    if not parts:
        raise _nothing_found(source, ignored)
    stacked = {}
    for code in sorted(parts):
        stacked[code], about_stacking = stack(parts.pop(code), domain(code))
        found += about_stacking
    domains, about_qualifiers = join_all(stacked, options)
    found += look_alikes(domains)
    for each in ignored:
        inputs.setdefault(each.file, {"file": each.file})["ignored"] = each.reason
    return Export(
        domains=domains,
        sources=tuple(sources),
        findings=findings.collect([*found, *about_qualifiers, *map(_about_ignored, ignored)]),
        inputs=tuple(inputs[file] for file in sorted(inputs)),
        tables=side,
        paths=_paths(source, inputs),
        defines=reading.defines,
    )


def _paths(source: object, inputs: Mapping[str, Mapping[str, Any]]) -> tuple[Path, ...]:
    if not isinstance(source, str | Path):
        return ()
    root = Path(source).resolve()
    read = [root / file for file, entry in inputs.items() if "domain" in entry]
    return (root, *read) if root.is_dir() else (root,)


def _read(source: str | Path | Mapping[str, pd.DataFrame], options: ReadOptions) -> Reading:
    if isinstance(source, str | Path):
        return read_tables(source, options, headings=matching.HEADINGS, needed=matching.is_needed)
    if not isinstance(source, Mapping) or not all(
        isinstance(frame, pd.DataFrame) for frame in source.values()
    ):
        raise FileError("Give a path, or DataFrames by domain code, as in {'DM': dm, 'LB': lb}.")
    choices = {"format": "DataFrame"}
    tables = [from_frame(str(name), str(name), frame, choices) for name, frame in source.items()]
    inputs = [{"file": t.file, "records": len(t.cells), **t.choices} for t in tables]
    return Reading(tuple(tables), (), tuple(inputs))


def _upper_case(table: RawTable) -> RawTable:
    def upper(described: Mapping[str, Any]) -> dict[str, Any]:
        return {name.strip().upper(): value for name, value in described.items()}

    renamed = {name: name.upper() for name in table.names if name != name.upper()}
    return replace(
        table,
        cells=table.cells.rename(columns=renamed) if renamed else table.cells,
        labels=upper(table.labels),
        types=upper(table.types),
        lengths=upper(table.lengths),
        written=upper(table.written),
        codes=upper(table.codes),
    )


def _by_domain(table: RawTable, codes: list[str]) -> Iterator[tuple[str, RawTable]]:
    if len(codes) == 1:
        yield codes[0], table
        return
    stated = columns.upper(table.cells["DOMAIN"])
    if not stated.isin(codes).all():
        row = table.cells[findings.ROW][~stated.isin(codes)].iloc[0]
        raise FileError(f"{table.file} holds several domains, and row {row} has no DOMAIN. Add it.")
    for code in codes:
        cells = take_rows(table.cells, stated == code)
        unused = [name for name in table.names if cells[name].isna().all()]
        yield code, replace(table, name=code, cells=cells.drop(columns=unused), written={})


def _about_ignored(ignored: Ignored) -> pd.DataFrame:
    return findings.general(
        "FILE-IGNORED",
        "warning" if ignored.doubtful else "note",
        f"{ignored.file} was ignored. {ignored.reason} What it holds was set aside.",
        file=ignored.file,
        effect="set aside",
    )


def _nothing_found(source: object, ignored: list[Ignored]) -> FileError:
    place = str(source) if isinstance(source, str | Path) else "The mapping"
    seen = "".join(f" {each.file} was ignored. {each.reason}" for each in ignored[:_NAMES_SHOWN])
    return NoDomains(
        f"{place} holds no SDTM domain{'' if ignored else ': it is empty'}. Each domain is a file "
        f"or sheet named for it, such as DM.csv, or one with a DOMAIN column.{seen}"
    )
