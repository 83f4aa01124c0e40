"""The check of structure, over all the datasets of a derivation."""

from giemsa.adam import conformance
from giemsa.output.adam import labelled


def departures(datasets):
    found = {
        name: conformance.departures(name, frame, labelled(datasets, name).labels, datasets["adsl"])
        for name, frame in datasets.items()
    }
    return {name: faults for name, faults in found.items() if faults}
