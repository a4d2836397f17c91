"""Split grammar files into statements of tokens, and expand phrases. See schemas/README.md."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator, NoReturn

TOKEN = re.compile(
    r"""(?P<blank>\s+|\#.*)
      | "(?P<text>[^"]*)"
      | (?P<name>_?[A-Za-z][\w-]*(?::\w+)?)
      | (?P<number>\d+)
      | (?P<sign>\.\.|[=,|?*+@&$_()\[\]{}<>])""",
    re.VERBOSE,
)


class GrammarError(Exception):
    """A fault in the grammar; the message starts with its file and line."""


@dataclass(frozen=True)
class Token:
    kind: str  # text, name, number, sign or end
    value: str
    place: str
    schema: str  # the schema in force where it was written, which its names belong to


class Statement:
    """The tokens of one statement, read from left to right."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = [*tokens, replace(tokens[-1], kind="end", value="the end of the statement")]
        self.at = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def sees(self, *values: str) -> bool:
        return self.next.kind in ("name", "sign") and self.next.value in values

    def accept(self, *values: str) -> str:
        """Take the next token if it is one of these keywords or signs; else return ''."""
        return self.take(self.next.kind).value if self.sees(*values) else ""

    def expect(self, *values: str) -> str:
        return self.accept(*values) or self.fail(" or ".join(f"'{value}'" for value in values))

    def take(self, kind: str) -> Token:
        if self.next.kind != kind:
            self.fail("the end of the statement" if kind == "end" else f"a {kind}")
        self.at += 1
        return self.tokens[self.at - 1]

    def rest(self) -> list[Token]:
        return self.tokens[self.at : -1]

    def fail(self, wanted: str) -> NoReturn:
        raise GrammarError(f"{self.next.place}: expected {wanted}, found {self.next.value}")


def split(path: Path) -> Iterator[list[Token]]:
    """A statement starts in the first column, and goes on over indented lines."""
    source, at, line = path.read_text(encoding="utf-8"), 0, 1
    tokens: list[Token] = []
    while at < len(source):
        match = TOKEN.match(source, at)
        if not match or not match.lastgroup:
            raise GrammarError(f"{path}:{line}: stray {source[at]}")
        if match.lastgroup != "blank":
            if tokens and source[at - 1] == "\n":
                yield tokens
                tokens = []
            tokens.append(Token(match.lastgroup, match[match.lastgroup], f"{path}:{line}", ""))
        at, line = match.end(), line + match[0].count("\n")
    if tokens:
        yield tokens


def expand(tokens: list[Token], phrases: dict[str, list[Token]], open_: list[str]) -> list[Token]:
    """Replace each $name or $name(argument) by its phrase, in which _ stands for the argument."""
    statement = Statement(tokens)
    result = []
    while statement.next.kind != "end":
        if not statement.accept("$"):
            result.append(statement.take(statement.next.kind))
            continue
        name = statement.take("name")
        if name.value not in phrases or name.value in open_:
            fault = "contains itself" if name.value in open_ else "is not defined"
            raise GrammarError(f"{name.place}: phrase {name.value} {fault}")
        argument = []
        if statement.accept("("):
            while statement.next.kind != "end" and not statement.sees(")"):
                argument.append(statement.take(statement.next.kind))
            statement.expect(")")
        body = []
        for token in phrases[name.value]:
            body += argument if (token.kind, token.value) == ("sign", "_") else [token]
        result += expand(body, phrases, [*open_, name.value])
    return result


def read_statements(paths: list[Path]) -> list[Statement]:
    """Every statement of the files, but for `in` and `phrase`, which are applied here."""
    phrases: dict[str, list[Token]] = {}
    statements = []
    for path in paths:
        schema = ""
        for tokens in split(path):
            statement = Statement([replace(token, schema=schema) for token in tokens])
            if statement.accept("in"):
                schema = statement.take("name").value
                statement.take("end")
            elif statement.accept("phrase"):
                name = statement.take("name")
                statement.expect("=")
                if name.value in phrases or not statement.rest():
                    raise GrammarError(f"{name.place}: phrase {name.value} is empty or not new")
                phrases[name.value] = statement.rest()
            else:
                statements.append(statement.rest())
    return [Statement(expand(tokens, phrases, [])) for tokens in statements]
