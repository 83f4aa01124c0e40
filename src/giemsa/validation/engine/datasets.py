"""The datasets of an export as rules see them: as written, by class, and study by study."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property, partial

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.errors import InsufficientData
from giemsa.findings import FILE, RECORD, ROW
from giemsa.sdtm.domains import domain, provenance_columns
from giemsa.sdtm.export import Export, SourceDataset
from giemsa.validation.engine import keys
from giemsa.validation.engine.rule import Scope
from giemsa.validation.engine.rule_dataset import (
    Array,
    Places,
    RuleDataset,
    filled,
    plain_numbers,
    stack,
)
from giemsa.validation.engine.vocabulary import class_name, standard_domains, vocabulary

SUPPLEMENTS = ("SUPP", "SQ")


@dataclass(frozen=True, eq=False)
class File:
    source: SourceDataset
    number: int
    size: int | None  # in bytes
    is_described: bool  # by a `_variables` table

    @cached_property
    def variables(self) -> list[str]:
        ours = (FILE, RECORD, ROW, *provenance_columns())
        return [name for name in self.source.cells if name not in ours]

    @cached_property
    def name(self) -> str:
        """LBCH for a split dataset, and plain DM for `DM 2025-11-20.csv`."""
        return self.source.name if self.source.name.isalnum() else self.source.domain

    @property
    def is_supplement(self) -> bool:
        return self.source.domain.startswith(SUPPLEMENTS) and len(self.source.domain) > 2

    @property
    def parent(self) -> str:
        """The domain that a supplement qualifies."""
        return self.source.domain.removeprefix("SUPP").removeprefix("SQ")

    @property
    def is_associated(self) -> bool:
        """Whether it is about associated persons."""
        return self.parent.startswith("AP") or "APID" in self.variables

    @property
    def prefix(self) -> str:
        code = self.source.domain
        if self.is_supplement or code.startswith(("REL", "APREL", "POOLDEF")):
            return ""
        return code[2:] if self.is_associated and len(code) >= 4 else code

    @cached_property
    def kind(self) -> str | None:
        """Its class."""
        if self.is_supplement:
            return "RELATIONSHIP"
        known = vocabulary()
        for name, domains in [*known["classes"].items(), *known["model classes"].items()]:
            if self.source.domain in domains or self.prefix in domains:
                return str(name)
        topics = known["topics"].items()
        return next((name for topic, name in topics if self.prefix + topic in self.variables), None)

    def type_of(self, variable: str) -> str:
        """As the file states it, else as SDTM does."""
        if stated := self.source.variable_types.get(variable):
            return stated
        known = domain(self.source.domain).variable(variable)
        return "Num" if known and known.numeric else "Char"

    def written(self, name: str) -> pd.Series:
        """The column with its spaces and its spellings of missing."""
        cells = self.source.written.get(name, self.source.cells[name])
        return columns.as_text(cells).reset_index(drop=True)

    @cached_property
    def table(self) -> RuleDataset:
        size = len(self.source.cells)
        builders = {name: cache(partial(self._column, name)) for name in self.variables}
        return RuleDataset(self.source.domain, self.prefix, builders, self.places(np.arange(size)))

    def places(self, positions: Array) -> Places:
        return Places(np.full(len(positions), self.number, np.int32), positions)

    def _column(self, name: str) -> pd.Series:
        # Where `_variables` says that a column is text, `NA` and spaces are what its writer meant.
        if self.is_described and self.source.variable_types.get(name) == "Char":
            return self.written(name)
        cells = columns.text(self.source.cells, name).reset_index(drop=True)
        return plain_numbers(cells) if self.type_of(name) == "Num" else cells

    def is_named(self, names: Iterable[str]) -> bool:
        own = {"ALL", self.source.domain, self.name}
        if self.is_supplement:
            own |= {"SUPP--", "SQ--", "SUPPQUAL"}
        if self.is_associated:
            own |= {"AP--", "APFA--"}
        return not own.isdisjoint(names)

    def is_in(self, scope: Scope) -> bool:
        kinds = {"ALL", self.kind, "FINDINGS" if self.kind == "FINDINGS ABOUT" else None}
        if not kinds & {class_name(name) for name in scope.classes.include or ["ALL"]}:
            return False
        if kinds & {class_name(name) for name in scope.classes.exclude}:
            return False
        split, wanted = self.name != self.source.domain, scope.domains.include_split_datasets
        if split and wanted is False:
            return False
        if self.is_named([*scope.domains.exclude, *scope.datasets.exclude]):
            return False
        if split and wanted:
            return True
        named = self.is_named(scope.domains.include or ([] if wanted else ["ALL"]))
        return named and self.is_named(scope.datasets.include or ["ALL"])


class Datasets:
    """Every file of an export. The files of one domain are read as one table."""

    def __init__(self, export: Export) -> None:
        sizes = {entry["file"]: entry.get("bytes") for entry in export.inputs}
        described = "variables" in export.tables
        self.files = [
            File(source, number, sizes.get(source.file), described)
            for number, source in enumerate(export.sources)
        ]
        self.domains: dict[str, list[File]] = {}
        for file in self.files:
            self.domains.setdefault(file.source.domain, []).append(file)
        self._tables: dict[tuple[File, ...], RuleDataset] = {}

    def table(self, files: Iterable[File]) -> RuleDataset:
        chosen = tuple(files)
        if chosen not in self._tables:
            self._tables[chosen] = stack([file.table for file in chosen])
        return self._tables[chosen]

    def named(self, name: str) -> list[File]:
        return [file for file in self.files if file.is_named([name])]

    def require(self, name: str) -> RuleDataset:
        if not (files := self.named(name)):
            raise InsufficientData(f"the export has no {name}")
        return self.table(files)

    def is_qualified(self, name: str) -> bool:
        """Whether it is written like `DM.AGE`."""
        first = name.partition(".")[0]
        return "." in name and (first in self.domains or first in standard_domains())

    def in_scope(self, scope: Scope) -> list[list[File]]:
        if scope.domains.include_split_datasets:
            return [[file] for file in self.files if file.is_in(scope)]
        chosen = ([file for file in each if file.is_in(scope)] for each in self.domains.values())
        return [files for files in chosen if files]

    def study_key(self, names: Iterable[str], *tables: RuleDataset) -> list[str]:
        """STUDYID, if these keys alone would mix the records of different studies."""
        if "STUDYID" in names or not all("STUDYID" in table for table in tables):
            return []
        needed = self._studies_share_identifiers if "USUBJID" in names else self.is_pooled
        return ["STUDYID"] if needed else []

    def studies_lacking(self, needed: RuleDataset, table: RuleDataset) -> list[str]:
        """The studies of a pool that are in `table` and have no record in `needed`."""
        if not self.study_key([], needed, table):
            return []
        pool = set(self.require("DM")["STUDYID"].dropna().unique())
        return sorted(
            pool.intersection(table["STUDYID"].unique()) - set(needed["STUDYID"].unique())
        )

    @cached_property
    def is_pooled(self) -> bool:
        return "DM" in self.domains and self.require("DM").get("STUDYID").nunique() > 1

    @cached_property
    def _studies_share_identifiers(self) -> bool:
        if not self.is_pooled:
            return False
        subjects = self.require("DM")
        study, subject = subjects["STUDYID"], subjects.get("USUBJID")
        distinct = keys.firsts(keys.groups([study, subject], subjects.size))
        return bool(subject[distinct & filled(study) & filled(subject)].duplicated().any())

    def in_dialects(self, dialects: Iterable[str], study: pd.Series) -> Array:
        """Whether each of these studies is in one of the dialects."""
        if self.is_pooled:
            iddo = np.asarray(study.isin(self._iddo_studies))
        else:
            iddo = np.full(len(study), bool(self._iddo_studies))
        return np.where(iddo, "iddo" in dialects, "standard" in dialects)

    @cached_property
    def _iddo_studies(self) -> set[str]:
        files = [file for file in self.files if file.is_named(vocabulary()["iddo domains"])]
        return {study for file in files for study in file.table.get("STUDYID").unique()}
