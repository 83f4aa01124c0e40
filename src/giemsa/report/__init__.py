"""Tables, figures and pages. Computes no statistic."""
