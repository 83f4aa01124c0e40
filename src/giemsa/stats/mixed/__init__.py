"""Mixed models, by the methods of lme4."""
