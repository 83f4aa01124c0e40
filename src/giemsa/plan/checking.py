"""Checking a plan before any data are read, and listing what must then be looked for in them."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from difflib import get_close_matches
from typing import Any, NamedTuple

from giemsa.adam.catalogue import Catalogue
from giemsa.adam.derivation import Derivation
from giemsa.adam.kinds.formula import Category
from giemsa.adam.kinds.value import COUNTS, Value
from giemsa.adam.sought import ALIKE, CompleteList, Place, Search, Sought, as_written
from giemsa.errors import PlanError, suggest
from giemsa.expressions import Expression
from giemsa.expressions.literals import Comparison, How, comparisons, respelt
from giemsa.plan import formulas
from giemsa.plan.formulas import Chosen, Written
from giemsa.plan.scopes import Scope, Scopes
from giemsa.plan.slips import beyond_yes_or_no, refuse_never_true
from giemsa.plan.values import Values, one_of
from giemsa.remembering import remembered
from giemsa.settings.nested import listed
from giemsa.settings.plan import Plan
from giemsa.settings.templates import PROSE

# A value of these belongs to one study, or to a few.
OF_THE_EXPORT = ("STUDYID", "USUBJID", "SUBJID", "SITEID", "SITE", "COUNTRY")
# The columns in which a number is a code, and so is looked for like a name.
NUMBERED = ("VISITNUM", "STUDYID", "SITEID", "ARMCD", "ACTARMCD")
# What an analysis calls the group of those with no value, and the two sides of a condition.
OTHER_GROUPS = ("UNKNOWN", "MISSING", "YES", "NO")
_NAMES_A_VALUE = re.compile(r"['\"]|==|\bin\b")


class Checked(NamedTuple):
    """The plan with standard terms in place of their synonyms, and what it names in the data."""

    plan: Plan
    search: Search


def check_plan(plan: Plan) -> Checked:
    """Resolve the plan's names and values. Raises `PlanError` at one that cannot be right."""
    changes, search = _outcome(plan)
    return Checked(plan.model_copy(update=changes) if changes else plan, search)


@remembered(64)
def _outcome(plan: Plan) -> tuple[dict[str, Any], Search]:
    return _Checker(plan).outcome()


class _Checker:
    def __init__(self, plan: Plan) -> None:
        self.plan, self.catalogue = plan, Catalogue(plan)
        self.scopes = Scopes(self.catalogue)
        self._sought: dict[Sought, list[str]] = {}
        self._terms: dict[str, dict[str, tuple[str, ...]]] = {}
        self._exhaustive: list[CompleteList] = []
        self._unassigned = frozenset[tuple[How, str]](
            ("equal", arm) for arm in plan.terms.unassigned_arms
        )
        # Of the entry at hand: what it looks for, and its formulas and names that are respelt.
        self._own: list[tuple[object, Sought]] = []
        self._impossible: list[Sought] = []
        self._formulas: dict[str, str] = {}
        self._names: dict[str, str] = {}

    def outcome(self) -> tuple[dict[str, Any], Search]:
        """The sections as they are respelt, if any is, and the search."""
        plan, catalogue = self.plan, self.catalogue
        datasets = {}
        for dataset, given in plan.datasets.items():
            parts: dict[str, dict[str, Any]] = {"parameters": {}, "variables": {}}
            for part, made in parts.items():
                for name, derivation in getattr(catalogue, part)[dataset].items():
                    with self._entry(f"datasets.{dataset}.{part}.{name}"):
                        self._derivation(dataset, name, derivation)
                        made[name] = self._respelt(getattr(given, part)[name])
            datasets[dataset] = given.model_copy(update=parts)
        populations = {}
        for flag, population in plan.populations.items():
            with self._entry(f"populations.{flag}"):
                if population.within and population.within not in catalogue.subject_columns:
                    self._names_in(Written(population.within, Scope()))
                criteria = []
                for each in population.criteria:
                    self._names_in(Written(each.where, Scope()))
                    where = self._values_in(Written(each.where, Scope()))
                    criteria.append(each.model_copy(update={"where": where}))
                populations[flag] = population.model_copy(update={"criteria": tuple(criteria)})
        doubts = {}
        for name, doubt in plan.doubts.items():
            with self._entry(f"doubts.{name}"):
                where = self._values_in(Written(doubt.where, self._scope_of(doubt.about[0])))
                doubts[name] = doubt.model_copy(update={"where": where})
                # A doubt that nobody meets is no mistake.
                self._own = [(key, replace(each, may_be_absent=True)) for key, each in self._own]
        analyses = {}
        for name, entry in plan.analyses.items():
            with self._entry(f"analyses.{name}"):
                self._analysis(entry)
                analyses[name] = self._respelt(entry)
        changes: dict[str, Any] = {"datasets": datasets, "populations": populations}
        changes |= {"doubts": doubts, "analyses": analyses}
        is_same = all(getattr(plan, key) == value for key, value in changes.items())
        return {} if is_same else changes, self._search()

    @contextmanager
    def _entry(self, place: str) -> Iterator[None]:
        self._own, self._impossible, self._formulas, self._names = [], [], {}, {}
        try:
            yield
        except PlanError as error:
            raise PlanError(f"Plan {self.plan.name}: {place}: {error}") from None
        for sought in (*_merged(self._own), *self._impossible):
            if place not in self._sought.setdefault(sought, []):
                self._sought[sought].append(place)

    def _derivation(self, dataset: str, name: str, derivation: Derivation) -> None:
        anchors = self.scopes.anchors_of(dataset, name, derivation)
        for each in formulas.of_derivation(derivation, anchors, self.scopes):
            if isinstance(each, Chosen):
                self._parameter(each)
            else:
                self._values_in(self._names_in(each))
        if isinstance(derivation, Value) and derivation.take in COUNTS and derivation.parameter:
            # A test that was never done would be counted as done no times.
            self._own = [
                (key, replace(each, may_be_absent=False) if key == derivation.parameter else each)
                for key, each in self._own
            ]
        if isinstance(derivation, Category):
            self._if_exhaustive(f"datasets.{dataset}: {name}", derivation, anchors)

    def _analysis(self, entry: dict[str, Any]) -> None:
        """Its names are resolved by `check_analyses`, which only a run of the analyses needs."""
        dataset, codes = str(entry.get("dataset", "adsl")).lower(), entry.get("parameter")
        if dataset not in self.catalogue.datasets:
            return
        codes = [each for each in listed(codes) if each]
        is_built_in = not self.catalogue.parameters[dataset]
        for code in codes if is_built_in and dataset != "adsl" else ():
            if isinstance(code, str):
                self._parameter(Chosen(code, Scope(dataset)))
        is_one = len(codes) == 1 and isinstance(codes[0], str) and not entry.get("horizons")
        scope = Scope(dataset, self._names.get(codes[0], codes[0]) if is_one else None)
        for each in formulas.of_analysis(entry, scope):
            if _NAMES_A_VALUE.search(each.source):
                self._values_in(each)
            else:
                self._numbers_in(each)
        for sources, levels in formulas.levels_named(entry):
            found = [self.scopes.values(scope, Expression(each).tree) for each in sources]
            textual = [each for each in found if each.terms or each.free]
            if not textual or any(each.endswith("FL") for each in sources):
                continue
            values = replace(one_of(textual), levels=True)
            for level in levels:
                if level.upper() not in OTHER_GROUPS and ": " not in level:
                    taken = self._taken(" or ".join(sources), values, [level], "equal")
                    self._names[level] = level if values.as_written else taken[0]
                    self._seek(level, values, Sought((), tuple(taken)))

    def _scope_of(self, about: str) -> Scope:
        """The rows that a doubt reads: those of the dataset or parameter that it is about."""
        dataset = about.partition(".")[0].lower()
        holders = (name for name, codes in self.catalogue.parameters.items() if about in codes)
        return Scope(dataset if dataset in self.catalogue.datasets else next(holders, "adsl"))

    def _parameter(self, chosen: Chosen) -> None:
        self._names_in(Written("PARAMCD", chosen.scope))
        values = self.scopes.of_name(chosen.scope, "PARAMCD")
        code = values.standard(chosen.code) or chosen.code
        self._names[chosen.code] = code
        self._seek(chosen.code, values, Sought((), (code,)))

    def _names_in(self, written: Written) -> Written:
        """The formula with the scope in which all its names are found."""
        try:
            for name in Expression(written.source).names:
                self.scopes.resolve(written.scope, name)
        except PlanError:
            if written.otherwise is not None:
                with suppress(PlanError):
                    return self._names_in(Written(written.source, written.otherwise))
            raise
        return written

    def _values_in(self, written: Written) -> str:
        source, changes = written.source.strip(), dict[Comparison, list[object]]()
        refuse_never_true(source)
        self._numbers_in(written)
        for each in comparisons(source):
            values = self.scopes.values(written.scope, each.subject)
            given = [constant.value for constant in each.values]
            is_numbered = any(place.column in NUMBERED for place in values.places)
            if not (is_numbered or all(isinstance(word, str) for word in given)):
                continue
            words = list(map(as_written, given))
            taken = self._taken(each.written, values, words, each.how)
            if taken != words:
                changes[each] = list(taken)
            sought = Sought((), tuple(dict.fromkeys(taken)), each.how, each.studies, each.excludes)
            self._seek(each.choice, values, sought)
        if changes:
            self._formulas[source] = respelt(source, changes)
        return self._formulas.get(source, source)

    def _numbers_in(self, written: Written) -> None:
        """A number that a yes or no can never be is looked for all the same, and so is reported.

        It is not refused, because plans that 1.0.0 ran may have one.
        """
        for subject, asked in beyond_yes_or_no(written.source):
            values = self.scopes.values(written.scope, subject)
            if values.yes_no and values.places:
                places = tuple(
                    each._replace(column="AVAL") if each.column == "AVALC" else each
                    for each in values.places
                )
                self._impossible.append(Sought(places, (asked,), anywhere=True))

    def _taken(self, subject: str, values: Values, words: Sequence[str], how: How) -> list[str]:
        """The words as the column holds them. If it keeps the data's spelling, both count."""
        if not values.terms or (values.as_written and how == "piece"):
            return list(words)
        known = {w: w if _holds(values, w, how) else values.standard(w) for w in words}
        taken = [term or word for word, term in known.items()]
        if values.as_written:
            named = {word.upper() for word in words}
            return [*words, *dict.fromkeys(each for each in taken if each.upper() not in named)]
        unknown = [word for word, term in known.items() if term is None and values.closed]
        for word in unknown:
            spare = [term for term in values.terms if term not in map(str.upper, taken)]
            is_slip = bool(get_close_matches(word.upper(), spare, cutoff=ALIKE - 0.05))
            # Other spellings beside a right one are borne, and reported if they match nothing.
            is_borne = len(unknown) < len(known) and not (values.levels or is_slip)
            if not (is_borne or word.upper() in values.never or _is_number(word)):
                raise PlanError(_refusal(subject, word, values))
        return [known[word] or word for word in words]

    def _seek(self, key: object, values: Values, sought: Sought) -> None:
        places = tuple(each for each in values.places if not each.column.endswith("DTC"))
        strays = tuple(each for each in sought.values if not _holds(values, each, sought.how))
        if values.closed and strays and values.terms:
            # Each on its own, or the right ones beside it would excuse it.
            self._own += [(each, Sought(places, (each,), sought.how)) for each in strays if places]
        if values.closed or not places:
            return
        for place in places:
            self._terms.setdefault(place.column, {}).update(values.terms)
        joined = self.catalogue.joined
        anywhere = all(each.column in OF_THE_EXPORT or each.column in joined for each in places)
        is_standard = len(strays) < len(sought.values) or not values.free
        sought = replace(sought, places=places, anywhere=anywhere, may_be_absent=is_standard)
        self._own.append((key, sought))

    def _if_exhaustive(self, name: str, category: Category, anchors: Scope) -> None:
        """Cases that sort free values into groups, with no `otherwise`, are a complete list."""
        if category.otherwise or category.of or len(category.cases) < 2:
            return
        tests = [each for source in category.cases.values() for each in comparisons(source)]
        subjects = tuple(dict.fromkeys(each.written for each in tests))
        names = {Expression(source).names for source in category.cases.values()}
        is_plain = names == {tuple(dict.fromkeys(n for s in subjects for n in Expression(s).names))}
        found = [self.scopes.values(anchors, each.subject) for each in tests]
        is_free = all(each.free and not each.terms for each in found)
        if tests and is_plain and is_free and not any(each.excludes for each in tests):
            known = {(each.how, as_written(v.value)) for each in tests for v in each.values}
            remedy = "Name it in one of the cases, or give the category an `otherwise`."
            self._exhaustive.append(
                CompleteList(
                    name, anchors.table, subjects, frozenset(known), None, anchors.parameter,
                    remedy, self._unassigned,
                )
            )  # fmt: skip

    def _respelt(self, raw: Any, key: str = "") -> Any:
        if not self._formulas and all(old == new for old, new in self._names.items()):
            return raw
        if isinstance(raw, dict):
            return {
                self._respelt(name) if key == "labels" else name: self._respelt(
                    value, key if key in ("at", "labels") else name
                )
                for name, value in raw.items()
            }
        if isinstance(raw, list):
            return [self._respelt(item, key) for item in raw]
        if not isinstance(raw, str):
            return raw
        if key in ("parameter", "reference", "compare", "at"):
            return self._names.get(raw, raw)
        if key in PROSE:
            return raw
        quoted = formulas.QUOTED.sub(lambda m: f"`{self._formulas.get(m[1].strip(), m[1])}`", raw)
        return self._formulas.get(raw.strip(), quoted)

    def _search(self) -> Search:
        claimed: dict[str, set[tuple[How, str]]] = {}
        for sought in self._sought:
            for place in sought.places:
                claimed.setdefault(place.column, set()).update(
                    (sought.how, v) for v in sought.values
                )
        lists, rare, covered = [], dict[str, set[str]](), set[str]()
        for name, each in self.plan.lists.items():
            with self._entry(f"lists.{name}"):
                scope = self.scopes.of(each.table, None)
                for source in filter(None, (*each.of, each.where)):
                    self._names_in(Written(source, scope))
                found = one_of(self.scopes.values(scope, Expression(s).tree) for s in each.of)
            known: set[tuple[How, str]] = {("equal", other) for other in each.others}
            for place in found.places:
                claimed.setdefault(place.column, set()).update(known)
                rare.setdefault(place.column, set()).update(map(str.upper, each.may_be_absent))
            known = known.union(*(claimed[place.column] for place in found.places))
            # A list that the plan no longer uses passes over nothing.
            if each.complete and len(known) > len(set(each.others)):
                covered |= set(each.of)
                remedy = f"Add it to the plan's setting, or to lists.{name}.others to pass it over."
                lists.append(
                    CompleteList(
                        f"lists.{name}", each.table, each.of, frozenset(known), each.where, None,
                        remedy, self._unassigned,
                    )
                )  # fmt: skip
        lists += [each for each in self._exhaustive if covered.isdisjoint(each.of)]
        sought_in: dict[Sought, tuple[str, ...]] = {}
        for sought, entries in self._sought.items():
            allowed = set().union(*(rare.get(place.column, ()) for place in sought.places))
            if not allowed.isdisjoint(map(str.upper, sought.values)):
                sought = replace(sought, may_be_absent=True)
            sought_in[sought] = (*sought_in.get(sought, ()), *entries)
        return Search(
            sought_in,
            tuple(lists),
            {
                column: frozenset(
                    map(str.upper, [*(v for _, v in named), *self._terms.get(column, ())])
                )
                for column, named in claimed.items()
            },
            {
                column: {word.upper(): term for term, words in terms.items() for word in words}
                for column, terms in self._terms.items()
            },
        )


def _merged(own: list[tuple[object, Sought]]) -> list[Sought]:
    """Alternatives are one search: values joined by `or`, and one list tried in several places."""
    values: dict[tuple[object, Sought], list[Sought]] = {}
    for key, each in own:
        values.setdefault((key, replace(each, values=(), may_be_absent=False)), []).append(each)
    places: dict[Sought, list[Place]] = {}
    for same in values.values():
        joined = tuple(dict.fromkeys(value for each in same for value in each.values))
        is_standard = any(each.may_be_absent for each in same)
        key = replace(same[0], values=joined, places=(), may_be_absent=is_standard)
        places.setdefault(key, []).extend(same[0].places)
    return [replace(each, places=tuple(dict.fromkeys(found))) for each, found in places.items()]


def _holds(values: Values, word: str, how: How) -> bool:
    """Whether the word, as it is spelt, can match one of the column's terms."""
    terms, word = {term.upper() for term in values.terms}, word.upper()
    if how == "piece":
        return any(word in term for term in terms)
    return word in terms or set(word.split("+")) <= terms


def _is_number(word: str) -> bool:
    return bool(re.fullmatch(r"-?\d+(\.\d+)?", word))


def _refusal(subject: str, word: str, values: Values) -> str:
    spellings = {each.upper(): term for term, words in values.terms.items() for each in words}
    near = get_close_matches(word.upper(), spellings, n=1, cutoff=ALIKE - 0.05)
    hint = f" Did you mean '{spellings[near[0]]}'?" if near else suggest(word, values.terms)
    if values.levels:
        return f"{subject} has no category '{word}'.{hint}"
    return f"{subject} is never '{word}', so that would match nothing.{hint}"
