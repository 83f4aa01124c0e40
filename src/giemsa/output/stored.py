"""An output folder opened again, to look at one subject without loading everyone."""

import zipfile
from dataclasses import fields
from pathlib import Path
from typing import Any

import pandas as pd

from giemsa import findings
from giemsa.adam.definition import WHY_EMPTY, Definition, Variable
from giemsa.errors import FileError, GiemsaError, suggest
from giemsa.files.write import manifest
from giemsa.output.rows import READERS, Wanted
from giemsa.sdtm.tidy import KEYS

MAX_COMPARED = 20_000


class StoredOutput:
    def __init__(self, folder: str | Path) -> None:
        self.folder = Path(folder)
        # Files read so far that were edited or cut short after they were written.
        self.altered: set[Path] = set()
        content = manifest.read(self.folder)
        if content is None or not isinstance(content.get("datasets"), dict):
            cause = (
                "was not written by" if self.folder.exists() else "does not exist. Write it with"
            )
            raise FileError(f"{folder} {cause} `giemsa derive` or `giemsa run`.")
        try:
            self.plan: dict[str, Any] = content["plan"]
            self._datasets = content["datasets"]
            self.definitions = {name: _definition(each) for name, each in self._datasets.items()}
        except (KeyError, TypeError, AttributeError):
            raise FileError(f"{self.folder / manifest.NAME} is damaged. Derive again.") from None

    def find(self, usubjid: str, study: str | None = None) -> Wanted:
        """The keys of the one subject meant."""
        studies = sorted(self.rows("adsl", {"USUBJID": usubjid})["STUDYID"])
        if not studies:
            everyone = self.rows("adsl", {}, KEYS)
            known = everyone["USUBJID"][everyone["STUDYID"] == study]
            hint = _nearest(usubjid, known if len(known) else everyone["USUBJID"])
            raise GiemsaError(f"There is no subject '{usubjid}' in {self.folder}.{hint}")
        if study is None and len(studies) > 1:
            raise GiemsaError(
                f"{len(studies)} studies have a subject '{usubjid}': {', '.join(studies)}. "
                "Say which with --study."
            )
        if study is not None and study not in studies:
            raise GiemsaError(
                f"Study '{study}' has no subject '{usubjid}', who is in {', '.join(studies)}."
            )
        return {"STUDYID": study or studies[0], "USUBJID": usubjid}

    def rows(self, dataset: str, wanted: Wanted, names: list[str] | None = None) -> pd.DataFrame:
        """The rows whose columns have the values `wanted`, from the quickest format there is."""
        paths = (self.folder / "adam" / f"{dataset}.{extension}" for extension in READERS)
        path = next((path for path in paths if path.is_file()), None)
        if path is None:
            raise FileError(f"{dataset} is missing from {self.folder / 'adam'}. Derive again.")
        entry = self._datasets[dataset]
        if path.stat().st_size != entry.get("bytes", {}).get(path.suffix[1:]):
            self.altered.add(path)
        types = {name: entry["types"][name] for name in names or entry["types"]}
        continued = entry["continued_in_xpt"] if path.suffix == ".xpt" else {}
        return read_typed(path, wanted, types, continued)

    def findings(self, subject: Wanted) -> pd.DataFrame:
        """The findings about one subject."""
        # The message says the effect too, and folders of 1.0.0 have no column for it.
        names = [name for name in findings.COLUMNS if name != "effect"]
        path, types = self.folder / "findings.csv", dict.fromkeys(names, "text")
        return read_typed(path, subject, types, {})


def read_typed(
    path: Path, wanted: Wanted, types: dict[str, str], continued: dict[str, list[str]]
) -> pd.DataFrame:
    parts = {name: [name, *continued.get(name, ())] for name in types}
    try:
        raw = READERS[path.suffix[1:]](path, wanted, [n for names in parts.values() for n in names])
        return pd.DataFrame({name: _typed(raw[parts[name]], kind) for name, kind in types.items()})
    except (OSError, ValueError, LookupError, zipfile.BadZipFile) as error:
        cause = str(error).partition("\n")[0][:200]
        raise FileError(f"{path} is not as giemsa wrote it ({cause}). Derive again.") from None


def _typed(parts: pd.DataFrame, kind: str) -> pd.Series:
    values = parts.iloc[:, 0]
    if kind == "text":
        values = values.astype("str")
        for name in parts.columns[1:]:
            values = values + parts[name].astype("str")
    values = values.mask(values == "") if values.dtype.kind == "O" else values
    if kind in ("date", "datetime"):
        values = pd.to_datetime(values, format="ISO8601").astype("datetime64[s]")
    return (values.astype(float) if kind == "number" else values).reset_index(drop=True)


def _definition(entry: dict[str, Any]) -> Definition:
    def variables(part: str) -> dict[str, Variable]:
        return {name: _variable(each) for name, each in entry[part].items()}

    return Definition(
        entry["label"],
        tuple(entry["keys"]),
        variables("variables"),
        variables("parameters"),
        entry[WHY_EMPTY],
    )


def _variable(entry: dict[str, Any]) -> Variable:
    """A later version may say more of a variable within the same format."""
    entry = entry | {"why_empty": entry.get(WHY_EMPTY)}
    known = {each.name: entry[each.name] for each in fields(Variable) if each.name in entry}
    return Variable(**{**known, "levels": tuple(known.get("levels", ()))})


def _nearest(usubjid: str, known: pd.Series) -> str:
    """People give the end of an identifier, or mistype one part of it."""
    lower, word = known.str.lower(), usubjid.lower()
    half = len(word) // 2
    for near in (lower == word, lower.str.endswith(word)):
        if near.any():
            return f" Did you mean '{min(known[near], key=len)}'?"
    if len(known) > MAX_COMPARED:
        known = known[lower.str.startswith(word[:half]) | lower.str.endswith(word[half:])]
    example = f" Identifiers look like '{known.iloc[0]}'." if len(known) else ""
    return suggest(usubjid, known.head(MAX_COMPARED)) or example
