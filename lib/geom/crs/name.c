#include "geom/crs/name.h"

#include "base/buffer.h"
#include "base/text.h"

typedef struct Parser {
    const char *at, *end;
    CrsName *name;
} Parser;

static bool looks_at(const Parser *parser, const char *word)
{
    const char *at = parser->at;
    for (; *word; word++, at++)
        if (at == parser->end || to_lower(*at) != to_lower(*word))
            return false;
    return true;
}

/* Takes `word` in any letter case, and notes the wrong one. */
static bool take(Parser *parser, const char *word)
{
    if (!looks_at(parser, word))
        return false;
    size_t length = strlen(word);
    parser->name->misspelt |= memcmp(parser->at, word, length) != 0;
    parser->at += length;
    return true;
}

/* Moves behind the first `word` that follows. */
static bool seek(Parser *parser, const char *word)
{
    for (Parser ahead = *parser; ahead.at < ahead.end; ahead.at++)
        if (take(&ahead, word)) {
            *parser = ahead;
            return true;
        }
    return false;
}

static bool add_part(CrsName *name, const char *authority, Span code)
{
    if (name->part_count == CRS_MOST_PARTS || code.length == 0 ||
        code.length >= sizeof name->parts[0].code)
        return false;
    CrsCode *part = &name->parts[name->part_count++];
    memcpy(part->authority, authority, strlen(authority) + 1);
    memcpy(part->code, code.start, code.length);
    part->code[code.length] = '\0';
    return true;
}

static bool add_known_part(CrsName *name, const char *authority, const char *code)
{
    return add_part(name, authority, (Span){code, strlen(code)});
}

static const char *take_authority(Parser *parser)
{
    static const char *const authorities[] = {"EPSG", "OGC", "ESRI", "IGNF", "IAU_2015"};
    for (size_t i = 0; i < COUNT_OF(authorities); i++)
        if (take(parser, authorities[i]))
            return authorities[i];
    return NULL;
}

static bool take_code(Parser *parser, const char *authority)
{
    static const char *const ogc_codes[] = {"CRS84h", "CRS84", "CRS83", "CRS27"};
    for (size_t i = 0; strcmp(authority, "OGC") == 0 && i < COUNT_OF(ogc_codes); i++)
        if (take(parser, ogc_codes[i]))
            return add_known_part(parser->name, authority, ogc_codes[i]);
    const char *start = parser->at;
    bool numeric = strcmp(authority, "EPSG") == 0;
    while (parser->at < parser->end &&
           (is_digit(*parser->at) || (!numeric && is_letter(*parser->at))))
        parser->at++;
    return add_part(parser->name, authority, (Span){start, (size_t)(parser->at - start)});
}

/* A version, which may be empty, and the separator after it. */
static bool take_version(Parser *parser, char separator)
{
    const char *at = parser->at;
    while (at < parser->end && (is_digit(*at) || *at == '.'))
        at++;
    if (at == parser->end || *at != separator)
        return false;
    parser->at = at + 1;
    return true;
}

/* EPSG:25832, EPSG:25832+5783, EPSG:25832+EPSG:5783 */
static bool parse_short(Parser *parser)
{
    parser->name->form = CRS_FORM_SHORT;
    parser->name->order = CRS_ORDER_EITHER;
    if (take(parser, "CRS:84"))
        return add_known_part(parser->name, "OGC", "CRS84");
    const char *authority = NULL;
    do {
        const char *stated = take_authority(parser);
        if (stated && (!take(parser, ":") || looks_at(parser, ":") || looks_at(parser, " ")))
            parser->name->misspelt = true;
        while (stated && (take(parser, ":") || take(parser, " ")))
            continue;
        authority = stated ? stated : authority;
        if (!authority || !take_code(parser, authority))
            return false;
    } while (take(parser, "+"));
    return true;
}

/* EPSG::25832 or EPSG:6.12:25832. The URNs from before OGC's registration had no version. */
static bool parse_urn_part(Parser *parser, bool needs_version)
{
    const char *authority = take_authority(parser);
    if (!authority || !take(parser, ":"))
        return false;
    if (!take_version(parser, ':') && needs_version)
        parser->name->misspelt = true;
    if (take(parser, ":"))
        parser->name->misspelt = true;
    return take_code(parser, authority);
}

/* DIGGS joins the EPSG codes of a horizontal and a vertical CRS: 0.1:26911_5703 */
static bool parse_diggs(Parser *parser)
{
    return take_version(parser, ':') && take_code(parser, "EPSG") && take(parser, "_") &&
           take_code(parser, "EPSG");
}

static bool parse_urn(Parser *parser)
{
    parser->name->form = CRS_FORM_URN;
    if (take(parser, "EPSG:geographicCRS:") || take(parser, "EPSG:projectedCRS:"))
        return take_code(parser, "EPSG");
    if (take(parser, "diggs:def:crs:DIGGS:") || take(parser, "def:crs:DIGGS:"))
        return parse_diggs(parser);
    bool registered = take(parser, "ogc:");
    if (!registered && !take(parser, "x-ogc:") && !take(parser, "opengis:"))
        return false;
    if (!take(parser, "def:") && registered)
        parser->name->misspelt = true;
    bool compound = take(parser, "crs,");
    do {
        if (!take(parser, "crs:") || !parse_urn_part(parser, registered))
            return false;
    } while (take(parser, ","));
    parser->name->misspelt |= compound != (parser->name->part_count > 1);
    return true;
}

/* .../crs/EPSG/0/25832, on any host: resolvers of OGC's names are run in many places. */
static bool parse_http_part(Parser *parser)
{
    if (!seek(parser, "/crs/"))
        return false;
    const char *authority = take_authority(parser);
    if (!authority || !take(parser, "/"))
        return false;
    if (looks_at(parser, "/"))
        parser->name->misspelt = true;
    if (!take_version(parser, '/'))
        parser->name->misspelt = true;
    if (!take_code(parser, authority))
        return false;
    if (take(parser, "?axis-label=")) /* renames an axis, and changes nothing else */
        while (parser->at < parser->end && !looks_at(parser, "&") && !looks_at(parser, "%26"))
            parser->at++;
    return true;
}

/* 1=NAME&2=NAME */
static bool parse_http_compound(Parser *parser)
{
    do {
        char key[] = {(char)('1' + parser->name->part_count), '=', '\0'};
        if (!take(parser, key) || !parse_http_part(parser))
            return false;
    } while (take(parser, "&") || take(parser, "%26"));
    return true;
}

static bool parse_http(Parser *parser)
{
    CrsName *name = parser->name;
    name->form = CRS_FORM_HTTP;
    if (seek(parser, "/crs-compound?"))
        return parse_http_compound(parser);
    if (seek(parser, "/gml/srs/epsg.xml#") || seek(parser, "spatialreference.org/ref/epsg/") ||
        seek(parser, "/epsg.io/")) {
        name->form = CRS_FORM_EPSG_XML;
        name->order = CRS_ORDER_EITHER;
        return take_code(parser, "EPSG") && (take(parser, "/") || parser->at == parser->end);
    }
    if (!parse_http_part(parser))
        return false;
    name->misspelt |= take(parser, "/");
    return true;
}

/* The short names of the German surveying authorities. Their plane systems put the easting first,
 * whatever EPSG says. */
static const struct AdvName {
    const char *name, *epsg;
    bool east_first;
} adv_names[] = {
    {"ETRS89_UTM31", "25831", true},    {"ETRS89_UTM32", "25832", true},
    {"ETRS89_UTM33", "25833", true},    {"ETRS89_Lat-Lon-h", "4937", false},
    {"ETRS89_Lat-Lon", "4258", false},  {"ETRS89_X-Y-Z", "4936", false},
    {"WGS84_UTM32", "32632", true},     {"WGS84_UTM33", "32633", true},
    {"WGS84_Lat-Lon-h", "4979", false}, {"WGS84_Lat-Lon", "4326", false},
    {"WGS84_X-Y-Z", "4978", false},     {"DE_DHDN_Lat-Lon", "4314", false},
    {"DE_DHDN_3GK2", "31466", true},    {"DE_DHDN_3GK3", "31467", true},
    {"DE_DHDN_3GK4", "31468", true},    {"DE_DHDN_3GK5", "31469", true},
    {"DE_42-83_3GK3", "2397", true},    {"DE_42-83_3GK4", "2398", true},
    {"DE_42-83_3GK5", "2399", true},    {"DE_PD-83_3GK3", "3396", true},
    {"DE_PD-83_3GK4", "3397", true},    {"DE_RD-83_3GK4", "3398", true},
    {"DE_RD-83_3GK5", "3399", true},    {"DE_DHHN2016_NH", "7837", false},
    {"DE_DHHN92_NH", "5783", false},    {"DE_DHHN85_NOH", "5784", false},
    {"DE_SNN76_NH", "5785", false},     {"DE_DHHN12_NOH", "7699", false},
};

static const struct AdvName *take_adv_name(Parser *parser)
{
    for (size_t i = 0; i < COUNT_OF(adv_names); i++)
        if (take(parser, adv_names[i].name))
            return &adv_names[i];
    return NULL;
}

static Span take_until(Parser *parser, char stop)
{
    const char *start = parser->at;
    while (parser->at < parser->end && *parser->at != stop)
        parser->at++;
    return (Span){start, (size_t)(parser->at - start)};
}

static bool span_ends_with(Span span, const char *ending)
{
    size_t length = strlen(ending);
    return span.length > length && memcmp(span.start + span.length - length, ending, length) == 0;
}

/* ETRS89_UTM32*DE_DHHN2016_NH. A state may add its own realisation: DE_DHDN_3GK3_BW100. */
static bool parse_adv(Parser *parser)
{
    parser->name->form = CRS_FORM_ADV;
    do {
        const struct AdvName *known = take_adv_name(parser);
        Span rest = take_until(parser, '*');
        bool is_height = span_ends_with(rest, "_NH") || span_ends_with(rest, "_NOH") ||
                         span_ends_with(rest, "_OH") || span_ends_with(rest, "_h");
        if (known && known->east_first)
            parser->name->order = CRS_ORDER_EAST_FIRST;
        if (known ? (rest.length > 0 && rest.start[0] != '_') ||
                        !add_known_part(parser->name, "EPSG", known->epsg)
                  : !is_height || !add_part(parser->name, CRS_AUTHORITY_ADV, rest))
            return false;
    } while (take(parser, "*"));
    return true;
}

bool crs_name_parse(const char *text, CrsName *name)
{
    Span span = text_trim(text);
    *name = (CrsName){.order = CRS_ORDER_OFFICIAL};
    Parser parser = {span.start, span.start + span.length, name};
    bool parsed;
    if (take(&parser, "urn:adv:crs:"))
        parsed = parse_adv(&parser);
    else if (take(&parser, "urn:"))
        parsed = parse_urn(&parser);
    else if (take(&parser, "http:") || take(&parser, "https:") || looks_at(&parser, "/"))
        parsed = parse_http(&parser);
    else
        parsed = parse_short(&parser);
    return parsed && parser.at == parser.end;
}

static void respell_adv(const char *text, Buffer *spelling)
{
    Span span = text_trim(text);
    CrsName unused = {0};
    Parser parser = {span.start, span.start + span.length, &unused};
    take(&parser, "urn:adv:crs:");
    for (const char *lead = "urn:adv:crs:"; lead; lead = take(&parser, "*") ? "*" : NULL) {
        const struct AdvName *known = take_adv_name(&parser);
        Span rest = take_until(&parser, '*');
        buffer_format(spelling, "%s%s%.*s", lead, known ? known->name : "", SPAN_ARGS(rest));
    }
}

static void respell_part(const CrsName *name, int index, Buffer *spelling)
{
    const CrsCode *part = &name->parts[index];
    bool compound = name->part_count > 1;
    bool versioned = text_starts_with(part->code, "CRS") && strcmp(part->code, "CRS84h") != 0;
    if (name->form == CRS_FORM_SHORT) {
        buffer_format(spelling, "%s%s:%s", index ? "+" : "", part->authority, part->code);
    } else if (name->form == CRS_FORM_EPSG_XML) {
        buffer_format(spelling, "http://www.opengis.net/gml/srs/epsg.xml#%s", part->code);
    } else if (name->form == CRS_FORM_URN) {
        buffer_format(spelling, "%s%s:%s:%s:%s", index ? "" : "urn:ogc:def:crs",
                      compound ? ",crs" : "", part->authority, versioned ? "1.3" : "", part->code);
    } else {
        if (compound)
            buffer_format(spelling,
                          "%s%d=", index ? "&" : "http://www.opengis.net/def/crs-compound?",
                          index + 1);
        buffer_format(spelling, "http://www.opengis.net/def/crs/%s/%s/%s", part->authority,
                      versioned ? "1.3" : "0", part->code);
    }
}

char *crs_name_respell(const char *text, const CrsName *name)
{
    Buffer spelling = {0};
    if (name->form == CRS_FORM_ADV)
        respell_adv(text, &spelling);
    else
        for (int index = 0; index < name->part_count; index++)
            respell_part(name, index, &spelling);
    return buffer_take(&spelling);
}
