"""The report and its workbook. They show results, and compute no statistic."""

from giemsa.report.rendering import render

__all__ = ["render"]
