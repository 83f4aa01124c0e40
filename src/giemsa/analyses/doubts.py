"""The doubts that bear on one analysis: whom each touches, and which studies it leaves out."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.adam.lineage import Placed
from giemsa.analyses.base import Analysis
from giemsa.analyses.subset import ALL, GROUP, ID, Mark, Subset, distinct, places_of
from giemsa.ordering import Positions
from giemsa.plurals import counted
from giemsa.sdtm.tidy import SUBJECT


class Doubts:
    """`places` are those in ADSL of the analysis's subjects, in the order of their ID."""

    def __init__(self, analysis: Analysis, datasets: Datasets, places: Positions) -> None:
        self._analysis, self._datasets, self._places = analysis, datasets, places
        self._marks: dict[Placed, list[Mark]] = {}
        self._studies = datasets["adsl"]["STUDYID"].array

    def apply(
        self,
        subset: Subset,
        parameters: Iterable[str],
        dividers: Iterable[str],
        filters: Iterable[str],
        names: Sequence[str],
    ) -> Subset:
        """The part with its marks, and without the studies that a doubt leaves out.

        Doubts of the `parameters` and `dividers` bear on every result, and those of one of the
        columns `names` only on the results that use it. Those of the `filters` are counted, and
        leave no study out.
        """
        lineage, dataset = self._datasets._lineage, self._analysis.dataset
        code = subset.parameter or None
        shared = [each for source in dividers for each in lineage.doubts(source, dataset, code)]
        shared += [each for own in parameters for each in lineage.of_parameter(dataset, own)]
        filtered = (each for source in filters for each in lineage.doubts(source, dataset, code))
        shared += [each for each in filtered if not each.doubt.leaves_out]
        by_name = {
            name: [each for each in lineage.doubts(name, dataset, code) if each not in shared]
            for name in names
        }
        marks: dict[str | None, tuple[Mark, ...]] = {None: self._marked(shared)}
        marks.update((name, self._marked(placed)) for name, placed in by_name.items() if placed)
        subset = replace(subset, marks=marks)
        for placed in dict.fromkeys(shared):
            subset = self._without(subset, placed)
        for placed in dict.fromkeys(each for own in by_name.values() for each in own):
            touched = [name for name, own in by_name.items() if placed in own]
            # Where no value is read as no, an emptied column would give a wrong answer.
            whole = len(touched) == len(names) or not self._analysis.counts_the_absent()
            subset = self._without(subset, placed, () if whole else touched)
        return subset

    def _marked(self, doubts: Iterable[Placed]) -> tuple[Mark, ...]:
        """Doubts with the same words count a subject once."""
        marks: dict[str, Mark] = {}
        for placed in (each for each in doubts if not each.doubt.leaves_out):
            if placed not in self._marks:
                self._marks[placed] = self._count(placed)
            for mark in self._marks[placed]:
                if mark.words in marks:
                    mark = mark._replace(counts=np.maximum(mark.counts, marks[mark.words].counts))
                marks[mark.words] = mark
        return tuple(marks.values())

    def _count(self, placed: Placed) -> list[Mark]:
        doubt, rows = placed.doubt, self._datasets._meeting(placed)
        if rows.empty:
            return []
        subject = rows[SUBJECT].to_numpy()
        weight = rows["count"].astype(float).fillna(1).to_numpy() if doubt.count else None
        kinds = {doubt.says: np.ones(len(rows), bool)}
        if doubt.by:
            by = columns.as_text(rows["by"]).array
            kinds = {
                f"{doubt.says} ({_uncapitalised(text)})": by.codes == code
                for text, code in sorted((text, code) for code, text in enumerate(by.categories))
            } | {doubt.says: by.codes < 0}
        marks, everyone = [], len(self._datasets["adsl"])
        for words, own in kinds.items():
            counts = np.bincount(subject[own], None if weight is None else weight[own], everyone)
            if (counts := counts[self._places]).any():
                unit = doubt.unit * bool(doubt.count)
                marks.append(Mark(words, counts.astype("float32"), unit, doubt.why_missing))
        return marks

    def _without(self, subset: Subset, placed: Placed, only: Sequence[str] = ()) -> Subset:
        """Without the studies that the doubt leaves out, or without their values of `only`."""
        if not placed.doubt.leaves_out or (met := self._datasets._meeting(placed)).empty:
            return subset
        studies = self._studies.take(met[SUBJECT].to_numpy()).unique()
        doubted = np.isin(self._studies.codes, studies.codes)[self._places]
        members = subset.members[ID]
        gone, rows = doubted[members], doubted[subset.ids]
        if not gone.any():
            return subset
        of = f" of {' and '.join(map(subset.labels, only))}" * bool(only)
        holder, lost = (subset.members, gone) if GROUP in subset.members else (subset.cells, rows)
        groups, ids = holder[GROUP][lost], holder[ID][lost]
        said = {ALL: self._why(members[gone], of, placed)}
        for group, own in zip(groups.categories.tolist(), places_of(groups), strict=True):
            if len(own):
                said[group] = self._why(distinct(ids[own]), of, placed)
        reasons = dict.fromkeys(studies.tolist(), placed.doubt.says.rstrip("."))
        subset = replace(
            subset,
            withheld=_joined(subset.withheld, said),
            reasons=_joined(subset.reasons, reasons),
        )
        if only:
            return replace(subset.blanked(only, rows), emptied=(*subset.emptied, *only))
        subset = subset.take(np.flatnonzero(~rows), np.flatnonzero(~gone))
        return replace(subset, left_out=subset.left_out + int(gone.sum()))

    def _why(self, ids: Positions, of: str, placed: Placed) -> str:
        codes = distinct(self._studies.codes[self._places[ids]])
        names = ", ".join(sorted(self._studies.categories.array.take(codes).tolist()))
        named, verb = (f"Study {names}", "is") if len(codes) == 1 else (f"Studies {names}", "are")
        says = placed.doubt.says.rstrip(".")
        return f"{named} ({counted(len(ids), 'subject')}) {verb} left out{of}: {says}."


def _joined(first: Mapping[str, str], second: Mapping[str, str]) -> dict[str, str]:
    return {
        key: f"{first.get(key, '')} {second.get(key, '')}".strip() for key in {**first, **second}
    }


def _uncapitalised(text: str) -> str:
    return text[0].lower() + text[1:] if text[1:2].islower() or text[1:2] == " " else text
