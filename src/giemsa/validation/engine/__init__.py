"""An engine for CDISC's YAML rule format, which docs/rule-format.md describes."""

from giemsa.validation.engine.loading import load_rules
from giemsa.validation.engine.rule import Rule
from giemsa.validation.engine.running import run_rules

__all__ = ["Rule", "load_rules", "run_rules"]
