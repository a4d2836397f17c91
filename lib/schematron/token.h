/* The tokens of XPath, with enough of versions 2 and 3 to name what we lack. */
#ifndef GMLCONF_SCHEMATRON_TOKEN_H
#define GMLCONF_SCHEMATRON_TOKEN_H

#include "base/text.h"

typedef enum TokenKind {
    TOKEN_END,
    TOKEN_NAME, /* also p:*, *:name, and the operators that are words */
    TOKEN_VARIABLE,
    TOKEN_STRING,
    TOKEN_NUMBER,
    TOKEN_SYMBOL,
    TOKEN_UNCLOSED /* a string or comment without an end */
} TokenKind;

typedef struct Token {
    TokenKind kind;
    Span text; /* as written */
} Token;

/* The first token of `text`. Only XPath 2 has comments, and doubles a quote inside a string. */
Token token_first(const char *text, bool xpath2);
Token token_after(Token token, bool xpath2);

#endif
