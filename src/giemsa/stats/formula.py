"""A formula's outcome, terms and random effects, expanded by R's rules."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from giemsa.errors import PlanError
from giemsa.stats.syntax import Node, Unreadable, read
from giemsa.stats.variables import check_number, check_variable

MAX_TERMS = 300
Term = tuple[Node, ...]


@dataclass(frozen=True)
class Terms:
    terms: tuple[Term, ...]
    intercept: bool = True

    @cached_property
    def variables(self) -> tuple[Node, ...]:
        return tuple(dict.fromkeys(variable for term in self.terms for variable in term))

    def without(self, variables: Collection[Node]) -> "Terms":
        """An interaction keeps its other variables."""
        kept = (tuple(each for each in term if each not in variables) for term in self.terms)
        return replace(self, terms=tuple(sorted(filter(None, dict.fromkeys(kept)), key=len)))


@dataclass(frozen=True)
class Random:
    terms: Terms
    groups: tuple[str, ...]


@dataclass(frozen=True)
class Formula:
    outcome: Node | None
    fixed: Terms
    random: tuple[Random, ...] = ()
    offsets: tuple[Node, ...] = ()

    @cached_property
    def variables(self) -> tuple[Node, ...]:
        slopes = (variable for part in self.random for variable in part.terms.variables)
        return tuple(dict.fromkeys((*self.fixed.variables, *slopes)))

    @property
    def groups(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for part in self.random for name in part.groups))

    def without(self, variables: Collection[Node]) -> "Formula":
        random = (replace(part, terms=part.terms.without(variables)) for part in self.random)
        return replace(self, fixed=self.fixed.without(variables), random=tuple(random))


def term_name(term: Term) -> str:
    return ":".join(map(str, term))


@lru_cache(maxsize=1024)
def parse(source: str) -> Formula:
    try:
        return _formula(read(source.strip().removeprefix("~")))
    except RecursionError:
        cause = "it has too many brackets."
    except Unreadable as unreadable:
        cause = str(unreadable)
    raise PlanError(f"The formula `{source}` cannot be read: {cause}")


def _formula(tree: Node) -> Formula:
    outcome, right = tree.parts if tree.kind == "~" else (None, tree)
    if outcome:
        check_number(outcome)
    fixed, random, offsets = [], [], []
    for added, node in _summands(right):
        if added and node.kind == "(" and node.parts[0].kind in ("|", "||"):
            random += _random(node.parts[0])
        elif added and node.kind == "call" and node.text == "offset" and len(node.parts) == 1:
            check_number(node.parts[0])
            offsets.append(node.parts[0])
        else:
            fixed.append((added, node))
    return Formula(outcome, _terms(fixed), tuple(dict.fromkeys(random)), tuple(offsets))


def _summands(node: Node) -> Iterator[tuple[bool, Node]]:
    if node.kind in ("+", "-"):
        yield from _summands(node.parts[0])
        yield node.kind == "+", node.parts[1]
    elif node.kind == "negative":
        yield False, node.parts[0]
    else:
        yield True, node


def _terms(summands: Iterable[tuple[bool, Node]]) -> Terms:
    intercept, seen = True, list[Node]()
    found: list[frozenset[Node]] = []
    for added, node in summands:
        if node.kind == "number" and node.text in ("0", "1"):
            intercept = added == (node.text == "1")
        else:
            found = _combined("+" if added else "-", found, _expand(node, seen))
    terms = (tuple(sorted(term, key=seen.index)) for term in found)
    return Terms(tuple(sorted(terms, key=len)), intercept)


def _expand(node: Node, seen: list[Node]) -> list[frozenset[Node]]:
    if node.kind == "(":
        return _expand(node.parts[0], seen)
    if node.kind in ("+", "-", "*", ":", "/"):
        return _combined(node.kind, *(_expand(part, seen) for part in node.parts))
    if node.kind == "^":
        if node.parts[0].kind != "(" or str(node.parts[1]) not in ("2", "3", "4"):
            raise Unreadable(f"write a power as I({node}), and interactions as (a + b)^2.")
        terms = base = _expand(node.parts[0], seen)
        for _ in range(int(node.parts[1].text) - 1):
            terms = _combined("*", terms, base)
        return terms
    if node.kind in ("|", "||"):
        raise Unreadable("add a random effect in its own brackets, as in dose + (1 | site).")
    check_variable(node)
    seen.append(node)
    return [frozenset([node])]


def _combined(
    sign: str, left: list[frozenset[Node]], right: list[frozenset[Node]]
) -> list[frozenset[Node]]:
    both = [one | other for one in left for other in right] if sign in ":*" else []
    terms = {
        "+": left + right,
        "-": [term for term in left if term not in right],
        ":": both,
        "*": left + right + both,
        "/": left + [term.union(*left) for term in right],
    }[sign]
    terms = list(dict.fromkeys(terms))
    if len(terms) > MAX_TERMS:
        raise Unreadable(f"it expands to more than {MAX_TERMS} terms.")
    return terms


def _random(bar: Node) -> list[Random]:
    whole = _terms(_summands(bar.parts[0]))
    parts = [whole]
    if bar.kind == "||":
        parts = [Terms(())] * whole.intercept + [Terms((term,), False) for term in whole.terms]
    groupings = _terms([(True, bar.parts[1])]).terms
    if not groupings or any(each.kind != "name" for term in groupings for each in term):
        raise Unreadable("a column of groups must follow the bar, as in (1 | site).")
    # lme4 names the inner level of site/id as id:site.
    order = -1 if bar.parts[1].kind == "/" else 1
    return [
        Random(part, tuple(each.text for each in term)[::order])
        for term in groupings
        for part in parts
    ]
