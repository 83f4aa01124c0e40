"""A title, label or level that states a setting takes it from the setting."""

import json
import re

import pytest

from giemsa.plan import built_in_plans, load_plan
from giemsa.plan.model import OPTIONAL_SECTIONS
from giemsa.resources import data_folder
from giemsa.settings.merging import merged

WORDING = ("title", "label", "reason", "note", "description", "says")
NUMBER = re.compile(r"(?<![\w.^])\d+(?:\.\d+)?(?![\w^]|\.\d)")
NAME = re.compile(r"[A-Z][A-Z0-9_]+")
# The level of an interval is a matter of method. The others are names: of a visit, a numbered case
# definition, a trial, or the age categories that it enrolled.
NOT_SETTINGS = re.compile(
    r"95%|\b(?:sections?|version|visits?|dose|definition|month|year|period) [\d.]+"
    r"|(?:malaria|hospitalisation) [12]$|MAL-\d+|^\d+-\d+ [WM]$",
    re.IGNORECASE,
)


def split(entry):
    """The texts that a reader sees, and the rest as one text."""
    words, rest = [], []

    def visit(value, key=""):
        if key in WORDING and isinstance(value, str):
            words.append(value)
        elif key == "labels":
            words.extend(map(str, value.values() if isinstance(value, dict) else value))
        elif isinstance(value, dict):
            for name, inner in value.items():
                if key in ("cases", "outcome", "variables", "groups", "formula"):
                    words.append(str(name))
                if name != "section":
                    visit(inner, name)
        elif isinstance(value, list):
            for item in value:
                visit(item, key)
        else:
            rest.append(str(value))

    visit(entry)
    return words, " ".join(rest)


def numbers(text):
    return {float(each) for each in NUMBER.findall(NOT_SETTINGS.sub("", text))}


def stated_without_their_setting(raw):
    """Numbers in an entry's wording that are the value of a setting, and are written neither in
    the entry nor in anything that it names. So they can only be that setting's, typed out."""
    entries = [
        (name, entry)
        for held in (
            *(d.get(p) for d in raw["datasets"].values() if d for p in ("variables", "parameters")),
            raw["populations"],
            raw["analyses"],
        )
        for name, entry in (held or {}).items()
        if isinstance(entry, dict)
    ]
    parts = [(name, *split(entry)) for name, entry in entries]
    code = {}
    for name, _, rest in parts:
        code[name] = f"{code.get(name, '')} {rest}"
    sections = {key: raw.get(key) for key in ("settings", *OPTIONAL_SECTIONS)}
    # Day 0 is enrolment, whatever the settings.
    settings = numbers(json.dumps(sections)) - {0}
    found = []
    for name, words, rest in parts:
        if not (typed := {n for text in words for n in numbers(text)} & settings):
            continue
        reached, written, waiting = {name}, set(), [rest]
        while waiting:
            text = waiting.pop()
            # The days of an ISO duration, such as -P28D, are written too.
            written |= numbers(re.sub(r"\bP(\d+)D\b", r" \1 ", text))
            names = set(NAME.findall(text)) - reached
            reached |= names
            waiting += [code[each] for each in names if each in code]
            # REC180 is the entry REC$day, with its horizon in its name.
            written |= {float(re.sub(r"\D", "", n)) for n in names if _has_horizon(n, code)}
        found += [(name, text) for text in words if numbers(text) & (typed - written)]
    return found


def _has_horizon(name, code):
    stem = name.rstrip("0123456789")
    return stem != name and any(key.startswith(f"{stem}$") for key in code)


@pytest.mark.parametrize("plan", built_in_plans())
def test_no_wording_types_out_a_setting(plan):
    assert stated_without_their_setting(merged(plan, None, {})[0]) == []


def test_a_title_that_types_out_a_setting_is_found():
    change = {"analyses.serious-events.title": "Serious events within 28 days"}
    found = stated_without_their_setting(merged("paediatric-primaquine", change, {})[0])
    assert found == [("serious-events", "Serious events within 28 days")]


def test_a_shorter_window_for_adverse_events_leaves_no_word_of_the_longer():
    plan = load_plan("paediatric-primaquine", ["settings.adverse.within_days=14"])
    text = json.dumps(plan.model_dump(mode="json", include={"analyses", "datasets"}))
    # Malaria before enrolment and prophylaxis have 28 days of their own.
    left = re.findall(r'[^"]*28 days[^"]*', text, flags=re.IGNORECASE)
    assert [each for each in left if not re.search("Malaria in the|prophylaxis", each, re.I)] == []
    assert plan.analyses["adverse-events"]["title"].endswith("within 14 days")


def test_the_published_plans_have_no_anchor_or_merge():
    for name in ("*vivax*", "*primaquine*", "paed*", "improv*", "rtss*"):
        for path in data_folder("plans").rglob(name):
            assert not re.search(r"<<:|[\s\[][&*][a-z_]{2,}", path.read_text()), path.name
