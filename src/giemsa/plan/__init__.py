"""Analysis plans: settings, derivations, populations and analyses, as data."""

from giemsa.plan.loading import built_in_plans, load_plan
from giemsa.plan.model import Plan

__all__ = ["Plan", "built_in_plans", "load_plan"]
