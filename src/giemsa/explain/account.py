"""The explanation, in sections. It follows the definitions, so any plan's datasets show."""

import math
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from giemsa.adam.definition import Definition, Variable
from giemsa.errors import GiemsaError, suggest
from giemsa.explain import cases, courses
from giemsa.explain.grounds import grounds, rule
from giemsa.explain.subject import FRAMING, Row, Subject, shown, sources
from giemsa.explain.timeline import RECORDS, timeline
from giemsa.settings.plan import reason_column


@dataclass(frozen=True)
class Entry:
    name: str
    text: str
    details: tuple[str, ...] = ()


@dataclass(frozen=True)
class Section:
    title: str
    entries: list[Entry]


def account(subject: Subject, only: Iterable[str] = ()) -> list[Section]:
    """Everything, or just the datasets, parameters and ADSL variables that `only` names."""
    wanted = _checked(subject, only)
    names = dict.fromkeys([*subject.plan["datasets"], *subject.definitions])
    others = [name for name in names if name in subject.rows and name not in ("adsl", "adsrc")]
    sections = [
        Section("Timeline (enrolment is day 0)", [] if wanted else _timeline(subject)),
        Section("Doses, planned and taken", [] if wanted else _courses(subject)),
        Section("Populations", list(_populations(subject, wanted))),
        *(_dataset(subject, name, wanted) for name in others),
        _section(subject, "adsl", _variables(subject, wanted)),
        Section("Findings", [] if wanted else _findings(subject)),
    ]
    return [section for section in sections if section.entries]


def _checked(subject: Subject, only: Iterable[str]) -> set[str]:
    known = {name.upper() for name in subject.definitions if name != "adsrc"}
    known |= {code for each in subject.definitions.values() for code in each.parameters}
    known |= {row["PARAMCD"] for rows in subject.rows.values() for row in rows if "PARAMCD" in row}
    known |= set(subject.definitions["adsl"].variables)
    wanted = {name.strip().upper() for each in only for name in each.split(",") if name.strip()}
    for name in sorted(wanted - known):
        raise GiemsaError(
            f"The subject has no dataset, parameter or variable '{name}'.{suggest(name, known)}"
        )
    return wanted


def _section(subject: Subject, dataset: str, entries: Iterable[Entry]) -> Section:
    return Section(f"{dataset.upper()}: {subject.definitions[dataset].label}", list(entries))


def _timeline(subject: Subject) -> list[Entry]:
    entries = []
    for moment in timeline(subject):
        days = "No day" if math.isinf(moment.first) else f"Day {shown(moment.first)}"
        days += f" to {shown(moment.last)}" if moment.last > moment.first else ""
        source = f"  [{sources(moment.rows)}]" if sources(moment.rows) else ""
        entries.append(Entry(days, f"{moment.kind}: {moment.text}{source}"))
    return entries or [Entry("", "No doses, smears, haemoglobin or adverse events.")]


def _courses(subject: Subject) -> list[Entry]:
    return [
        Entry(row.get("DRUG", "Unnamed drug"), courses.planned(row), courses.taken(row))
        for row in subject.where("adexplan")
    ]


def _populations(subject: Subject, wanted: Collection[str]) -> Iterator[Entry]:
    for flag, population in subject.plan["populations"].items():
        if not wanted or {"ADSL", flag, reason_column(flag)} & set(wanted):
            reason = subject.adsl.get(reason_column(flag))
            verdict = "included" if subject.adsl.get(flag) == "Y" else f"excluded. {reason}"
            why = grounds(subject, "adsl", flag, subject.definitions["adsl"].variables[flag])
            yield Entry(flag, f"{population['label']}: {verdict}", why)


def _variables(subject: Subject, wanted: Collection[str]) -> Iterator[Entry]:
    flags = subject.plan["populations"]
    elsewhere = {*flags, *map(reason_column, flags)}
    missing = []
    for name, variable in subject.definitions["adsl"].variables.items():
        if name in elsewhere or (wanted and name not in wanted and "ADSL" not in wanted):
            continue
        if name not in subject.adsl and not wanted:
            missing.append(name)
            continue
        text = f"{variable.label}: {shown(subject.adsl.get(name, 'no value'))}"
        if variable.origin == "Predecessor":
            yield Entry(name, f"{text}  [DM]")
        else:
            yield Entry(name, text, grounds(subject, "adsl", name, variable))
    if missing:
        yield Entry("No value", ", ".join(missing), (f"--only {missing[-1]} gives the rule.",))


def _dataset(subject: Subject, dataset: str, wanted: Collection[str]) -> Section:
    definition, named = subject.definitions[dataset], dataset.upper() in wanted
    entries, told = [], []
    for code, parameter in definition.parameters.items():
        if not wanted or named or code in wanted:
            told += (rows := subject.where(dataset, PARAMCD=code))
            entries.append(_endpoint(subject, dataset, code, parameter, rows))
    # Rows that no parameter of the plan accounts for are records, like those of ADLB.
    records = [
        row for row in subject.where(dataset) if row.get("PARAMCD") not in definition.parameters
    ]
    if not named and (wanted or dataset in RECORDS):
        records = [row for row in records if row.get("PARAMCD") in wanted]
    for row in records:
        source = f"  [{sources([row])}]" if "SRCDOM" in row else ""
        entries.append(Entry(row.get("PARAMCD", "Record"), _values(row) + source))
    if not entries and (named or not (wanted or dataset in RECORDS)):
        entries.append(Entry("", definition.why_empty or "The subject has no rows."))
    # An endpoint's usual columns are covered by its rule. Those that the plan adds have their own.
    added = subject.plan["datasets"].get(dataset, {}).get("variables", {})
    used = {name for row in records for name in row} | {
        n for row in told for n in row if n in added
    }
    legend = [
        f"{name}, {variable.label}: {variable.derivation}"
        for name, variable in definition.variables.items()
        if name in used - FRAMING
    ]
    if legend:
        entries.append(Entry("Columns", legend[0], tuple(legend[1:])))
    return _section(subject, dataset, entries)


def _endpoint(
    subject: Subject, dataset: str, code: str, parameter: Variable, rows: list[Row]
) -> Entry:
    definition = subject.definitions[dataset]
    entry = subject.plan["datasets"][dataset]["parameters"][code]
    if entry["kind"] == "case":
        count = f"{len(rows) or 'no'} case{'s' * (len(rows) > 1)}"
        why = (*cases.cases(subject, dataset, code, rows), *rule(subject, code, parameter, {}))
        return Entry(code, f"{parameter.label}: {count}", why)
    why = grounds(subject, dataset, code, parameter)
    if entry["kind"] == "period":
        spans = [cases.period(row, entry.get("counts", ()), definition) for row in rows]
        if len(rows) < 2:
            return Entry(code, f"{parameter.label}: {''.join(spans) or 'no time at risk'}", why)
        pieces = (f"{shown(row['APERIOD'])}: {span}" for row, span in zip(rows, spans, strict=True))
        return Entry(code, f"{parameter.label}: {len(rows)} pieces", (*pieces, *why))
    if len(rows) > 1:
        results = [
            f"{_outcome(row, definition)}  [{sources([row])}]".removesuffix("  []") for row in rows
        ]
        return Entry(code, f"{parameter.label}: {len(rows)} rows", (*results, *why))
    source = [f"Source: {sources(rows)}"] if sources(rows) else []
    outcome = _outcome(rows[0], definition) if rows else "no row"
    return Entry(code, f"{parameter.label}: {outcome}", tuple(dict.fromkeys([*source, *why])))


def _outcome(row: Row, definition: Definition) -> str:
    rest = dict(row)
    words = [shown(rest.pop(name)) for name in ("AVALC", "AVAL") if name in rest]
    if "CNSR" in rest:
        ending = "censored" if rest.pop("CNSR") else "event"
        day = rest.pop("ADAY", None)
        words = [] if day == row.get("AVAL") else words
        words.append(ending if day is None else f"{ending} on day {shown(day)}")
    elif words and "ADAY" in rest:
        words[-1] += f" (day {shown(rest.pop('ADAY'))})"
    if "PDAYS" in rest and words:
        words[-1] += f" in {shown(rest.pop('PDAYS'))} days observed"
    reason = rest.pop("EVNTDESC", None)
    others = "; ".join(
        f"{variable.label} = {shown(rest[name])}"
        for name, variable in definition.variables.items()
        if name in rest and name not in FRAMING
    )
    return ". ".join(filter(None, [", ".join(words), reason, others])) or "no value"


def _values(row: Row) -> str:
    return ", ".join(f"{name}={shown(value)}" for name, value in row.items() if name not in FRAMING)


def _findings(subject: Subject) -> list[Entry]:
    entries = []
    for row in subject.findings:
        cell = " = ".join(row[name] for name in ("variable", "value") if name in row)
        about = ", ".join(filter(None, [row.get("rule"), cell]))
        entries.append(Entry(row.get("severity", ""), f"{row.get('message', '')}  [{about}]"))
    wider = Entry("", "Those about the study or the whole export are in findings.csv.")
    return [*(entries or [Entry("", "None about this subject.")]), wider]
