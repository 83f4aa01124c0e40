"""Words that should go together, and names that should be spelt one way."""

import re
from difflib import SequenceMatcher
from itertools import permutations

import numpy as np
import pandas as pd

from giemsa import columns
from giemsa.sdtm.tidy import SUBJECT, vocabulary
from giemsa.sdtm.tidy.domain import Domain
from giemsa.validation.checks.groups import Array
from giemsa.validation.checks.inspection import Inspection

PAIRED, SPELT = "CODE-AGAINST-NAME", "NAME-TWO-WAYS"


def codes_against_names(inspection: Inspection) -> None:
    """Within a study, one variable of each pair should settle the other."""
    for domain in inspection.domains():
        seen = np.zeros(len(domain.rows), dtype=bool)
        for pair in inspection.settings(PAIRED)["pairs"]:
            applies = domain.code in pair.get("in", [domain.code])
            if applies and domain.has(pair["key"]) and domain.has(pair["gives"]):
                seen |= _stray_pairs(inspection, domain, pair, seen)


def _stray_pairs(
    inspection: Inspection, domain: Domain, pair: dict[str, object], seen: Array
) -> Array:
    names = [str(pair["key"]), str(pair["gives"])]
    key, given = (domain.cells(name) for name in names)
    keys, words = len(key.categories) + 1, len(given.categories) + 1
    filled = (key.codes >= 0) & (given.codes >= 0)
    # Most columns agree throughout, which one pass shows.
    key_codes, given_codes = key.codes.compress(filled), given.codes.compress(filled)
    any_word = np.full(keys, -1, dtype=given_codes.dtype)
    any_word.put(key_codes, given_codes)
    if (any_word.take(key_codes) == given_codes).all():
        return np.zeros(len(key), dtype=bool)
    study = inspection.study.take(domain.rows[SUBJECT].to_numpy())
    # A term that was asked about may be coded otherwise than one that was volunteered.
    study = 2 * study + columns.among(domain.cells("--PRESP"), ["Y"])
    wording = columns.reworded(
        given, lambda word: vocabulary.plain_word(word).replace(" ", "")
    ).codes
    group, numbers = pd.factorize(
        np.where(filled, (study * keys + key.codes) * words + wording, -1)
    )
    size, owner, word = np.bincount(group), numbers // words, numbers % words
    order = np.lexsort((-size, owner))
    owners, first = np.unique(owner[order], return_index=True)
    top = order[first][np.searchsorted(owners, owner)]
    stray = (numbers >= 0) & (size <= float(str(pair["at_most"])) * size[top]) & (size < size[top])
    if pair.get("crossed"):
        # Another wording is harmless. The wording of another code is not.
        in_study = owner // keys * words + word
        stray &= np.isin(in_study, in_study[top])
    which = stray[group] & ~seen
    if which.any():
        example = np.zeros(len(numbers), dtype=int)
        example[group] = np.arange(len(group))
        usual = given[example[top][group]]
        facts = {"key": domain.name(names[0]), "name": domain.name(names[1])}
        inspection.report(PAIRED, domain.rows, which, names[1], code=key, usual=usual, **facts)
    return np.asarray(which)


def spelt_two_ways(inspection: Inspection) -> None:
    """The rarer spelling is queried."""
    settings, dm = inspection.settings(SPELT), inspection.records.domain("DM")
    seen = np.zeros(len(dm.rows), dtype=bool)
    for name in filter(dm.has, settings["variables"]):
        written = dm.cells(name)
        codes, words = written.codes, written.categories.tolist()
        pairs, sizes = np.unique(
            (inspection.study.astype(np.int64) * len(words) + codes)[codes >= 0], return_counts=True
        )
        by_study: dict[int, list[tuple[int, str, int]]] = {}
        for number, size in zip(pairs.tolist(), sizes.tolist(), strict=True):
            code = number % len(words)
            by_study.setdefault(number // len(words), []).append((size, words[code], code))
        for study, spellings in by_study.items():
            if len(spellings) > settings["most_names"]:
                continue
            for rare, usual in permutations(sorted(spellings, reverse=True), 2):
                slip = rare[0] <= settings["slip_share"] * usual[0]
                if rare < usual and _alike(rare[1], usual[1], settings["alike"] if slip else 1):
                    which = (inspection.study == study) & (codes == rare[2]) & ~seen
                    inspection.report(SPELT, dm.rows, which, name, name=name, usual=usual[1])
                    seen |= which


def _alike(one: str, other: str, least: float) -> bool:
    """The same but for case, accents and spacing, or for a slip in one long word."""
    if least == 1 and len(set(one.upper()) ^ set(other.upper())) > 4:
        return False
    plain = map(vocabulary.plain_word, (one, other))
    ours, theirs = (re.findall(r"\d+(?:\.\d+)?|[^\W\d]+|[+<>-]", each) for each in plain)
    if "".join(ours) == "".join(theirs):
        return True
    differing = [(a, b) for a, b in zip(ours, theirs, strict=False) if a != b]
    if len(ours) != len(theirs) or len(differing) != 1:
        return False
    a, b = differing[0]
    long = (a + b).isalpha() and max(len(a), len(b)) > 4
    return long and SequenceMatcher(None, a, b).ratio() >= least
