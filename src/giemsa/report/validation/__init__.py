"""A validation as people read it: a summary, a page, and a workbook of queries."""

from giemsa.report.validation.page import page
from giemsa.report.validation.queries import marks_table, query_sheets

__all__ = ["marks_table", "page", "query_sheets"]
