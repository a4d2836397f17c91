"""Turn a page of docs/ into a man page. It knows the Markdown that those pages use."""

import re

INLINE = re.compile(r"`([^`]+)`|\*\*(.+?)\*\*|\*(.+?)\*|\[([^]]+)\]\([^)]+\)|\\(.)|([^`*\[\\]+|.)")
FENCED = re.compile(r"^```[^\n]*\n(.*?)^```\n", re.MULTILINE | re.DOTALL)


def escaped(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("'", r"\(aq")
    return re.sub(r"[^\x00-\x7f]", lambda match: rf"\[u{ord(match[0]):04X}]", text)


def line(text: str) -> str:
    """A line of text must not start as a request does."""
    return rf"\&{text}" if text.startswith(".") else text


def inline(text: str) -> str:
    def piece(match: re.Match[str]) -> str:
        code, bold, italic, *plain = match.groups()
        if code or bold:
            return rf"\fB{escaped(code or bold)}\fR".replace(r"\e|", "|")
        return rf"\fI{escaped(italic)}\fR" if italic else escaped(next(filter(None, plain)))

    return line(INLINE.sub(piece, " ".join(text.split())))


def table(rows: list[str]) -> list[str]:
    """Each row becomes a tagged paragraph, which unlike a table fits any width."""
    header, _, *body = [re.split(r"(?<!\\)\|", row)[1:-1] for row in rows]
    lines = [".PP", inline(f"*{header[0].strip()}:*")]
    for tag, *cells in body:
        lines += [".TP", inline(tag), inline(": ".join(cell.strip() for cell in cells))]
    return lines


def paragraph(text: str) -> list[str]:
    if text.startswith(("<!--", "# ")):
        return []
    if text.startswith("## "):
        return [f".SH {inline(text[3:].upper())}"]
    if text.startswith("### "):
        return [f".SS {inline(text[4:])}"]
    if text.startswith("|"):
        return table(text.splitlines())
    if text.startswith("- "):
        items = re.split(r"^- ", text, flags=re.MULTILINE)[1:]
        return [part for item in items for part in (r".IP \(bu 2", inline(item))]
    return [".PP", inline(text)]


def body(markdown: str) -> list[str]:
    lines = []
    for index, part in enumerate(FENCED.split(markdown)):
        if index % 2:
            code = [line(escaped(text)) for text in part.splitlines()]
            lines += [".PP", ".RS 4", ".EX", *code, ".EE", ".RE"]
        else:
            for text in filter(None, map(str.strip, part.split("\n\n"))):
                lines += paragraph(text)
    return lines


def man_page(
    file: str, summary: str, version: str, source: str, markdown: str, others: list[str]
) -> str:
    """The page's first fenced block is the synopsis if only the title stands before it."""
    name, section = file.rsplit(".", 1)
    markdown = markdown.split("\n", 1)[1].lstrip()
    lines = [
        rf'.\" Made from {source} by "make docs".',
        f'.TH {name.upper()} {section} "" "{version}"',
        ".nr HY 0",
        ".nh",
        ".ad l",
        ".SH NAME",
        rf"{escaped(name)} \- {summary}",
    ]
    if synopsis := FENCED.match(markdown):
        lines += [".SH SYNOPSIS", ".nf", *escaped(synopsis[1]).splitlines(), ".fi"]
        markdown = markdown[synopsis.end() :]
    see = ", ".join(r"\fB{}\fR({})".format(*escaped(other).rsplit(".", 1)) for other in others)
    lines += [".SH DESCRIPTION", *body(markdown), ".SH SEE ALSO", see + ","]
    return "\n".join([*lines, r"and the pages in \fIshare/doc/gmlconf/docs\fR.", ""])
