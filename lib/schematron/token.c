#include "schematron/token.h"

static bool starts_name(char byte)
{
    return is_letter(byte) || byte == '_' || (unsigned char)byte >= 0x80;
}

static const char *skip_local_name(const char *at)
{
    while (starts_name(*at) || is_digit(*at) || *at == '-' || *at == '.')
        at++;
    return at;
}

static const char *skip_name(const char *at)
{
    at = *at == '*' ? at + 1 : skip_local_name(at);
    if (at[0] == ':' && at[1] == '*')
        return at + 2;
    return at[0] == ':' && starts_name(at[1]) ? skip_local_name(at + 1) : at;
}

static const char *skip_number(const char *at)
{
    at += strspn(at, "0123456789");
    if (*at == '.')
        at += 1 + strspn(at + 1, "0123456789");
    if (*at != 'e' && *at != 'E')
        return at;
    const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');
    return is_digit(*exponent) ? exponent + strspn(exponent, "0123456789") : at;
}

/* NULL if it has no end. */
static const char *skip_string(const char *at, bool xpath2)
{
    char quote = *at;
    do {
        at = strchr(at + 1, quote);
        if (!at)
            return NULL;
    } while (*++at == quote && xpath2);
    return at;
}

/* NULL if a comment has no end. */
static const char *skip_blanks(const char *at, bool xpath2)
{
    for (size_t open = 0; open > 0 || is_blank(*at) || (xpath2 && text_starts_with(at, "(:"));
         at++) {
        if (!*at)
            return NULL;
        if (text_starts_with(at, "(:") || text_starts_with(at, ":)"))
            open = *at++ == '(' ? open + 1 : open - 1;
    }
    return at;
}

static size_t symbol_length(const char *at)
{
    static const char *const pairs[] = {"//", "::", "..", "!=", "<=", ">=", "<<", ">>", "||", "=>"};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (text_starts_with(at, pairs[i]))
            return 2;
    return 1;
}

static Token token_of(TokenKind kind, const char *start, const char *end)
{
    if (!end)
        return (Token){TOKEN_UNCLOSED, {start, strlen(start)}};
    return (Token){kind, {start, (size_t)(end - start)}};
}

Token token_first(const char *text, bool xpath2)
{
    const char *at = skip_blanks(text, xpath2);
    if (!at)
        return token_of(TOKEN_UNCLOSED, text, NULL);
    if (!*at)
        return token_of(TOKEN_END, at, at);
    if (*at == '"' || *at == '\'')
        return token_of(TOKEN_STRING, at, skip_string(at, xpath2));
    if (is_digit(*at) || (*at == '.' && is_digit(at[1])))
        return token_of(TOKEN_NUMBER, at, skip_number(at));
    if (*at == '$' && starts_name(at[1]))
        return token_of(TOKEN_VARIABLE, at, skip_name(at + 1));
    if (starts_name(*at) || (text_starts_with(at, "*:") && starts_name(at[2])))
        return token_of(TOKEN_NAME, at, skip_name(at));
    return token_of(TOKEN_SYMBOL, at, at + symbol_length(at));
}

Token token_after(Token token, bool xpath2)
{
    return token_first(token.text.start + token.text.length, xpath2);
}
