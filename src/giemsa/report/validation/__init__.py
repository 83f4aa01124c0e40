"""A validation as people read it: a summary, a page, and a workbook of queries."""

from giemsa.report.validation.page import page
from giemsa.report.validation.queries import query_workbook

__all__ = ["page", "query_workbook"]
