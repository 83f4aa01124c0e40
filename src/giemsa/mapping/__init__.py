"""Raw tables to SDTM, by a mapping that a data manager can write."""

from giemsa.mapping.loading import built_in_mappings
from giemsa.mapping.standardising import Standardised, standardise

__all__ = ["Standardised", "built_in_mappings", "standardise"]
