"""Findings held to the effect that their rule states, in their column and in their words."""

import functools
import re

import pandas as pd

from giemsa.validation.catalogue import entries, record_rules

WORDS = {
    "set aside": r"set aside|left out|(?:is|are|stays?) (?:missing|unknown)|not used",
    "used": r"(?<!not )\bused\b|\bcounts?\b|\bkept\b",
    "changed": r"read as|taken (?:as|to|from)|converted|changed|was used|counts as|stands in",
}


@functools.cache
def allowed_effects():
    stated = {name: set(entry.effects) for name, entry in entries().items()}
    stated |= {rule.id: {rule.effect} for rule in record_rules()}
    # A cause may take over what its consequence did to the record.
    taken_in = {name: set() for name in stated}
    for entry in entries().values():
        for cause in entry.follows:
            for rule in cause.rules if cause.within in ("cell", "record") else ():
                taken_in[rule] |= set(entry.effects) & {"set aside", "changed"}
    return {name: stated[name] | taken_in[name] for name in stated}


def untrue_effects(found):
    """Each rule that breaks with its entry, with its effect and message."""
    stated, wrong = allowed_effects(), []
    for rule, effect, message in zip(found["rule"], found["effect"], found["message"], strict=True):
        name, effect = rule if rule in stated else "RAW-*", None if pd.isna(effect) else effect
        allowed = stated[name]
        if "as another finding explains" in message:
            allowed = {"set aside"}
        # Words that tell of an effect need the column too.
        said = re.search(WORDS[effect], message) if effect else "set aside" not in message
        if effect not in allowed or not said:
            wrong.append((rule, effect, message))
    return wrong
