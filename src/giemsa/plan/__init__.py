"""Loading a plan, together with the modules that give it its meaning."""

from giemsa.plan.loading import load_plan
from giemsa.settings.merging import built_in_plans
from giemsa.settings.plan import Plan

__all__ = ["Plan", "built_in_plans", "load_plan"]
