#include "unit.h"

#include "base/text.h"
#include "geom/crs/crs.h"
#include "geom/crs/facts.h"
#include "geom/crs/ground.h"

#include <pthread.h>
#include <stdio.h>

#define URN "urn:ogc:def:crs:EPSG::"
#define HTTP "http://www.opengis.net/def/crs/"

static const Crs *known(const char *name)
{
    const Crs *crs = crs_find(name);
    ck_assert_msg(crs, "%s is not known", name);
    return crs;
}

START_TEST(knows_each_form_of_name)
{
    static const struct {
        const char *written, *name;
        int dimension;
    } cases[] = {
        {"EPSG:25832", "EPSG:25832", 2},
        {" " URN "25832\n", "EPSG:25832", 2},
        {"urn:ogc:def:crs:EPSG:6.12:5555", "EPSG:5555", 3},
        {"urn:x-ogc:def:crs:EPSG:4258", "EPSG:4258", 2},
        {"urn:EPSG:geographicCRS:4326", "EPSG:4326", 2},
        {"urn:ogc:def:crs:OGC:1.3:CRS84", "OGC:CRS84", 2},
        {"CRS:84", "OGC:CRS84", 2},
        {HTTP "OGC/0/CRS84h", "OGC:CRS84h", 3},
        {"https://www.opengis.net/def/crs/EPSG/9.9.1/4978", "EPSG:4978", 3},
        {"http://www.opengis.net/gml/srs/epsg.xml#27700", "EPSG:27700", 2},
        {"EPSG:25832+5783", "EPSG:25832+EPSG:5783", 3},
        {"urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG:6.12:5783", "EPSG:25832+EPSG:5783", 3},
        {"http://www.opengis.net/def/crs-compound?1=" HTTP "EPSG/0/4979%262=" HTTP
         "OGC/0/AnsiDate?axis-label=\"t\"",
         "EPSG:4979+OGC:AnsiDate", 4},
        {HTTP "OGC/0/Index5D", "OGC:Index5D", 5},
        {"urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH", "EPSG:25832+EPSG:7837", 3},
        {"urn:adv:crs:DE_DHDN_3GK3_BW100*ETRS89_h", "EPSG:31467+AdV:ETRS89_h", 3},
        {"urn:diggs:def:crs:DIGGS:0.1:2263_6360", "EPSG:2263+EPSG:6360", 3},
        {"ESRI:54009", "ESRI:54009", 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Crs *crs = known(cases[i].written);
        ck_assert_str_eq(crs->name, cases[i].name);
        ck_assert_int_eq(crs->facts.dimension, cases[i].dimension);
        ck_assert_msg(!crs_spelling(cases[i].written), "%s is misspelt", cases[i].written);
    }
}
END_TEST

START_TEST(guesses_at_no_other_name)
{
    static const char *const names[] = {"",
                                        "foo",
                                        "25832",
                                        "EPSG:",
                                        "EPSG:1",
                                        "EPSG:25832x",
                                        "EPSG:25832+",
                                        "EPSG:25832+1",
                                        "EPSG:4326+4326+4326+4326+4326+4326+4326",
                                        "EPSG:25832258322583225832258322583225832",
                                        "urn:ogc:def:datum:EPSG::6258",
                                        "urn:adv:crs:ETRS89_UTM321",
                                        "urn:adv:crs:",
                                        "http://www.opengis.net/def/crs/OGC/0/Index0D",
                                        "http://www.opengis.net/def/crs-compound?"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ck_assert_msg(!crs_find(names[i]), "%s is known", names[i]);
}
END_TEST

START_TEST(mends_misspellings)
{
    static const char *const cases[][2] = {
        {"epsg:4326", "EPSG:4326"},
        {"EPSG4326", "EPSG:4326"},
        {"EPSG::4326", "EPSG:4326"},
        {"urn:ogc:def:crs:EPSG:4326", URN "4326"},
        {"URN:OGC:DEF:CRS:epsg::4326", URN "4326"},
        {"urn:ogc:def:crs:OGC::crs84", "urn:ogc:def:crs:OGC:1.3:CRS84"},
        {URN "25832,crs:EPSG::5783", "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783"},
        {HTTP "epsg/0/4258", HTTP "EPSG/0/4258"},
        {HTTP "EPSG/4258", HTTP "EPSG/0/4258"},
        {"urn:adv:crs:etrs89_utm32*de_dhhn92_nh", "urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_pstr_eq(crs_spelling(cases[i][0]), cases[i][1]);
        ck_assert_ptr_null(crs_spelling(cases[i][1]));
        ck_assert(crs_same(known(cases[i][0]), known(cases[i][1])));
    }
}
END_TEST

START_TEST(takes_the_axis_order_from_the_form)
{
    const Crs *urn = known(URN "31467"), *adv = known("urn:adv:crs:DE_DHDN_3GK3");
    const Crs *either = known("EPSG:31467");
    ck_assert(urn->facts.north_first && urn->facts.left_handed && !urn->either_order);
    ck_assert(!adv->facts.north_first && !adv->facts.left_handed && adv->reversed);
    ck_assert(!crs_same(urn, adv) && crs_same(either, adv) && crs_same(either, urn));
    ck_assert_ptr_eq(crs_fitting(either, (double[]){3500000, 5500000}), either->east_first);
    ck_assert_ptr_eq(crs_fitting(either, (double[]){5500000, 3500000}), either->official);
    ck_assert_ptr_eq(crs_fitting(either, (double[]){1, 2}), either);
    ck_assert(!known("EPSG:25832")->either_order);
    ck_assert(crs_same(known("EPSG:25832"), known("EPSG:25832+5783")));
    ck_assert(!crs_same(known("EPSG:2583"), known("EPSG:25832")));
}
END_TEST

START_TEST(has_areas_across_the_antimeridian)
{
    const Crs *nad83 = known(URN "4269");
    ck_assert(crs_area_contains(nad83, (double[]){52, 175}));
    ck_assert(crs_area_contains(nad83, (double[]){40, -100}));
    ck_assert(crs_area_contains(nad83, (double[]){40, 260}));
    ck_assert(!crs_area_contains(nad83, (double[]){40, 10}));
    ck_assert(!crs_area_contains(nad83, (double[]){-40, -100}));
}
END_TEST

static void assert_same_facts(const char *name, const CrsFacts *a, const CrsFacts *b)
{
    bool same = a->kind == b->kind && a->dimension == b->dimension &&
                a->north_first == b->north_first && a->left_handed == b->left_handed &&
                a->downward == b->downward && a->has_area == b->has_area &&
                a->degrees_per_unit == b->degrees_per_unit && a->semi_major == b->semi_major &&
                a->flattening == b->flattening;
    for (int axis = 0; axis < 3; axis++)
        same &= a->metres_per_unit[axis] == b->metres_per_unit[axis];
    for (int axis = 0; axis < 2; axis++)
        same &= a->area_low[axis] == b->area_low[axis] && a->area_high[axis] == b->area_high[axis];
    ck_assert_msg(same, "the table and PROJ differ on %s", name);
}

START_TEST(carries_what_proj_says)
{
    ck_assert_uint_gt(crs_table_size, 6000);
    for (size_t i = 1; i < crs_table_size; i++)
        ck_assert(strcmp(crs_table[i - 1].name, crs_table[i].name) < 0);
    for (size_t i = crs_table_size % 13; i < crs_table_size; i += 13) {
        char authority[16], code[16];
        ck_assert_int_eq(sscanf(crs_table[i].name, "%15[^:]:%15s", authority, code), 2);
        CrsFacts asked;
        ck_assert(crs_facts_ask(authority, code, &asked));
        assert_same_facts(crs_table[i].name, &asked, &known(crs_table[i].name)->facts);
    }
}
END_TEST

/* Steps east and north from a place, and sees which way the projected axes turn. */
START_TEST(has_the_handedness_and_area_of_the_projection)
{
    static const struct {
        const char *name;
        double longitude, latitude;
    } places[] = {{URN "25832", 9, 50},  {URN "31467", 9, 50},    {URN "2065", 15, 50},
                  {URN "2053", 29, -26}, {URN "32661", 40, 85},   {URN "3413", -40, 75},
                  {URN "3031", 70, -80}, {URN "32761", 70, -85},  {URN "27572", 2, 47},
                  {URN "3832", -170, 0}, {URN "2263", -74, 40.7}, {URN "4807", -4, 48}};
    const Crs *wgs84 = known("CRS:84");
    for (size_t i = 0; i < COUNT_OF(places); i++) {
        const Crs *crs = known(places[i].name);
        double x = places[i].longitude, y = places[i].latitude;
        Point at = {x, y, 0}, east = {x + 0.01, y, 0}, north = {x, y + 0.01, 0};
        ck_assert(crs_transform(wgs84, crs, &at, NULL) && crs_transform(wgs84, crs, &east, NULL) &&
                  crs_transform(wgs84, crs, &north, NULL));
        double turn = point_cross(point_sub(east, at), point_sub(north, at)).z;
        ck_assert_msg(crs->facts.left_handed == (turn < 0), "handedness of %s", crs->name);
        ck_assert_msg(crs->facts.has_area && crs_area_contains(crs, (double[]){at.x, at.y}),
                      "area of %s", crs->name);
    }
}
END_TEST

START_TEST(measures_in_metres)
{
    const Point origin = {0, 0, 0};
    ck_assert_double_eq(crs_distance(NULL, origin, (Point){2, 3, 6}), 7);
    ck_assert_double_eq_tol(crs_distance(NULL, origin, (Point){2e200, 3e200, 6e200}), 7e200, 1e186);
    ck_assert_double_eq_tol(crs_distance(known("EPSG:2263"), origin, (Point){3937, 0, 0}), 1200,
                            1e-9);
    ck_assert_double_eq_tol(crs_distance(known("EPSG:25832+8228"), origin, (Point){0, 0, 10}),
                            3.048, 1e-12);
    const Crs *wgs84 = known(URN "4326");
    ck_assert_double_eq_tol(crs_distance(wgs84, origin, (Point){90, 0, 0}), 10001965.729, 1e-3);
    ck_assert_double_lt(crs_distance(wgs84, (Point){5, 180, 0}, (Point){5, -180, 0}), 1e-9);
}
END_TEST

START_TEST(measures_short_distances_as_geodesics_do)
{
    uint64_t seed = 4;
    const Crs *crs = known("CRS:84");
    for (int i = 0; i < 20000; i++) {
        Point from = {unit_uniform(&seed, -180, 180), unit_uniform(&seed, -89.99, 89.99), 0};
        double metres = unit_uniform(&seed, 0, 1500), angle = unit_uniform(&seed, 0, FULL_TURN);
        Point to = ground_move(crs, from, (Point){metres * sin(angle), metres * cos(angle), 0});
        ck_assert(fabs(crs_distance(crs, from, to) - metres) < 1e-8 * metres + 1e-8);
    }
}
END_TEST

START_TEST(transforms_and_says_how_well)
{
    double point[3] = {500000, 0, 10}, accuracy = -1;
    ck_assert(crs_to_wgs84(known("EPSG:32632+8228"), point, point));
    ck_assert_double_eq_tol(point[0], 9, 1e-9);
    ck_assert_double_eq_tol(point[1], 0, 1e-9);
    ck_assert_double_eq_tol(point[2], 3.048, 1e-9);

    ck_assert(crs_to_wgs84(known("EPSG:4978"), (double[]){0, 6378142, 0}, point));
    ck_assert_double_eq_tol(point[0], 90, 1e-9);
    ck_assert_double_eq_tol(point[2], 5, 1e-6);

    Point place = {700000, 5600000, 0};
    ck_assert(crs_transform(known("EPSG:25832"), known("EPSG:25833"), &place, &accuracy));
    ck_assert_double_eq(accuracy, 0);
    ck_assert(crs_transform(known("EPSG:25833"), known(URN "31468"), &place, &accuracy));
    ck_assert(accuracy > 0 && accuracy < 20);
    ck_assert(!crs_transform(known("EPSG:5783"), known("EPSG:25832"), &place, NULL));
    ck_assert(!crs_to_wgs84(NULL, point, point));
}
END_TEST

static void *find_many(void *found)
{
    for (int i = 0; i < 2000; i++) {
        char name[64];
        snprintf(name, sizeof name, "urn:ogc:def:crs:EPSG:%d:%d", i, 32601 + i % 60);
        ((const Crs **)found)[i] = crs_find(name);
    }
    return NULL;
}

START_TEST(gives_all_threads_the_same_answers)
{
    static const Crs *found[2][2000];
    pthread_t other;
    ck_assert_int_eq(pthread_create(&other, NULL, find_many, found[0]), 0);
    find_many(found[1]);
    pthread_join(other, NULL);
    for (int i = 0; i < 2000; i++) {
        ck_assert(found[0][i] && found[0][i] == found[1][i]);
        ck_assert_int_eq(strtol(found[0][i]->name + 5, NULL, 10), 32601 + i % 60);
    }
}
END_TEST

UNIT_SUITE("crs", knows_each_form_of_name, guesses_at_no_other_name, mends_misspellings,
           takes_the_axis_order_from_the_form, has_areas_across_the_antimeridian,
           carries_what_proj_says, has_the_handedness_and_area_of_the_projection,
           measures_in_metres, measures_short_distances_as_geodesics_do,
           transforms_and_says_how_well, gives_all_threads_the_same_answers)
