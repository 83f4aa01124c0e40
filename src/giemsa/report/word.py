"""The main report as a Word document, with real tables, styles, captions and footnotes."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Inches, Mm, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph
from docx.text.run import Run

from giemsa.report.document import ABBREVIATIONS, Document
from giemsa.report.exhibits import Picture, Table
from giemsa.report.main import as_grid
from giemsa.report.tables import WIDEST, Grid
from giemsa.report.text import legal, unbroken

FONT, STAIN, GREY, AMBER = "Arial", "3F2570", "55515F", "8A4B00"
STRONG = "Strong"
# A4 less its margins, in inches.
WIDTH, MARGIN = 6.85, Mm(18)
# The width of a letter in a table, in the wide font that may stand in, and of a cell's margins.
LETTER, PADDING, BOLD = 0.062, 0.15, 1.2
# Most fonts are narrower than that, so a table may need a little more than the page has.
SQUEEZE = 1.04
# A table of no more lines than this stays on one page.
MOST_KEPT = 32
# Size, space before and after in points, and colour.
STYLES = {
    "Normal": (9.5, 0, 5, None),
    "Title": (17, 0, 6, STAIN),
    "Heading 1": (13, 12, 4, STAIN),
    "Heading 2": (9.5, 7, 2, "000000"),
    "Caption": (9, 12, 3, "000000"),
    "Header": (8, 0, 0, AMBER),
    "Footer": (8, 0, 0, GREY),
    "Warning": (9.5, 0, 5, AMBER),
    "Result": (8.5, 0, 2, None),
    "Note": (7, 2, 0, GREY),
    "Figure": (9, 0, 0, None),
    "Table Text": (7.5, 0.5, 0.5, None),
    "Table Number": (7.5, 0.5, 0.5, None),
}
RULE = '<w:{} w:val="single" w:sz="6" w:space="0" w:color="000000"/>'
TABLE_STYLE = f"""
<w:style {nsdecls("w")} w:type="table" w:customStyle="1" w:styleId="JournalTable">
<w:name w:val="Journal Table"/>
<w:tblPr><w:tblBorders>{RULE.format("top")}{RULE.format("bottom")}</w:tblBorders>
<w:tblCellMar><w:left w:w="70" w:type="dxa"/><w:right w:w="70" w:type="dxa"/></w:tblCellMar>
</w:tblPr></w:style>"""
# The same results give the same bytes.
EPOCH = datetime(2000, 1, 1, tzinfo=UTC)


def word_report(document: Document, images: Mapping[str, bytes]) -> bytes:
    """`images` has the PNG of each part of each main figure, by name."""
    word = _Word(document, images)
    word.add(document.title, "Title")
    for warning in document.warnings:
        word.add(warning, "Warning")
    word.add(document.description)
    word.add("Thresholds for concern" * bool(document.flagged), "Heading 1")
    for flagged in document.flagged:
        word.add(flagged.article.outcome.title, "Heading 2")
        word.add(flagged.summary, "Result")
        if len(flagged.table.cells):
            word.table(as_grid(flagged.table))
    word.add("Summary", "Heading 1")
    word.add(" ".join(document.patients), "Result")
    for headline in document.headlines:
        word.add(headline.title, "Heading 2")
        word.add(" ".join([*headline.sentences, headline.pointer]), "Result")
        if headline.cautions:
            word.add(" ".join(headline.cautions), "Note", lead="Cautions.")
        for exhibit in headline.shown:
            word.exhibit(exhibit)
    if document.exhibits or document.lacking:
        word.add("Main tables and figures", "Heading 1")
    for exhibit in document.exhibits:
        word.exhibit(exhibit)
    for sentence in document.lacking:
        word.add(sentence, "Note")
    word.add("Methods", "Heading 1")
    for part in document.methods:
        word.add(part.heading, "Heading 2")
        for lead, text in part.paragraphs:
            word.add(text, "Result", lead)
    supplement = "Tables numbered from S1 are in the supplement, in report.html and tables.xlsx."
    word.add(f"{ABBREVIATIONS} {supplement} {document.colophon}", "Note")
    return word.saved()


class _Word:
    def __init__(self, document: Document, images: Mapping[str, bytes]) -> None:
        self._file, self._images = docx.Document(), images
        self._set_styles()
        # Looking a style up by name, for every paragraph, would take most of the time.
        self._ids = {name: self._file.styles[name].style_id for name in STYLES if name != "Normal"}
        section = self._file.sections[0]
        section.page_width, section.page_height = Mm(210), Mm(297)
        section.left_margin = section.right_margin = MARGIN
        section.top_margin = section.bottom_margin = MARGIN
        section.header_distance = section.footer_distance = Mm(9)
        section.header.paragraphs[0].text = "Simulated data" * document.simulated
        footer = section.footer.paragraphs[0]
        footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
        _field(footer, "PAGE", "")
        about = self._file.core_properties
        about.title, about.author, about.comments = legal(document.title)[:255], "giemsa", ""
        about.created = about.modified = EPOCH

    def _set_styles(self) -> None:
        styles: Any = self._file.styles
        styles.element.append(parse_xml(TABLE_STYLE))
        for name, (size, before, after, colour) in STYLES.items():
            if name not in styles:
                styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
            style, spacing = styles[name], styles[name].paragraph_format
            # The template's fonts of the theme would win over a named one.
            for fonts in style.element.xpath("w:rPr/w:rFonts"):
                fonts.getparent().remove(fonts)
            style.font.name, style.font.size = FONT, Pt(size)
            style.font.color.rgb = RGBColor.from_string(colour or "000000")
            spacing.space_before, spacing.space_after = Pt(before), Pt(after)
            spacing.line_spacing = 1
        styles["Caption"].font.bold = False
        styles["Caption"].paragraph_format.keep_with_next = True
        styles["Table Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT

    def _paragraph(self, style: str) -> Paragraph:
        paragraph = self._file.add_paragraph()
        paragraph._p.style = self._ids.get(style)
        return paragraph

    def add(self, text: str, style: str = "Normal", lead: str = "") -> None:
        if text.strip():
            paragraph = self._paragraph(style)
            if lead:
                _run(paragraph, legal(f"{lead} "), STRONG)
            paragraph.add_run(legal(text.strip()))

    def exhibit(self, exhibit: Table | Picture) -> None:
        if isinstance(exhibit, Table):
            parts = _pages(exhibit.grid)
            for number, part in enumerate(parts):
                self._caption("Table", exhibit, continued=number > 0)
                self.table(part, noted=part is parts[-1] and bool(part.footnotes or exhibit.notes))
            for number, note in enumerate(exhibit.grid.footnotes, 1):
                paragraph = self._paragraph("Note")
                paragraph.add_run(_mark(number)).font.superscript = True
                paragraph.add_run(legal(f" {note}"))
        else:
            for number, (name, _) in enumerate(exhibit.named_parts()):
                self._caption("Figure", exhibit, continued=number > 0)
                paragraph = self._paragraph("Figure")
                paragraph.paragraph_format.keep_with_next = bool(exhibit.notes)
                image = paragraph.add_run().add_picture(
                    io.BytesIO(self._images[name]), Inches(WIDTH)
                )
                image._inline.docPr.set("descr", legal(exhibit.caption))
        self.add(" ".join(exhibit.notes), "Note")

    def _caption(self, kind: str, exhibit: Table | Picture, continued: bool) -> None:
        """The number is a field, so that Word can list the captions and refer to them."""
        paragraph = self._paragraph("Caption")
        _run(paragraph, f"{kind} ", STRONG)
        if continued:
            _run(paragraph, f"{exhibit.number}, continued", STRONG)
        else:
            _field(paragraph, f"SEQ {kind} \\* ARABIC", exhibit.number, STRONG)
        _run(paragraph, ". ", STRONG)
        paragraph.add_run(legal(exhibit.caption))

    def table(self, grid: Grid, noted: bool = False) -> None:
        """If it is `noted`, its last row stays with what follows."""
        header, widths = grid.header(), _widths(grid)
        table = self._file.add_table(len(header) + len(grid.lines), len(widths), "Journal Table")
        table.autofit = False
        for column, width in zip(table.columns, widths, strict=True):
            column.width = Inches(width)
        rows = list(table.rows)
        for number, row in enumerate(rows):
            properties = row._tr.get_or_add_trPr()
            properties.append(OxmlElement("w:cantSplit"))
            cells = [_Cell(cell, table) for cell in row._tr.tc_lst]
            for cell, width in zip(cells, widths, strict=True):
                cell.width = Inches(width)
            keep = len(rows) <= MOST_KEPT or number < len(header) + 2 or number > len(rows) - 3
            keep = keep and (noted or row is not rows[-1])
            if number < len(header):
                properties.append(OxmlElement("w:tblHeader"))
                self._heading(cells, header[number], grid.corner, number == len(header) - 1)
                continue
            line = grid.lines[number - len(header)]
            is_bare = line.is_bare
            first = cells[0].merge(cells[-1]) if is_bare else cells[0]
            name = line.path[-1] if line.path else "All"
            label = self._fill(first, name, "Table Text", line.is_heading, keep or line.is_heading)
            label.paragraph_format.left_indent = Inches(0.11 * max(len(line.path) - 1, 0))
            for cell, entry in zip(cells[1:], () if is_bare else line.entries, strict=False):
                style = "Table Text" if len(entry.text) > 60 else "Table Number"
                paragraph = self._fill(cell, unbroken(entry.text), style, keep=keep)
                if "\n" in entry.text:
                    paragraph.paragraph_format.space_after = Pt(4)
                if entry.footnotes:
                    paragraph.add_run(",".join(map(_mark, entry.footnotes))).font.superscript = True

    def _heading(
        self, cells: list[_Cell], spans: Sequence[tuple[str, int]], corner: str, last: bool
    ) -> None:
        start = 0
        for words, span in [(corner * last, 1), *spans]:
            cell = cells[start].merge(cells[start + span - 1]) if span > 1 else cells[start]
            style = "Table Number" if start else "Table Text"
            paragraph = self._fill(cell, words.replace("% CI", "%\xa0CI"), style, True, True)
            if not last:
                paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
            properties = cell._tc.get_or_add_tcPr()
            if last or words:
                border = f"<w:tcBorders {nsdecls('w')}>{RULE.format('bottom')}</w:tcBorders>"
                properties.append(parse_xml(border))
            properties.append(OxmlElement("w:vAlign", {qn("w:val"): "bottom"}))
            start += span

    def _fill(
        self, cell: _Cell, text: str, style: str, bold: bool = False, keep: bool = False
    ) -> Paragraph:
        paragraph: Paragraph = cell.paragraphs[0]
        paragraph._p.style = self._ids[style]
        if keep:
            paragraph.paragraph_format.keep_with_next = True
        paragraph.add_run(legal(text)).bold = bold or None
        return paragraph

    def saved(self) -> bytes:
        written, dated = io.BytesIO(), io.BytesIO()
        self._file.save(written)
        with zipfile.ZipFile(written) as source, zipfile.ZipFile(dated, "w") as archive:
            for name in source.namelist():
                member = zipfile.ZipInfo(name, EPOCH.timetuple()[:6])
                archive.writestr(member, source.read(name), zipfile.ZIP_DEFLATED)
        return dated.getvalue()


def _run(paragraph: Paragraph, text: str, style_id: str | None) -> Run:
    run = paragraph.add_run(text)
    if style_id:
        run._r.style = style_id
    return run


def _field(paragraph: Paragraph, instruction: str, value: str, style: str | None = None) -> None:
    def mark(kind: str) -> None:
        paragraph.add_run()._r.append(OxmlElement("w:fldChar", {qn("w:fldCharType"): kind}))

    mark("begin")
    code = OxmlElement("w:instrText", {qn("xml:space"): "preserve"})
    code.text = f" {instruction} "
    _run(paragraph, "", style)._r.append(code)
    mark("separate")
    _run(paragraph, value, style)
    mark("end")


def _mark(number: int) -> str:
    """Letters, since a raised digit after a number reads as a power."""
    times, letter = divmod(number - 1, 26)
    return chr(ord("a") + letter) * (times + 1)


def _pages(grid: Grid) -> list[Grid]:
    """In as few parts as break no word."""
    for widest in range(WIDEST, 1, -1):
        parts = list(grid.pages(widest))
        if all(sum(_needs(part)[0]) <= WIDTH * SQUEEZE for part in parts):
            break
    return parts


def _needs(grid: Grid) -> tuple[list[float], list[float]]:
    """Each column's width in inches: for its longest word, and for its longest line."""
    filled = grid.filled
    labels = [
        line.path[-1].rjust(len(line.path[-1]) + 2 * len(line.path)) for line in filled if line.path
    ]
    columns = [(grid.corner, labels)]
    for position, column in enumerate(grid.columns):
        entries = [line.entries[position] for line in filled]
        texts = [t + "x" * len(e.footnotes) for e in entries for t in unbroken(e.text).split("\n")]
        columns.append((column[-1], texts))
    least, most = [], []
    for heading, texts in columns:
        words = [len(word) * BOLD for word in re.split("[ -]", heading)]
        words += [min(len(word), 22) for text in texts for word in text.split(" ")]
        least.append(max([4, *words]) * LETTER + PADDING)
        most.append(max(least[-1], min(max(map(len, ["", *texts])), 50) * LETTER + PADDING))
    least[0] = max(least[0], min(most[0], 1.3))
    return least, most


def _widths(grid: Grid) -> list[float]:
    """The room left by the longest words goes to the numbers first, and then to the labels."""
    widths, most = _needs(grid)
    for chosen in (range(1, len(most)), [0]):
        wanted, spare = sum(most[at] - widths[at] for at in chosen), WIDTH - sum(widths)
        share = min(max(spare, 0) / wanted, 1) if wanted else 0
        widths = [w + (most[at] - w) * share * (at in chosen) for at, w in enumerate(widths)]
    return [width * WIDTH / sum(widths) for width in widths]
