"""SAS, Stata and SPSS files."""

from collections.abc import Collection
from pathlib import PurePosixPath

import pyreadstat

from giemsa.files.frames import from_frame
from giemsa.files.options import ReadOptions
from giemsa.files.table import InputFile, RawTable


def read(file: InputFile, options: ReadOptions, headings: Collection[str]) -> list[RawTable]:
    try:
        frame, meta = pyreadstat.read_xport(file.path)
    except UnicodeError:
        frame, meta = pyreadstat.read_xport(file.path, encoding="cp1252")
    return [from_frame(PurePosixPath(file.name).stem, file.name, frame, {"format": "xpt"})]
