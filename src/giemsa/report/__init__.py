"""The report and its workbook. They show results, and compute no statistic."""

from giemsa.report.main import unknown_main
from giemsa.report.rendering import render

__all__ = ["render", "unknown_main"]
