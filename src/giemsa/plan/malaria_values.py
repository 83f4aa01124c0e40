"""The values of the built-in columns that speak of parasites and antimalarials."""

from giemsa.malaria.parasites import UNSPECIFIED
from giemsa.malaria.primaquine import SUPERVISION
from giemsa.plan.values import Values, closed
from giemsa.settings.terms import Terms

# The tidy columns of MB, and the columns that a built-in dataset has without writing them.
OF_MB = ("SPECIES", "STAGE", "METHOD")
UNWRITTEN = {"admb": ("positive",)}


def malaria_values(terms: Terms) -> dict[str, Values]:
    parasites = terms.parasites
    species = {name.upper(): parasites.names.get(name, ()) for name in parasites.species.values()}
    drugs = {name.upper(): drug.also for name, drug in terms.drugs.items()}
    return {
        "SPECIES": closed(species | {UNSPECIFIED: ()}),
        "STAGE": closed(["ASEXUAL", "SEXUAL", "UNSTAGED"]),
        "METHOD": closed({**parasites.methods, "OTHER": ()}),
        **dict.fromkeys(("PQSUP", "SCHSUP"), closed(SUPERVISION, levels=True)),
        "SCHIZ": Values(drugs | terms.combinations, free=True),
        "G6PDQUAL": closed(terms.g6pd_results),
        "admb.AVALC": closed({name: terms.results[name] for name in ("POSITIVE", "NEGATIVE")}),
    }
