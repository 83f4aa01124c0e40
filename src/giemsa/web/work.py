"""The work on one upload, in the job's folder. Each line of output tells the server of progress."""

import json
import os
import shutil
import sys
import threading
import zipfile
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path

from giemsa import findings, pipeline
from giemsa.errors import GiemsaError, NoDomains, PlanError
from giemsa.files import scratch
from giemsa.files.yaml import read_yaml
from giemsa.mapping import standardise
from giemsa.mapping.draft import draft_mapping
from giemsa.mapping.spec import Mapping
from giemsa.output import validation as validation_output
from giemsa.plan import built_in_plans
from giemsa.plurals import counted
from giemsa.settings.nested import listed
from giemsa.validation.result import Validation
from giemsa.validation.summary import query_tally
from giemsa.web.layout import DATA, DRAFT, FILE_FIELDS, FINDINGS, RESULTS, SCRATCH, UPLOADS, Choices

DOWNLOADS = {
    "mapping.yaml": ("Draft mapping", "Review each guess, then upload it"),
    "queries.xlsx": ("Query workbook", "The findings, to answer"),
    "validation.html": ("Validation report", "Findings and queries, on one page"),
    "sdtm.zip": ("SDTM", "With the account of what was left out"),
    "datasets.zip": ("Datasets", "Analysis datasets and results, as CSV"),
    "report.html": ("Report", "One page that opens offline"),
    "tables.xlsx": ("Report tables", "The same tables, for Excel"),
}
QUERIES_SHOWN = 200
RAW_ADVICE = (
    "If this is your own spreadsheet, it needs a mapping that says what its columns hold. giemsa "
    "can draft a mapping for you."
)


class Work:
    def __init__(self, choices: Choices, tell: Callable[..., None]) -> None:
        self.choices, self.tell = choices, tell
        of_mapping = Mapping.model_fields.keys() - {"tables"} if choices.mapping else ()
        self.raw_changes = [c for c in choices.changes if _section(c) in of_mapping]
        self.changes = [c for c in choices.changes if _section(c) not in of_mapping]

    def do(self) -> None:
        if self.choices.mapping == DRAFT:
            self._draft()
            return
        _refuse_other_files(self.choices.plan, self.changes)
        export = Path(self.choices.data)
        if self.choices.mapping is not None:
            export = self._standardise(self.choices.mapping)
        self._validate(export)
        try:
            self._run(export)
        except GiemsaError as error:
            raise GiemsaError(f"The files were checked, but gave no datasets. {error}") from None

    def _step(self, step: str) -> None:
        self.tell(steps=[step])

    def _offer(self, *names: str) -> None:
        fields = ("name", "title", "about")
        self.tell(downloads=[dict(zip(fields, (n, *DOWNLOADS[n]), strict=True)) for n in names])

    def _draft(self) -> None:
        self._step("Drafting a mapping")
        text = draft_mapping(self.choices.data, self.raw_changes)
        Path(RESULTS, "mapping.yaml").write_text(text, encoding="utf-8")
        self.tell(
            summary="Open the draft in a text editor. Check each guess, correct what is wrong and "
            "delete its line. Then choose “Raw, and I have a mapping”, and check the files again."
        )
        self._offer("mapping.yaml")

    def _standardise(self, mapping: str) -> Path:
        self._step("Standardising")
        folder = Path(SCRATCH, "sdtm")
        standardise(self.choices.data, mapping, settings=self.raw_changes).write(folder)
        _pack(folder, "sdtm.zip")
        self._offer("sdtm.zip")
        return folder

    def _validate(self, export: Path) -> None:
        plan, changes = self.choices.plan, self.changes
        try:
            validation = pipeline.examine(
                export, plan, settings=changes, waivers=self.choices.answers, progress=self._step
            )
        except NoDomains as error:
            self.tell(raw=True)
            raise GiemsaError(f"{error}\n{RAW_ADVICE}") from None
        self._step("Writing the query workbook")
        made = validation_output.files(validation)
        Path(RESULTS, "queries.xlsx").write_bytes(made["queries.xlsx"])
        Path(RESULTS, "validation.html").write_bytes(made["report.html"])
        self.tell(read=_what_was_read(validation), queries=_queries(validation))
        # A spreadsheet named for a domain is read as that domain, and then names no patient.
        self.tell(raw=self.choices.mapping is None and not validation.subjects.sum())
        found = findings.published(validation.findings)
        found.to_parquet(Path(RESULTS, FINDINGS))
        counts = {each: int((found["severity"] == each).sum()) for each in findings.SEVERITIES}
        tally = ", ".join(counted(n, each) for each, n in counts.items())
        self.tell(counts=counts, summary=f"{tally}, by the plan {validation.plan.name}.")
        self._offer("queries.xlsx", "validation.html")

    def _run(self, export: Path) -> None:
        folder, choices = Path(SCRATCH, "out"), self.choices
        pipeline.run(
            export,
            folder,
            choices.plan,
            settings=self.changes,
            analyses=choices.analyse,
            progress=self._step,
        )
        _pack(folder, "datasets.zip")
        reports = ["report.html", "tables.xlsx"] if choices.analyse else []
        for name in reports:
            shutil.move(folder / name, Path(RESULTS, name))
        self._offer("datasets.zip", *reports)


def _what_was_read(validation: Validation) -> str:
    subjects, export = validation.subjects, validation.export
    studies = ", ".join(subjects.index[:12]) + ", ..." * (len(subjects) > 12)
    domains = ", ".join(f"{code} {len(rows):,}" for code, rows in export.items())
    return (
        f"Read {counted(int(subjects.sum()), 'patient')} in "
        f"{counted(len(subjects), 'study', 'studies')}{f' ({studies})' if studies else ''}, and "
        f"{counted(len(export), 'domain')} with these records: {domains}."
    )


def _queries(validation: Validation) -> dict[str, object]:
    """With a first upload every query is new, and the findings say it all."""
    table = validation.queries.table
    shown = table.head(QUERIES_SHOWN if validation.earlier else 0)
    more = " The workbook lists them all." * (0 < len(shown) < len(table))
    return {
        "tally": f"Queries: {query_tally(validation)}.{more}",
        "rows": shown.astype("str").fillna("").to_dict("records"),
    }


def _section(change: str) -> str:
    return change.partition("=")[0].partition(".")[0].strip()


def _refuse_other_files(plan: str | None, changes: list[str]) -> None:
    """An uploaded plan may read what came with it, and nothing else on this machine."""
    if any(_section(change) in ("tables", "extends") for change in changes):
        raise PlanError("On this page, `tables` and `extends` belong in a plan file.")
    raw = read_yaml(Path(plan)) if plan and plan.startswith(UPLOADS) else None
    if not isinstance(raw, dict):
        return
    parents, tables = raw.get("extends", []), raw.get("tables")
    for parent in listed(parents):
        if parent not in built_in_plans():
            raise PlanError(f"On this page a plan can extend only a built-in plan, not '{parent}'.")
    uploaded = [path.name for path in Path(plan or "").parent.iterdir()]
    for table in tables.values() if isinstance(tables, dict) else ():
        file = table.get("file") if isinstance(table, dict) else None
        if file is not None and file not in uploaded:
            raise PlanError(f"The plan names the file '{file}'. Choose it together with the plan.")


def _pack(folder: Path, name: str) -> None:
    with zipfile.ZipFile(Path(RESULTS, name), "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(folder.rglob("*")):
            archive.write(path, path.relative_to(folder))


def _end_with_server() -> None:
    """The server holds our input open. If it is killed, nobody else will delete the upload."""
    os.read(sys.stdin.fileno(), 1)
    shutil.rmtree(Path.cwd(), ignore_errors=True)
    os._exit(1)


def main() -> None:
    threading.Thread(target=_end_with_server, daemon=True).start()
    server = sys.stdout

    def tell(**message: object) -> None:
        print(json.dumps(message), file=server, flush=True)

    try:
        with redirect_stdout(sys.stderr), scratch.room():
            Work(Choices(**json.loads(sys.argv[1])), tell).do()
    except (GiemsaError, OSError) as error:
        tell(error=_without_paths(str(error)))


def _without_paths(message: str) -> str:
    for folder in (Path.cwd() / UPLOADS, Path(UPLOADS)):
        for field in FILE_FIELDS:
            message = message.replace(f"{folder / field}{os.sep}", "")
    return message.replace(str(Path(UPLOADS, DATA)), "The upload")


if __name__ == "__main__":
    main()
