"""What the server and its worker agree on: a job's folders, and what was chosen on the form."""

from dataclasses import dataclass, field

UPLOADS, SCRATCH, RESULTS = "uploads", "scratch", "results"
FILE_FIELDS = DATA, MAPPING, PLAN, ANSWERS = "data", "mapping", "plan", "answers"
FINDINGS = "findings.parquet"
DRAFT = "draft"


@dataclass(frozen=True)
class Choices:
    """Each of `mapping` and `plan` is a built-in name, or a path within the job's folder."""

    data: str
    mapping: str | None
    plan: str | None
    changes: list[str]
    analyse: bool
    answers: list[str] = field(default_factory=list)
