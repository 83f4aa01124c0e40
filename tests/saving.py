"""One set of tables, saved in each format and in each way that people save files."""

import csv
import gzip
import io
import json
import re
import shutil
import zipfile

import pandas as pd
import pyreadstat

NUMERIC = re.compile(r"AGE|..(SEQ|STRESN|DY|STDY|ENDY|DOSE|PSTRG)")
INVENTED = {
    "DM": """\
STUDYID,DOMAIN,USUBJID,RFSTDTC,SITEID,AGE,AGEU,COUNTRY
S1,DM,007,2015-12-20,São José,4.5,YEARS,NA
S1,DM,008,2016-01-03,"Müller's; ""east"", upper",,,THA
""",
    "LB": """\
STUDYID,DOMAIN,USUBJID,LBSEQ,LBTESTCD,LBORRES,LBSTRESN,LBDTC,LBDY
S1,LB,007,1,HGB,10.5,10.5,2015-12-20,1
S1,LB,007,2,NA,<0.5,,2015-12-03,-17
S1,LB,008,1,PLAT,181000,181000,2016-01,
S1,LB,008,2,HGB,1.234,1.234,,
S1,LB,008,3,HGB,0,0,2016-01-04T09:30:15,2
""",
}


def as_frames(texts):
    return {
        name: pd.read_csv(io.StringIO(text), dtype=str, keep_default_na=False).replace("\\N", "")
        for name, text in texts.items()
    }


def contents(export):
    """The domains as plain text, without where each record stood."""
    return {
        code: table.drop(columns=["_file", "_record", "_row"]).to_csv(index=False)
        for code, table in export.items()
    }


def typed(frame):
    numeric = [name for name in frame if NUMERIC.fullmatch(name)]
    return frame.assign(**{name: frame[name].replace("", None).astype(float) for name in numeric})


def rows_of(frame):
    return [list(frame.columns), *frame.to_numpy().tolist()]


def each_cell(change):
    return lambda rows: [rows[0], *([*map(change, rows[0], row)] for row in rows[1:])]


def text(change=lambda rows: rows, suffix="csv", encoding="utf-8", start="", **dialect):
    def save(frame, stem):
        buffer = io.StringIO()
        csv.writer(buffer, **{"lineterminator": "\n", **dialect}).writerows(change(rows_of(frame)))
        stem.with_suffix(f".{suffix}").write_bytes((start + buffer.getvalue()).encode(encoding))

    return save


def decimal_commas(name, cell):
    measured = NUMERIC.fullmatch(name) or name.endswith(("ORRES", "STRESC"))
    return re.sub(r"(\d)\.(\d)", r"\1,\2", cell) if measured else cell


def dates_as(style):
    def change(name, cell):
        whole = name.endswith("DTC") and len(cell) == 10
        return pd.Timestamp(cell).strftime(style) if whole else cell

    return each_cell(change)


def missing_as(word):
    return each_cell(lambda name, cell: cell or word)


def with_gaps(rows):
    gapped = [["", *row[:2], "", *row[2:], ""] for row in rows]
    return [[], gapped[0], [""] * len(gapped[0]), *gapped[1:-1], [], gapped[-1], [], []]


def row_names(heading):
    return lambda rows: [heading + rows[0], *([n, *row] for n, row in enumerate(rows[1:], 1))]


def padded(frame, stem):
    quoted = (", ".join('"' + c.replace('"', '""') + '"' for c in row) for row in rows_of(frame))
    stem.with_suffix(".csv").write_text("\n".join(quoted), encoding="utf-8")


def gzipped(frame, stem):
    stem.with_suffix(".csv.gz").write_bytes(gzip.compress(frame.to_csv(index=False).encode()))


def sheet(frame, target, **options):
    def as_date(cell):
        return pd.Timestamp(cell) if len(cell) in (10, 19) else cell

    dates = {name: frame[name].map(as_date) for name in frame if name.endswith("DTC")}
    typed(frame).assign(**dates).to_excel(target, index=False, **options)


def dataset_json(frame, name="LB"):
    kinds = ["double" if NUMERIC.fullmatch(each) else "string" for each in frame]
    return {
        "datasetJSONVersion": "1.1.0",
        "name": name,
        "label": "Invented",
        "records": len(frame),
        "columns": [
            {"name": each, "label": each.title(), "dataType": kind}
            for each, kind in zip(frame, kinds, strict=True)
        ],
        "rows": json.loads(typed(frame).to_json(orient="values")),
    }


def as_json(frame, stem):
    document = json.dumps(dataset_json(frame, stem.name), ensure_ascii=False)
    stem.with_suffix(".json").write_text(document, encoding="utf-8")


def as_ndjson(frame, stem):
    document = dataset_json(frame, stem.name)
    rows = document.pop("rows")
    stem.with_suffix(".ndjson").write_text("\n".join(map(json.dumps, [document, *rows])))


def binary(write, suffix, **options):
    return lambda frame, stem: write(typed(frame), stem.with_suffix(suffix), **options)


FORMATS = {
    "csv": text(),
    "tsv": text(suffix="tsv", delimiter="\t"),
    "xlsx": lambda frame, stem: sheet(frame, stem.with_suffix(".xlsx")),
    "xpt 5": binary(pyreadstat.write_xport, ".xpt", file_format_version=5),
    "xpt 8": binary(pyreadstat.write_xport, ".xpt", file_format_version=8),
    "stata": binary(pyreadstat.write_dta, ".dta"),
    "stata 12": binary(pd.DataFrame.to_stata, ".dta", write_index=False, version=114),
    "spss": binary(pyreadstat.write_sav, ".sav"),
    "zsav": binary(pyreadstat.write_sav, ".zsav", compress=True),
    "parquet": binary(pd.DataFrame.to_parquet, ".parquet"),
    "json": as_json,
    "ndjson": as_ndjson,
    "gzip": gzipped,
}
FORMS = {
    **{
        name: text(encoding=name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "latin-1")
    },
    "unicode text": text(suffix="txt", encoding="utf-16", delimiter="\t", lineterminator="\r\n"),
    "crlf": text(lineterminator="\r\n"),
    "cr": text(lineterminator="\r"),
    "pipes": text(delimiter="|"),
    "all quoted": text(quoting=csv.QUOTE_ALL),
    "spaces before quotes": padded,
    "decimal commas": text(each_cell(decimal_commas), delimiter=";"),
    "quoted decimal commas": text(each_cell(decimal_commas)),
    "sep line": text(start="sep=;\n", delimiter=";"),
    "title": text(start="Export for the pooled analysis, final\nMade,2020-01-01\n\n"),
    "labels above names": text(lambda rows: [[f"The {name}" for name in rows[0]], *rows]),
    "empty rows and columns": text(with_gaps),
    "write.csv": text(row_names([""]), quoting=csv.QUOTE_ALL),
    "write.table": text(row_names([]), suffix="txt", delimiter="\t"),
    "lower case": text(lambda rows: [[name.lower() for name in rows[0]], *rows[1:]], suffix="CSV"),
    "stray spaces": text(lambda rows: [[f" {cell}\u00a0 " for cell in row] for row in rows]),
    "header repeated": text(lambda rows: [*rows[:2], rows[0], *rows[2:]]),
    "day first": text(dates_as("%d/%m/%Y")),
    "month first": text(dates_as("%m/%d/%Y")),
    "sas dates": text(dates_as("%d%b%Y")),
    "dates at midnight": text(dates_as("%Y-%m-%d 00:00:00")),
    **{f"missing {word}": text(missing_as(word)) for word in ("NA", "\\N", ".", "NULL", "#N/A")},
    "titled sheet": lambda frame, stem: sheet(
        frame, stem.with_suffix(".xlsx"), startrow=3, startcol=1
    ),
}
WAYS = [*FORMATS, *FORMS, "workbook", "zip", "mixed"]


def save(frames, way, folder):
    """Save the tables in one of `WAYS`, and give the path to load."""
    folder.mkdir(exist_ok=True)
    if way == "workbook":
        with pd.ExcelWriter(folder / "export.xlsx") as book:
            for name, frame in frames.items():
                sheet(frame, book, sheet_name=name.lower())
        return folder / "export.xlsx"
    if way == "zip":
        save(frames, "mixed", folder / "inner")
        path = shutil.make_archive(folder / "export", "zip", folder, "inner")
        with zipfile.ZipFile(path, "a") as archive:
            archive.writestr("__MACOSX/inner/._DM.csv", b"\0\5\26\7")
        return path
    several = list(FORMATS.values())[2:] if way == "mixed" else [{**FORMATS, **FORMS}[way]]
    for number, (name, frame) in enumerate(frames.items()):
        several[number % len(several)](frame, folder / name)
    return folder
