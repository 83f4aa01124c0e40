"""The class of a loaded plan: the general one, with every module and its sections.

The general layers find the modules on the plan that they are given, so they import none. A plan
sent to another process brings its class, and so the modules, with it.
"""

from typing import Any

from pydantic import create_model

from giemsa import efficacy, haematology, malaria, safety
from giemsa.settings.plan import Plan

# Where two modules add to one dataset, their columns come in this order.
MODULES = (haematology.MODULE, malaria.MODULE, efficacy.MODULE, safety.MODULE)
OPTIONAL_SECTIONS: dict[str, Any] = {
    section.key: (section | None, None) for module in MODULES for section in module.sections
}

LoadedPlan: type[Plan] = create_model(
    "LoadedPlan", __base__=Plan, __module__=__name__, **OPTIONAL_SECTIONS
)
LoadedPlan.modules = MODULES
