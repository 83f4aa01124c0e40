"""The values that a column can hold, by the term tables, codelists and categories."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from giemsa.adam.sought import Place
from giemsa.sdtm import domains
from giemsa.sdtm.tidy import doses, events, vocabulary
from giemsa.settings.terms import Terms


@dataclass(frozen=True)
class Values:
    """What is known of a column's values before any data are read."""

    # The standard terms, each with its synonyms.
    terms: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Whether it holds nothing but the terms.
    closed: bool = False
    # Whether the terms are a category's levels, among which no stray name is borne.
    levels: bool = False
    # Whether it holds text as the data give it, which a plan may well spell otherwise.
    free: bool = False
    # Whether the data's own spelling of a term is kept, rather than made standard.
    as_written: bool = False
    # Codes that are valid in SDTM but that it never holds.
    never: tuple[str, ...] = ()
    # Whether it is a truth held as a number, and so only ever 1 or 0.
    yes_no: bool = False
    # Where the data are to be searched.
    places: tuple[Place, ...] = ()

    def standard(self, word: str) -> str | None:
        """The term that a word is, or is a synonym of."""
        exact = next((term for term in self.terms if term.upper() == word.upper()), None)
        return exact or vocabulary.spellings(dict(self.terms)).get(vocabulary.plain_word(word))


def one_of(parts: Iterable[Values]) -> Values:
    """The values of a column that takes those of any of the parts."""
    listed = list(parts)
    return Values(
        {term: words for part in listed for term, words in part.terms.items()},
        closed=all(part.closed for part in listed),
        levels=all(part.levels for part in listed),
        free=any(part.free for part in listed),
        as_written=any(part.as_written for part in listed),
        never=tuple(code for part in listed for code in part.never),
        yes_no=all(part.yes_no for part in listed),
        places=tuple(dict.fromkeys(place for part in listed for place in part.places)),
    )


def closed(terms: Mapping[str, tuple[str, ...]] | Iterable[str], levels: bool = False) -> Values:
    return Values(_table(terms), closed=True, levels=levels)


def _table(terms: Mapping[str, tuple[str, ...]] | Iterable[str]) -> dict[str, tuple[str, ...]]:
    return dict(terms) if isinstance(terms, Mapping) else dict.fromkeys(terms, ())


# The derived columns that copy the data's text, besides those described as copies of SDTM's.
FREE = (
    "STUDYID", "USUBJID", "SITE", "TRT01P", "TRT01A", "TRTP", "TRTA", "TERM", "VERBATIM", "BODSYS",
    "AETERM", "AEDECOD", "AEBODSYS", "ADECOD", "ABODSYS", "VISIT", "AVISIT", "ATPT", "AVALC",
    "DCSREAS", "DCSREASP",
)  # fmt: skip


def derived_values(terms: Terms) -> dict[str, Values]:
    """By name, the columns of the built-in datasets and tidy tables that hold standard terms."""
    answers = closed(terms.answers)
    severities, relations = closed(terms.severities, True), closed(terms.relations, True)
    outcomes, actions = coded("outcome", terms), coded("action", terms)
    sexes = domains.codelist("sex").terms
    return {
        **dict.fromkeys(FREE, Values(free=True)),
        **dict.fromkeys(("AESER", "ASER", "SER", "AESDTH", "ASDTH"), answers),
        **dict.fromkeys(("ASEV", "SEV"), severities),
        **dict.fromkeys(("AREL", "REL"), relations),
        **dict.fromkeys(("AEOUT", "AOUT", "OUT"), outcomes),
        **dict.fromkeys(("AEACN", "AACN", "ACN"), actions),
        "SEX": Values(terms.sexes, closed=True, never=sexes),
        "ASEX": Values(terms.sexes, closed=True, never=sexes),
        "EOSSTT": closed(["COMPLETED", "DISCONTINUED"]),
        **dict.fromkeys(("ANRIND", "BNRIND"), closed(["LOW", "NORMAL", "HIGH"])),
        "SYMPTOMS": closed(terms.symptoms),
        "KIND": closed([events.ADVERSE_EVENT, events.CHECKLIST, events.HISTORY, events.OTHER]),
        "DOSESRC": closed([doses.RECORDED, doses.PROTOCOL, doses.REGIMEN]),
        "DRUGROLE": closed(["BLOOD STAGE", "HYPNOZOITE", "PLACEBO", "OTHER"]),
        "CATEGORY": Values(_table(list(terms.categories)), free=True),
        "DRUG": Values({name.upper(): drug.also for name, drug in terms.drugs.items()}, free=True),
        "adlb.PARAMCD": codes_of_tests("LB", terms),
        "advs.PARAMCD": codes_of_tests("VS", terms),
    }


def codes_of_tests(domain: str, terms: Terms) -> Values:
    tests = {code: test.also for code, test in terms.tests.items() if test.domain == domain}
    return Values(tests, free=True)


def coded(codelist: str, terms: Terms) -> Values:
    """A column of SDTM that should follow a codelist, and may not."""
    listed = domains.codelist(codelist)
    synonyms = {
        "yes_no": terms.answers,
        "sex": terms.sexes,
        "severity": terms.severities,
        "outcome": {"FATAL": terms.endings.death},
    }.get(codelist, {})
    table = {term: synonyms.get(term, ()) for term in (*listed.terms, *listed.also)}
    return Values(table, free=True, as_written=True)
