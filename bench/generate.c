/* Writes one input of the benchmark to standard output: generate KIND COUNT [--fault].
 * The same arguments give the same bytes. The last feature has the id f<COUNT>, and --fault plants
 * one fault in it. Lengths are whole millimetres, which is what makes printing fast. */
#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PLAN_CRS "srsName=\"http://www.opengis.net/def/crs/EPSG/0/25832\""
#define SPACE_CRS "srsName=\"http://www.opengis.net/def/crs/EPSG/0/5555\" srsDimension=\"3\""
#define EAST 450000000L
#define NORTH 5500000000L

enum {
    PLOTS_PER_ROW = 1000,
    PLOT_WIDTH = 50000,
    HOUSES_PER_TERRACE = 4,
    POSITIONS_PER_ROUTE = 100,
    ROUTE_SIDES = 50,
    LINKS_PER_FEATURE = 10,
    POSTS_PER_BREAKLINE = 20
};

typedef struct Output {
    char bytes[1 << 16];
    size_t length;
} Output;

static void flush(Output *out)
{
    if (fwrite(out->bytes, 1, out->length, stdout) != out->length || fflush(stdout) != 0) {
        perror("generate: cannot write");
        exit(2);
    }
    out->length = 0;
}

static void put_bytes(Output *out, const char *bytes, size_t length)
{
    if (out->length + length > sizeof out->bytes)
        flush(out);
    memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
}

static void put_number(Output *out, long value, int decimals)
{
    char digits[24];
    size_t start = sizeof digits;
    for (int written = 0; value > 0 || written <= decimals; written++, value /= 10) {
        if (decimals && written == decimals)
            digits[--start] = '.';
        digits[--start] = (char)('0' + value % 10);
    }
    put_bytes(out, digits + start, sizeof digits - start);
}

/* In the pattern %s is a string, %d a long, and %m a long of millimetres, written as metres. */
static void put(Output *out, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    for (const char *mark; (mark = strchr(pattern, '%')); pattern = mark + 2) {
        put_bytes(out, pattern, (size_t)(mark - pattern));
        if (mark[1] == 's') {
            const char *text = va_arg(arguments, const char *);
            put_bytes(out, text, strlen(text));
        } else {
            put_number(out, va_arg(arguments, long), mark[1] == 'm' ? 3 : 0);
        }
    }
    put_bytes(out, pattern, strlen(pattern));
    va_end(arguments);
}

/* A number in [0, limit) that depends on the two keys alone. */
static long noise(long first, long second, long limit)
{
    uint64_t bits = (uint64_t)first * 0x9e3779b97f4a7c15u + (uint64_t)second * 0xd1b54a32d192ed03u;
    bits = (bits ^ bits >> 31) * 0xbf58476d1ce4e5b9u;
    bits = (bits ^ bits >> 29) * 0x94d049bb133111ebu;
    return (long)((bits >> 16) % (uint64_t)limit);
}

static long plot_east(long number)
{
    return EAST + number % PLOTS_PER_ROW * PLOT_WIDTH;
}

static long plot_north(long number)
{
    return NORTH + number / PLOTS_PER_ROW * PLOT_WIDTH;
}

/* A ring around a centre, whose vertices lie up to `jitter` inside the radius. */
typedef struct Outline {
    long vertices, radius, jitter;
} Outline;

static const Outline plain = {8, 24000, 4000}, jagged = {200, 24000, 9000};

static void put_outline(Output *out, long number, Outline outline, bool crossed)
{
    for (long written = 0; written <= outline.vertices; written++) {
        long vertex = written % outline.vertices;
        double angle = 2 * M_PI * (double)vertex / (double)outline.vertices;
        double radius = (double)(outline.radius - noise(number, vertex, outline.jitter));
        if (crossed && vertex == outline.vertices - 1)
            radius *= -2;
        put(out, written ? " %m %m" : "%m %m", plot_east(number) + lround(radius * cos(angle)),
            plot_north(number) + lround(radius * sin(angle)));
    }
}

static void put_parcel(Output *out, long number, Outline outline, bool crossed)
{
    static const char *const uses[] = {"arable", "forest", "housing", "industry", "road"};
    put(out,
        " <b:member>\n"
        "  <b:Parcel gml:id=\"f%d\">\n"
        "   <b:label>%d/%d</b:label>\n"
        "   <b:district>%d</b:district>\n"
        "   <b:use>%s</b:use>\n"
        "   <b:registered>%d-0%d-1%d</b:registered>\n"
        "   <b:area uom=\"m2\">%m</b:area>\n"
        "   <b:extent>\n"
        "    <gml:Polygon gml:id=\"g%d\" " PLAN_CRS ">\n"
        "     <gml:exterior>\n"
        "      <gml:LinearRing>\n"
        "       <gml:posList>",
        number, number / 100, number % 100, 1000 + number / 5000, uses[noise(number, -1, 5)],
        1950 + noise(number, -2, 70), 1 + noise(number, -3, 9), noise(number, -4, 10),
        1200000 + noise(number, -5, 400000), number);
    put_outline(out, number, outline, crossed);
    put(out, "</gml:posList>\n"
             "      </gml:LinearRing>\n"
             "     </gml:exterior>\n"
             "    </gml:Polygon>\n"
             "   </b:extent>\n"
             "  </b:Parcel>\n"
             " </b:member>\n");
}

static void put_parcels(Output *out, long count, bool fault)
{
    for (long number = 1; number <= count; number++)
        put_parcel(out, number, plain, fault && number == count);
}

static void put_jagged(Output *out, long count, bool fault)
{
    for (long number = 1; number <= count; number++)
        put_parcel(out, number, jagged, fault && number == count);
}

static void put_faults(Output *out, long count, bool fault)
{
    (void)fault;
    for (long number = 1; number <= count; number++)
        put_parcel(out, number, plain, true);
}

/* The vertices are 10 cm apart along the ring, whatever their number. */
static void put_ring(Output *out, long count, bool fault)
{
    long vertices = count < 8 ? 8 : count;
    put_parcel(out, count, (Outline){vertices, 1000 + vertices * 16, 500}, fault);
}

/* Each junction links to others all over the file, before and after it. */
static void put_links(Output *out, long count, bool fault)
{
    long features = (count + LINKS_PER_FEATURE - 1) / LINKS_PER_FEATURE;
    for (long number = 1; number <= features; number++) {
        put(out,
            " <b:member>\n  <b:Junction gml:id=\"f%d\">\n"
            "   <b:position><gml:Point " PLAN_CRS "><gml:pos>%m %m</gml:pos></gml:Point>"
            "</b:position>\n",
            number * LINKS_PER_FEATURE + count - features * LINKS_PER_FEATURE, plot_east(number),
            plot_north(number));
        for (long link = 0; link < LINKS_PER_FEATURE; link++) {
            long target = count - noise(number, link, features) * LINKS_PER_FEATURE;
            bool dangles = fault && number == features && link == 0;
            put(out, "   <b:next xlink:href=\"#f%d\"/>\n", dangles ? count + 1 : target);
        }
        put(out, "  </b:Junction>\n </b:member>\n");
    }
}

/* The posts of the TIN are those of a 10 m grid, each moved by up to 3 m. */
static void put_post(Output *out, const char *before, long column, long row)
{
    put(out, "%s%m %m %m", before, EAST + column * 10000 + noise(column, 3 * row, 3000),
        NORTH + row * 10000 + noise(column, 3 * row + 1, 3000),
        100000 + noise(column, 3 * row + 2, 2000));
}

static void put_triangle(Output *out, long number, long columns)
{
    long column = number / 2 % columns, row = number / 2 / columns;
    put(out, "      <gmltin:SimpleTrianglePatch><gml:posList>");
    put_post(out, "", column, row);
    put_post(out, " ", column + 1, row + number % 2);
    put_post(out, " ", column + 1 - number % 2, row + 1);
    put(out, "</gml:posList></gmltin:SimpleTrianglePatch>\n");
}

/* Along a row of posts, or, with a `rise` of -1, across the diagonals of the cells. */
static void put_breakline(Output *out, long number, long column, long row, long sides, long rise)
{
    put(out,
        "     <gmltin:tinElement><gmltin:TINElement gml:id=\"f%d\">"
        "<gmltin:elementType>breakline</gmltin:elementType><gmltin:elementGeometry>"
        "<gml:LineString><gml:posList>",
        number);
    for (long post = 0; post <= sides; post++)
        put_post(out, post ? " " : "", column + post, row + post * rise);
    put(out, "</gml:posList></gml:LineString></gmltin:elementGeometry></gmltin:TINElement>"
             "</gmltin:tinElement>\n");
}

static void put_tin(Output *out, long count, bool fault)
{
    long columns = lround(ceil(sqrt((double)count / 2)));
    put(out, " <b:member>\n  <t:Terrain gml:id=\"terrain\">\n   <t:surface>\n"
             "    <gmltin:TIN gml:id=\"tin\" " SPACE_CRS ">\n     <gml:patches>\n");
    for (long number = 0; number < count; number++)
        put_triangle(out, number, columns);
    put(out, "     </gml:patches>\n");
    for (long row = 0; row < count / 2 / columns; row += 10)
        for (long column = 0; column < columns; column += POSTS_PER_BREAKLINE) {
            long left = columns - column;
            put_breakline(out, row * columns + column, column, row,
                          left < POSTS_PER_BREAKLINE ? left : POSTS_PER_BREAKLINE, 0);
        }
    if (fault)
        put_breakline(out, count, 0, 1, 1, -1);
    put(out, "     <gmltin:maxLength uom=\"m\">20</gmltin:maxLength>\n"
             "    </gmltin:TIN>\n   </t:surface>\n  </t:Terrain>\n </b:member>\n");
}

/* A house has a gable of five corners at its west end (0 to 4) and at its east end (5 to 9). */
static const char *const house_faces[] = {"01234", "98765", "0561", "1672", "2783", "3894", "4950"};

enum {
    WEST_GABLE,
    EAST_GABLE,
    HOUSE_FACES = sizeof house_faces / sizeof house_faces[0]
};

static void put_house_corner(Output *out, const char *before, long number, int corner)
{
    static const long across[] = {0, 0, 5000, 10000, 10000}, up[] = {0, 6000, 9500, 6000, 0};
    long terrace = (number - 1) / HOUSES_PER_TERRACE;
    long along = ((number - 1) % HOUSES_PER_TERRACE + corner / 5) * 7000;
    double angle = (double)noise(terrace, 0, 628) / 100;
    double x = (double)along, y = (double)across[corner % 5];
    put(out, "%s%m %m %m", before, plot_east(terrace) + lround(x * cos(angle) - y * sin(angle)),
        plot_north(terrace) + lround(x * sin(angle) + y * cos(angle)), 100000 + up[corner % 5]);
}

/* The solid links to the faces that follow it, and to the party wall of the house before. */
static void put_house(Output *out, long number, bool open)
{
    bool attached = (number - 1) % HOUSES_PER_TERRACE != 0;
    put(out,
        " <b:member>\n  <b:Building gml:id=\"f%d\">\n   <b:solid>\n"
        "    <gml:Solid gml:id=\"s%d\" " SPACE_CRS "><gml:exterior><gml:Shell>\n",
        number, number);
    if (attached)
        put(out,
            "     <gml:surfaceMember><gml:OrientableSurface orientation=\"-\">"
            "<gml:baseSurface xlink:href=\"#p%d.%d\"/></gml:OrientableSurface>"
            "</gml:surfaceMember>\n",
            number - 1, (long)EAST_GABLE);
    for (long face = attached; face < HOUSE_FACES - open; face++)
        put(out, "     <gml:surfaceMember xlink:href=\"#p%d.%d\"/>\n", number, face);
    put(out, "    </gml:Shell></gml:exterior></gml:Solid>\n   </b:solid>\n");
    for (long face = attached; face < HOUSE_FACES; face++) {
        put(out,
            "   <b:face>\n    <gml:Polygon gml:id=\"p%d.%d\" " SPACE_CRS
            "><gml:exterior><gml:LinearRing>\n     <gml:posList>",
            number, face);
        put_house_corner(out, "", number, house_faces[face][0] - '0');
        for (const char *corner = house_faces[face] + 1; *corner; corner++)
            put_house_corner(out, " ", number, *corner - '0');
        put_house_corner(out, " ", number, house_faces[face][0] - '0');
        put(out, "</gml:posList>\n    </gml:LinearRing></gml:exterior></gml:Polygon>\n"
                 "   </b:face>\n");
    }
    put(out, "  </b:Building>\n </b:member>\n");
}

static void put_buildings(Output *out, long count, bool fault)
{
    for (long number = 1; number <= count; number++)
        put_house(out, number, fault && number == count);
}

/* A zigzag of sides that are 50 m long. */
static void put_route(Output *out, long route)
{
    put(out,
        " <b:member>\n  <r:Route gml:id=\"r%d\">\n   <r:element>\n"
        "    <gmllr:LinearElement gml:id=\"e%d\">\n"
        "     <gmllr:curve><gml:LineString " PLAN_CRS "><gml:posList>",
        route, route);
    for (long vertex = 0; vertex <= ROUTE_SIDES; vertex++)
        put(out, vertex ? " %m %m" : "%m %m", EAST + vertex * 40000,
            NORTH + route * 50000 + vertex % 2 * 30000);
    put(out, "</gml:posList></gml:LineString></gmllr:curve>\n");
    if (route == 0)
        put(out, "     <gmllr:defaultLRM><gmllr:LinearReferencingMethod gml:id=\"chainage\">"
                 "<gmllr:name>chainage</gmllr:name><gmllr:type>absolute</gmllr:type>"
                 "<gmllr:units>m</gmllr:units></gmllr:LinearReferencingMethod>"
                 "</gmllr:defaultLRM>\n");
    else
        put(out, "     <gmllr:defaultLRM xlink:href=\"#chainage\"/>\n");
    put(out,
        "     <gmllr:measure uom=\"m\">%d</gmllr:measure>\n"
        "    </gmllr:LinearElement>\n   </r:element>\n  </r:Route>\n </b:member>\n",
        ROUTE_SIDES * 50L);
}

static void put_positions(Output *out, long count, bool fault)
{
    long routes = (count + POSITIONS_PER_ROUTE - 1) / POSITIONS_PER_ROUTE;
    long length = ROUTE_SIDES * 50000L;
    for (long route = 0; route < routes; route++)
        put_route(out, route);
    for (long number = 1; number <= count; number++)
        put(out,
            " <b:member>\n  <r:Sign gml:id=\"f%d\">\n   <r:position>\n"
            "    <gmllr:PositionExpression>\n"
            "     <gmllr:linearElement xlink:href=\"#e%d\"/>\n"
            "     <gmllr:lrm xlink:href=\"#chainage\"/>\n"
            "     <gmllr:distanceExpression><gmllr:DistanceExpression>\n"
            "      <gmllr:distanceAlong>%m</gmllr:distanceAlong>\n"
            "     </gmllr:DistanceExpression></gmllr:distanceExpression>\n"
            "    </gmllr:PositionExpression>\n   </r:position>\n  </r:Sign>\n </b:member>\n",
            number, noise(number, 0, routes),
            fault && number == count ? 2 * length : noise(number, 1, length));
}

typedef struct Kind {
    const char *name;
    void (*put_members)(Output *out, long count, bool fault);
    const char *schema; /* its file is SCHEMA.xsd, beside the input */
    const char *namespaces;
} Kind;

static const Kind kinds[] = {
    {"parcels", put_parcels, "cadastre", ""},
    {"jagged", put_jagged, "cadastre", ""},
    {"faults", put_faults, "cadastre", ""},
    {"ring", put_ring, "cadastre", ""},
    {"links", put_links, "cadastre", ""},
    {"buildings", put_buildings, "cadastre", ""},
    {"tin", put_tin, "terrain",
     " xmlns:t=\"urn:x-gmlconf:terrain\" xmlns:gmltin=\"http://www.opengis.net/gml/3.3/tin\""},
    {"positions", put_positions, "routes",
     " xmlns:r=\"urn:x-gmlconf:routes\" xmlns:gmllr=\"http://www.opengis.net/gml/3.3/lr\""},
};

static void put_document(Output *out, const Kind *kind, long count, bool fault)
{
    put(out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<b:Collection xmlns:b=\"urn:x-gmlconf:cadastre\"%s\n"
        "  xmlns:gml=\"http://www.opengis.net/gml/3.2\""
        " xmlns:xlink=\"http://www.w3.org/1999/xlink\"\n"
        "  xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\"\n"
        "  xsi:schemaLocation=\"urn:x-gmlconf:%s %s.xsd%s\" gml:id=\"all\">\n",
        kind->namespaces, kind->schema, kind->schema,
        *kind->namespaces ? " urn:x-gmlconf:cadastre cadastre.xsd" : "");
    kind->put_members(out, count, fault);
    put(out, "</b:Collection>\n");
    flush(out);
}

int main(int argc, char **argv)
{
    size_t kind_count = sizeof kinds / sizeof kinds[0];
    bool fault = argc == 4 && strcmp(argv[3], "--fault") == 0;
    char *end = NULL;
    long count = argc == 3 || fault ? strtol(argv[2], &end, 10) : 0;
    for (size_t i = 0; count > 0 && count <= 1000000000 && !*end && i < kind_count; i++)
        if (strcmp(argv[1], kinds[i].name) == 0) {
            Output out = {.length = 0};
            put_document(&out, &kinds[i], count, fault);
            return 0;
        }
    fputs("usage: generate KIND COUNT [--fault]\nkinds:", stderr);
    for (size_t i = 0; i < kind_count; i++)
        fprintf(stderr, " %s", kinds[i].name);
    fputs("\n", stderr);
    return 2;
}
