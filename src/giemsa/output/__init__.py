"""The output folder of `derive` and `run`."""

from giemsa.output.formats import check_formats
from giemsa.output.writing import write_output

__all__ = ["check_formats", "write_output"]
