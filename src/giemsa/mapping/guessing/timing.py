"""When each row and each column was recorded: from days, hours, labels of visits and dates."""

from typing import NamedTuple

import pandas as pd

from giemsa.mapping import names
from giemsa.mapping.guessing import words
from giemsa.mapping.guessing.column import MOST, Column, Doubt, guessed
from giemsa.mapping.guessing.people import add_fact
from giemsa.mapping.guessing.table import WINDOW, Table
from giemsa.mapping.guessing.words import DAYS_A_WEEK, Plain, hints
from giemsa.sdtm.tidy.days import HOURS_A_DAY

MAX_VISITS = 200
LONGEST_COURSE = 14
ENROLMENT = "RFSTDTC"


class When(NamedTuple):
    """An entry's settings, the evidence for them, and each value's day counted from 0."""

    settings: Plain
    why: str
    days: pd.Series
    assumed: bool = False


def origin(tables: list[Table]) -> tuple[int, str]:
    """What the data call the day of enrolment, and why."""
    days: set[float] = set()
    for table in tables:
        days |= {at["day"] for c in table.left for at in c.members.values() if "day" in at}
        for column in table.left:
            if column in table.named("day") and column.numeric:
                days |= set(column.floats.dropna() // 1)
            elif table.long:
                days |= {at["day"] for at in _visits(column).values() if "day" in at}
    days = {day for day in days if day >= 0}
    weekly = [sum(day > 1 and day % DAYS_A_WEEK == first for day in days) for first in (0, 1)]
    if 0 in days or not days:
        return 0, "the data have a day 0" if days else "the data number no days"
    if weekly[1] > weekly[0]:
        return 1, "there is no day 0, and visits fall on days such as 8 and 15"
    if weekly[0] > weekly[1]:
        return 0, "there is no day 0, but visits fall on days such as 7 and 14"
    return int(1 in days), "there is no day 0, and nothing else shows it. Check the protocol"


def enrolment_date(table: Table) -> None:
    """A date that is named for enrolment or for its day; or the only date beside age and sex."""
    said = [*hints()["words"]["date"], "time"]
    visits = [c for c in table.dates if c.rank("BRTHDTC") is None and not c.objection(said)]
    for column, (value, dates) in table.dates.items():
        days = {at.get("day"): name for name, at in column.members.items() if "day" in at}
        if (
            column not in table.left
            or column.other_words(said)
            or column.rank("BRTHDTC") is not None
        ):
            continue
        if table.origin in days:
            own = dates[(column.time_of_each("day") == table.origin).to_numpy()]
            name, why = days[table.origin], f"is the date of day {table.origin}"
        elif not column.at and column.says("enrolment"):
            own, name, why = dates, column.name, "is named as the date of enrolment"
        elif (
            column.at
            or table.long
            or not table.describes_people
            or len(visits) > 1
            or ENROLMENT in table.trial.known
            or table.named("day")
        ):
            continue
        else:
            own, name, why = dates, column.name, "is the only date in a table of age or sex"
        if own.groupby(table.subjects(own)).nunique().gt(1).mean() > 1 - MOST:
            continue
        with table.judging(column):
            value = guessed(value | {"column": name}, f"{name} {why}, and each subject has one")
            add_fact(table, ENROLMENT, own, {ENROLMENT: value})


def time_rows(table: Table) -> None:
    """Fills `table.when`, `table.hour` and `table.days`."""
    if table.describes_people and not table.long:
        # Beside age and sex, a day is as likely to be that of a failure or of the last visit.
        dated = _row_date(table, ["date"])
        if dated and dated.rank("date") is not None:
            _use_date(table, dated)
        return
    dated = _row_date(table, ["date", "onset"])
    _number_rows(table)
    if dated is None:
        return
    dates = table.dates[dated][1]
    if table.first_rows and ENROLMENT not in table.trial.known:
        where, rows = table.first_rows
        first = dates[dates.index.isin(rows)]
        if len(first) and first.groupby(table.subjects(first)).nunique().max() == 1:
            why = f"{dated.name} is the date of enrolment on the rows where {where}"
            entry = {"where": where, ENROLMENT: guessed(table.dates[dated][0], why)}
            add_fact(table, ENROLMENT, first, entry)
    _use_date(table, dated)


def _row_date(table: Table, roles: list[str]) -> Column | None:
    named = [column for role in roles for column in table.named(role) if column in table.dates]
    said = [*hints()["words"]["date"], "time"]
    others = [c for c in table.dates if c in table.left and not c.at and not c.objection(said)]
    if table.long:
        named, others = ([c for c in each if not table.repeated(c)] for each in (named, others))
    return next(iter(named or (others if len(others) == 1 else [])), None)


def _elapsed(table: Table, dates: pd.Series) -> pd.Series:
    if ENROLMENT not in table.trial.known:
        return pd.Series(float("nan"), index=dates.index)
    return (dates - table.beside(dates, ENROLMENT)).dt.days


def _use_date(table: Table, column: Column) -> None:
    value, dates = table.dates[column]
    table.take(column)
    elapsed, why = _elapsed(table, dates).dropna(), f"{column.title} is the date of each row"
    gaps = (table.days // 1 - elapsed).dropna()
    if len(gaps) and "day" in table.when:
        shift = gaps.mode().iloc[0]
        if (gaps == shift).mean() >= MOST and shift and table.origin + shift in (0, 1):
            table.origin += int(shift)
            table.spec["enrolment_day"] = table.origin
            why += f". By these dates, this table calls the day of enrolment {table.origin}"
        elif (gaps.abs() <= WINDOW).mean() < 0.5:
            numbered = next(c for c in table.columns if c.name == table.when["day"]["column"])
            table.decline(numbered, f"it contradicts the days from enrolment to {column.name}")
            del table.when["day"]
            table.days, table.first_rows = elapsed, None
        elif "recode" in table.when["day"]:
            # A label gives the day that was planned, and the date the day that it was.
            planned = table.when.pop("day")
            days = {text: day - table.origin for text, day in planned["recode"].items()}
            recode = {text: day + (day >= 0) for text, day in days.items()}
            table.when["VISITDY"] = planned | {"recode": recode}
            why += ", and gives its day. The visit's label gives the planned day"
        else:
            why += f", and agrees with its day in {(gaps == 0).mean():.0%} of rows"
    elif ENROLMENT not in table.trial.known and "day" not in table.when:
        why += ". No date of enrolment was found, so add RFSTDTC to DM or these rows have no day"
    table.when["date"] = guessed(value, why)
    table.days = elapsed.combine_first(table.days)


def _visits(column: Column) -> dict[str, dict[str, int]]:
    """The day or hour in each label, if most are labels such as `D7`, `D01H30` or `day_7_arm_1`."""
    if column.at or len(column.distinct) > MAX_VISITS or column.numeric:
        return {}
    found = {}
    for text in column.distinct:
        at = {kind: n for kind, n in words.timed(text).at.items() if kind != "number"}
        if at or words.spans(words.words_of(text), hints()["words"]["enrolment"]):
            found[text] = at
    named = column.rank("visit") is not None or column.rank("day") is not None
    enough = column.share(found) >= (0.5 if named else MOST)
    return found if enough and any(found.values()) else {}


def _number_rows(table: Table) -> None:
    for column in table.named("day"):
        if column.numeric and not table.repeated(column) and column not in table.dates:
            days = column.floats
            why = f"{column.title} is the day of each row, from {days.min():g} to {days.max():g}"
            table.take(column)
            table.when["day"] = guessed({"column": column.name}, why)
            table.days = days - table.origin
            if days.notna().all():
                where = f"floor(number(`{column.name}`)) == {table.origin}"
                table.first_rows = where, days.index[table.days // 1 == 0]
            break
    labelled = [*table.named("day"), *table.named("visit"), *(table.left if table.long else [])]
    for column in labelled if "day" not in table.when else ():
        if (visits := _visits(column)) and not table.repeated(column):
            _use_labels(table, column, visits)
            break
    for column in table.named("hour")[:1]:
        if column.numeric and table.hour is None and not table.repeated(column):
            hours, value = column.floats, {"column": column.name}
            table.take(column)
            late = (hours / HOURS_A_DAY - table.days)[table.days.reindex(table.who.index) > 0]
            if late.dropna().abs().gt(1).mean() > 0.5 or (
                "day" in table.when and hours.max() < HOURS_A_DAY
            ):
                why = (
                    f"{column.title} does not count from enrolment, so it only orders a day's rows"
                )
                table.when["order"] = guessed(value, why)
            else:
                why = f"{column.title} counts hours from enrolment, up to {hours.max():g}"
                table.hour = guessed(value, why)
                table.days = table.days.combine_first(hours // HOURS_A_DAY)
    for column in table.named("visit"):
        if column.numeric and "day" in table.when and table.hour is None:
            if ((column.floats - table.days - table.origin).dropna().abs() < 1).mean() >= MOST:
                table.take(column)
                why = f"{column.title} is within a day of each row's day, so it orders the rows"
                table.when.setdefault("order", guessed({"column": column.name}, why))
        elif column.numeric and not table.when and table.hour is None:
            whole = column.floats.dropna()
            kind = words.schedule(whole.astype(int)) if (whole % 1 == 0).all() else None
            why = f"{column.title} holds {column.shown}, a usual schedule of {kind}s"
            if kind is None:
                reason = "nothing shows whether it counts days, hours or visits"
                table.decline(column, reason, {"day": column.name})
                continue
            table.take(column)
            if kind == "day":
                table.when["day"], table.days = guessed({"column": column.name}, why), whole
            else:
                table.hour, table.days = guessed({"column": column.name}, why), whole // HOURS_A_DAY


def _day(at: dict[str, int], first: int) -> int:
    """As the data count days. No number at all means enrolment."""
    return at.get("day", first + at.get("week", 0) * DAYS_A_WEEK + at.get("hour", 0) // HOURS_A_DAY)


def _hours_run_on(times: list[dict[str, int]]) -> bool:
    """`D1H30` counts its hours from enrolment, and `D1H6` from the start of day 1."""
    return not any(at.get("day") and at.get("hour", HOURS_A_DAY) < HOURS_A_DAY for at in times)


def _use_labels(table: Table, column: Column, visits: dict[str, dict[str, int]]) -> None:
    table.take(column)
    days = {text: _day(at, table.origin) for text, at in visits.items()}
    why = f"{column.title} holds labels of visits, such as {column.shown}"
    table.when["day"] = guessed({"column": column.name, "recode": days}, why)
    table.days = column.texts.map(days).astype(float) - table.origin
    first = [text for text, day in days.items() if day == table.origin]
    hours: Plain = {text: at["hour"] for text, at in visits.items() if "hour" in at}
    if hours:
        if not _hours_run_on(list(visits.values())):
            hours = {
                text: hour + HOURS_A_DAY * (days[text] - table.origin)
                if hour < HOURS_A_DAY
                else hour
                for text, hour in hours.items()
            }
        first = [text for text in first if not hours.get(text)]
        why = f"the labels in {column.name} give hours, here counted from enrolment"
        recode = dict.fromkeys(days) | hours
        table.hour = guessed({"column": column.name, "recode": recode}, why)
    if first and not any("'" in text or "\\" in text for text in first):
        where = f"`{column.name}` in {first}"
        table.first_rows = where, column.texts.index[column.texts.isin(first)]


def when(table: Table, column: Column, domain: str, *, lasting: bool = False) -> When:
    """When a column's values were recorded. `lasting` is for what hardly changes in a study."""
    index = column.texts.index
    hour = f"{domain}STHR" if domain in ("IN", "AE") else f"{domain}HR"
    repeated = table.long and table.repeated(column)
    once: Plain = {"once": True} if repeated else {}
    enrolment = {"day": {"constant": table.origin}, **once}, pd.Series(0.0, index=index)
    own_date = _own_date(table, column)
    if column.at.keys() - {"number"}:
        if table.long and not table.steady(column):
            raise Doubt("its name gives a time, yet a subject has several values, as of episodes")
        return _named_time(table, column, hour, own_date | once)
    if own_date:
        return When(
            own_date | once, f"dated by {own_date['date']['column']}", enrolment[1] * float("nan")
        )
    if column.at and (column.wide or not table.long):
        raise Doubt("the number in its name could be a day, a visit or a repeated reading")
    if column.says("enrolment") and (not table.long or table.steady(column)):
        return When(enrolment[0], "named as of enrolment", enrolment[1])
    if repeated and lasting:
        return When(enrolment[0], "the same on each of a subject's rows", enrolment[1])
    if repeated and (len(column.distinct) > 2 or (domain == "IN" and not column.where)):
        rows = table.who.isin(table.subjects(column.texts)).sum()
        # A daily dose is the same too, but is not given on every row.
        if domain != "IN" or (len(index) >= MOST * rows and table.days.max() > LONGEST_COURSE):
            raise Doubt("it is the same on each of a subject's rows, so its day is unknown")
    if table.when or table.hour:
        settings = table.when | ({hour: table.hour} if table.hour else {})
        return When(settings, "timed by its row", table.days.reindex(index))
    sheet = words.timed(table.raw.name)
    if "day" in sheet.at and not table.long:
        days = enrolment[1] + sheet.at["day"] - table.origin
        return When({"day": {"constant": sheet.at["day"]}}, "on the day in its table's name", days)
    first = table.describes_people or words.spans(
        words.words_of(sheet.stem), hints()["words"]["enrolment"]
    )
    unread = [c for c, _ in table.doubts if c.rank("date") is not None]
    unread += [c for c in table.named("day") if not (c.floats == table.origin).all()]
    if not table.long and (lasting or (first and not unread)) and domain != "IN":
        why = "taken as of enrolment, as each subject has one row and it has no day"
        return When(enrolment[0], why, enrolment[1], assumed=True)
    raise Doubt("nothing says on which day it was recorded")


def _own_date(table: Table, column: Column) -> Plain:
    """`date_d7` beside `hb_d7`, or `hb_date` beside `hb`."""
    times = [*column.members.values()]
    for other, (value, _) in table.dates.items():
        rest = other.other_words(hints()["words"]["date"])
        if other.at.keys() != column.at.keys() or set(rest) - set(column.words):
            continue
        if column.wide and other.wide and all(at in other.members.values() for at in times):
            return {"date": dict(value)}
        same = [name for name, at in other.members.items() if [at] == times]
        if same and (rest or column.at):
            return {"date": value | {"column": same[0]}}
    return {}


def _named_time(table: Table, column: Column, hour: str, settings: Plain) -> When:
    times = [dict(at) for at in column.members.values()]
    pairs = zip(times, column.parts, strict=True)
    days = pd.concat([pd.Series(_day(at, table.origin), part.index, float) for at, part in pairs])
    wide = names.placeholders(column.name) if column.wide else []
    if not wide and column.at.keys() != {"hour"}:
        settings["day"] = {"constant": _day(times[0], table.origin)}
    elif "week" in wide and "day" not in wide:
        settings["day"] = {"formula": f"number(<week>) * {DAYS_A_WEEK} + {table.origin}"}
    if "hour" in column.at:
        settings[hour] = {"column": "<hour>"} if wide else {"constant": column.at["hour"]}
        if "day" in column.at and not (wide and _hours_run_on(times)):
            settings["order"] = settings.pop(hour)
    kind = next(kind for kind in ("hour", "day", "week") if kind in column.at)
    listed = ", ".join(map(str, sorted({at[kind] for at in times})))
    return When(settings, f"on {kind} {listed} by its name", days - table.origin)
