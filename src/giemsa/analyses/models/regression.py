"""Regression of any family: the effect of one exposure, adjusted, with its checks and curves."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np
from pydantic import PositiveFloat, model_validator

from giemsa import columns
from giemsa.adam.datasets import Datasets
from giemsa.analyses.base import Several, labelled
from giemsa.analyses.descriptive.rate import days_in_year
from giemsa.analyses.display import Display
from giemsa.analyses.models import diagnostics, effects, levels, showing
from giemsa.analyses.models.fitted import Fitted, model_data
from giemsa.analyses.models.pairs import Comparing
from giemsa.analyses.models.predictions import PREDICTED, Predict, predictions
from giemsa.analyses.models.scales import Scale, sentences
from giemsa.analyses.results import NOT_ESTIMATED, Marks, Row
from giemsa.analyses.subset import ALL, ID, Labels, Subset
from giemsa.errors import DataError, InsufficientData, PlanError
from giemsa.expressions import Expression, Formula
from giemsa.stats import models
from giemsa.stats.formula import parse
from giemsa.stats.frame import read_columns
from giemsa.stats.sample import COUNTS, Family, Model
from giemsa.stats.syntax import Node

MEASURES = {
    "cox": "hazard ratio",
    "linear": "difference",
    "logistic": "odds ratio",
    "poisson": "rate ratio",
    "negative_binomial": "rate ratio",
}
# Settings that only some families have.
ONLY = {
    **dict.fromkeys(("time", "entry", "frailty", "strata", "ties"), ("cox",)),
    **dict.fromkeys(("days", "year"), COUNTS),
    "efficacy": ("cox", "logistic", *COUNTS),
}
CENSORED = "CNSR == 0"


class _Variant(NamedTuple):
    outcome: str
    formula: str
    extra: str
    modifiers: tuple[str, ...] = ()


class Regression(Comparing):
    slow: ClassVar[bool] = True

    kind: Literal["regression"]
    family: Family
    formula: Several[str]
    adjust: Several[str] = ()
    explore: Several[str] = ()
    interaction: bool = False
    outcome: Several[Formula] = ()
    time: Formula = "AVAL"
    entry: Formula | None = None
    days: Formula | None = "PDAYS"
    year: PositiveFloat | None = None
    frailty: Several[Formula] = ()
    strata: Several[Formula] = ()
    cluster: Several[Formula] = ()
    ties: Literal["efron", "breslow"] = "efron"
    per: PositiveFloat = 1
    at: dict[str, Several[str]] = {}  # noqa: RUF012
    coefficients: bool = True
    predict: Predict | None = None
    leave_out: Formula | None = None

    @model_validator(mode="before")
    @classmethod
    def _label_formulas(cls, raw: Any) -> Any:
        return labelled(raw, ("formula", "explore"))

    @model_validator(mode="after")
    def _can_be_fitted(self) -> "Regression":
        for name in sorted(self.model_fields_set & set(ONLY)):
            if self.family not in ONLY[name] and getattr(self, name):
                raise ValueError(f"`{name}` is not a setting of a {self.family} model")
        if not self.formula:
            raise ValueError("give a `formula`, such as DOSE * AGEGR1")
        if self.interaction and not any(subgroup.by for subgroup in self.subgroups):
            raise ValueError("`interaction` needs `subgroups` that are divided `by` something")
        if self.predict and bool(self.predict.days) != (self.family == "cox"):
            raise ValueError("a Cox model, and no other, needs `predict.days`")
        named = [*self.at, *([self.predict.along, *self.predict.by] if self.predict else [])]
        try:
            for variant in self._variants():
                model = self._model(variant)
                for name in model.columns:
                    Expression(name)
                fixed = {name for node in model.formula.fixed.variables for name in node.columns}
                for name in (name for name in named if name not in fixed):
                    raise PlanError(f"{name} is not a term of `{variant.formula}`")
                if _exposure(variant) in self.at:
                    raise PlanError("to compare values of the exposure use `compare`, not `at`")
        except PlanError as error:
            raise ValueError(str(error)) from None
        return self

    @property
    def scale(self) -> Scale:
        return Scale(MEASURES[self.family], self.efficacy)

    def joins_subgroups(self) -> bool:
        return self.interaction

    def _variants(self, modifiers: tuple[str, ...] = ()) -> list[_Variant]:
        outcomes = self.outcome or (CENSORED if self.family == "cox" else "AVAL",)
        choices = product(outcomes, self.formula, ("", *self.explore), [modifiers])
        return [_Variant(*each) for each in choices]

    def _model(self, variant: _Variant) -> Model:
        crossed = " * ".join([f"({variant.formula})", *(f"`{n}`" for n in variant.modifiers)])
        exposure = crossed if variant.modifiers else variant.formula
        terms = parse(" + ".join(filter(None, (exposure, *self.adjust, variant.extra))))
        if terms.outcome or not parse(variant.formula).fixed.terms:
            raise PlanError("`formula` holds terms, starting with the exposure; `outcome` is apart")
        return Model(
            self.family,
            replace(terms, outcome=Node("name", variant.outcome)),
            time=self.time if self.family == "cox" else None,
            entry=self.entry,
            exposure=self.days if self.family in COUNTS else None,
            strata=self.strata,
            frailty=self.frailty,
            cluster=self.cluster,
            ties=self.ties,
        )

    def columns(self, datasets: Datasets) -> Iterable[str]:
        names = [name for variant in self._variants() for name in self._model(variant).columns]
        return [*names, *filter(None, [self.leave_out])]

    def context(self, datasets: Datasets) -> float:
        return self.year or days_in_year(datasets)

    def estimate(self, subset: Subset) -> Iterator[Row | Marks]:
        for (group, own), variant in product(subset.by_group(), self._variants(subset.modifiers)):
            name = self._name(variant, group, subset.labels)
            try:
                for output in self._results(own, variant):
                    yield output._replace(group=name)
            except (InsufficientData, DataError) as lacking:
                yield Row(NOT_ESTIMATED, group=name, note=str(lacking))

    def _name(self, variant: _Variant, group: str, labels: Labels) -> str:
        """What tells this model from the entry's others."""
        names = (
            group * (group != ALL),
            labels(variant.outcome) * (len(self.outcome) > 1),
            labels(variant.formula) * (len(self.formula) > 1),
            f"with {labels(variant.extra)}" * bool(variant.extra),
        )
        return ", ".join(filter(None, names)) or ("Main model" if self.explore else ALL)

    def _results(self, subset: Subset, variant: _Variant) -> Iterator[Row | Marks]:
        model, exposure = self._model(variant), _exposure(variant)
        extra = parse(variant.extra).variables if variant.extra else ()
        subset.require(*(name for node in model.measures[::-1] for name in node.columns), exposure)
        subset.require(*(name for node in extra for name in node.columns), *variant.modifiers)
        data = model_data(subset, model, list(filter(None, [self.leave_out])))
        if model.exposure:
            data[model.exposure] = data[model.exposure] / subset.context
        fit = models.fit_frame(read_columns(data, model.columns), model)
        fitted = Fitted(fit, subset.ids[fit.sample.rows], subset.labels, model.columns)
        lost, counts = subset.size - fitted.patients, (fitted.events, fitted.patients)
        if why := _obstacle(fitted, exposure):
            note = sentences(
                why,
                *map(fitted.worded, fit.notes),
                f"Patients used: {fitted.patients:,}; lost: {lost:,}.",
            )
            yield Row(NOT_ESTIMATED, events=counts[0], n=counts[1], note=note)
            return
        # A covariate that nobody has is dropped from the model, and loses no one.
        held = [name for name in model.columns if subset.known(name).any()]
        basis = subset.basis(*held, used=fitted.ids)
        checks = diagnostics.hazards(fitted)
        cautions = diagnostics.cautions(fitted, checks)
        used = Row(diagnostics.USED, fitted.patients, events=counts[0], n=counts[1])
        yield used._replace(note=sentences(*cautions), basis=basis)
        yield Row(diagnostics.LOST, lost, n=subset.size)
        found = list(effects.effects(fitted, exposure, self, self.per, self.at))
        for effect in found:
            row = effect.placed(self.scale.row(effect.estimate(fit)))
            note = row.note or sentences(fitted.caution(effect.weights), *cautions)
            yield row._replace(events=counts[0], n=counts[1], note=note, basis=basis)
        yield from levels.counts(fitted, exposure, found, self.scale)
        if not extra:
            yield from self._crude(fitted, exposure, {effect.level for effect in found})
        yield from diagnostics.tests(fitted, exposure)
        if extra or self.coefficients:
            yield from diagnostics.coefficients(fitted, self.scale, extra or None)
        yield from checks if self.coefficients and not extra else checks[-1:]
        if variant.extra:
            return
        yield from diagnostics.variances(fitted)
        if self.predict:
            by = tuple(dict.fromkeys([*self.predict.by, *variant.modifiers]))
            for output in predictions(fitted, self.predict.model_copy(update={"by": by})):
                yield output._replace(basis=basis) if isinstance(output, Row) else output
        if self.leave_out:
            text = columns.coded(data[self.leave_out])
            units = np.array([*text.categories, ""])[text.codes[fit.sample.rows]]
            yield from effects.left_out(fitted, found, self.scale, units)

    def _crude(self, fitted: Fitted, exposure: str, wanted: set[str]) -> Iterator[Row]:
        """The same contrasts in the same patients, without adjustment."""
        sample = fitted.fit.sample
        model = levels.unadjusted(sample.model, exposure, list(self.at))
        if model is None:
            return
        if fitted.patients < sample.n and not model.cluster:
            model = replace(model, cluster=(ID,))
        try:
            fit = models.fit_frame({**sample.frame, ID: fitted.ids.astype(float)}, model)
            bare = Fitted(fit, fitted.ids[fit.sample.rows], fitted.labels, model.columns)
            if why := _obstacle(bare, exposure):
                raise InsufficientData(why)
            found = list(effects.effects(bare, exposure, self, self.per, self.at))
        except (InsufficientData, DataError) as lacking:
            yield Row(levels.crude(self.scale), term=fitted.labels(exposure), note=str(lacking))
            return
        for effect in (effect for effect in found if effect.level in wanted):
            row = effect.placed(self.scale.row(effect.estimate(fit)))
            row = row._replace(note=row.note or bare.caution(effect.weights))
            yield row._replace(
                statistic=levels.crude(self.scale), events=bare.events, n=bare.patients
            )

    def _is_adjusted(self) -> bool:
        return any(
            levels.unadjusted(self._model(variant), _exposure(variant), list(self.at))
            for variant in self._variants()
        )

    def display(self, labels: Labels) -> Iterable[Display]:
        yield from showing.effects(self.scale, self._is_adjusted())
        if self.predict:
            yield from showing.predictions(self.predict, PREDICTED[self.family], labels)
        if self.leave_out:
            yield from showing.left_out(self.scale, labels(self.leave_out))
        yield from showing.diagnostics(self.scale)

    def method(self) -> str:
        model = self._model(self._variants()[0])
        words = showing.method(model, self.formula, self.adjust, self.efficacy, bool(self.predict))
        return sentences(
            words, showing.JOINED * self.interaction, showing.CRUDE * self._is_adjusted()
        )


def _exposure(variant: _Variant) -> str:
    return parse(variant.formula).fixed.variables[0].columns[0]


def _obstacle(fitted: Fitted, exposure: str) -> str:
    if fitted.fit.failure or exposure in fitted.variables:
        return fitted.fit.failure
    return f"Everyone here has the same {fitted.labels(exposure)}, so there is nothing to compare."
