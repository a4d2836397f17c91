#include "unit.h"

#include "geom/linear/position.h"

#define TOLERANCE 0.001
#define FOOT 0.3048
#define assert_near(value, expected) ck_assert_double_eq_tol(value, expected, 1e-6)

static Amount amount(double value, const char *unit)
{
    return (Amount){.value = value, .unit = unit_named(unit)};
}

static LinearElement element_of(double measure, const char *unit, const StartValue *start)
{
    LinearElement element = {.id = "road",
                             .is_curve = true,
                             .has_measure = true,
                             .measure = amount(measure, unit),
                             .starts = {start, start != NULL}};
    element_prepare(&element);
    return element;
}

static LinearPosition at(const LinearElement *element, const LinearMethod *method, double along,
                         Referent *from)
{
    return (LinearPosition){
        .element = element, .method = method, .along = {along, method->unit, 0}, .from = from};
}

static Station station_of(LinearPosition position)
{
    return position_station(&position, TOLERANCE);
}

static double excess_of(LinearPosition position)
{
    Station station = station_of(position);
    return station_excess(position.element, &station, TOLERANCE);
}

START_TEST(units_have_codes_uris_and_words)
{
    static const struct {
        const char *name;
        double metres;
    } lengths[] = {{"m", 1},
                   {" Metres ", 1},
                   {"[ft_i]", FOOT},
                   {"feet", FOOT},
                   {"ft[US]", 1200.0 / 3937},
                   {"US survey foot", 1200.0 / 3937},
                   {"ftUS", 1200.0 / 3937},
                   {"urn:ogc:def:uom:EPSG::9036", 1000},
                   {"http://www.opengis.net/def/uom/EPSG/0/9002", FOOT},
                   {"http://www.opengis.net/def/uom/UCUM/0/[mi_i]", 1609.344},
                   {"#km", 1000},
                   {"m{chainage}", 1},
                   {"mm", 0.001},
                   {"Mm", 1e6}};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        ck_assert_msg(unit_ratio(unit_named(lengths[i].name), UNIT_METRE) == lengths[i].metres,
                      "%s", lengths[i].name);
    ck_assert_double_eq(unit_ratio(unit_named("h"), unit_named("min")), 60);
    ck_assert_double_eq(unit_ratio(unit_named("cubit"), unit_named("cubit")), 1);
    assert_near(unit_ratio(unit_named("urn:ogc:def:uom:EPSG::9105"), unit_named("Degrees")), 0.9);
    ck_assert_int_eq(unit_named("{addressNumber}").kind, UNIT_COUNT);
    static const char *const others[] = {"min", "%", "m/s", "cubit", "", "urn:", NULL};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        ck_assert_double_nan(unit_ratio(unit_named(others[i]), UNIT_METRE));
}
END_TEST

START_TEST(iso_19148_start_value)
{
    LinearMethod method = method_make("kilometre-point", "absolute", "km");
    LinearMethod other = method_make("chainage", "absolute", "m");
    LinearElement road = element_of(50, "km", &(StartValue){&method, amount(0.5, "km"), false});
    assert_near(station_of(at(&road, &method, 4.0, NULL)).distance, 3500);
    assert_near(station_of(at(&road, &other, 4.0, NULL)).distance, 4);
    assert_near(excess_of(at(&road, &method, 0.2, NULL)), -300);
    assert_near(excess_of(at(&road, &method, 50.5, NULL)), 0);
}
END_TEST

START_TEST(iso_19148_percentage)
{
    LinearMethod method = method_make("percentage", "interpolative", "%");
    LinearElement road = element_of(50, "km", NULL), edge = element_of(12, "min", NULL);
    assert_near(station_of(at(&road, &method, 60, NULL)).distance, 30000);
    assert_near(station_of(at(&edge, &method, 25, NULL)).distance, 3);
    ck_assert_double_eq(excess_of(at(&road, &method, 100, NULL)), 0);
    assert_near(excess_of(at(&road, &method, 101, NULL)), 0.01);
}
END_TEST

START_TEST(iso_19148_post)
{
    LinearMethod point = method_make("kilometre-point", "absolute", "km");
    LinearMethod post = method_make("kilometre-post", "relative", "km");
    LinearElement road = element_of(50, "km", NULL);
    LinearPosition location = at(&road, &point, 4.0, NULL);
    Referent located = {.location = &location};
    Referent implied = {.name = text_trim("4"), .owner = "road"};
    Referent foreign = {.name = text_trim("4"), .owner = "canal"};
    assert_near(station_of(at(&road, &post, 0.5, &located)).distance, 4500);
    assert_near(station_of(at(&road, &post, 0.5, &implied)).distance, 4500);
    ck_assert_str_eq(station_of(at(&road, &post, 0.5, &foreign)).unresolved,
                     "its referent lies on another element");
}
END_TEST

START_TEST(infragml_station_equation)
{
    LinearMethod back = method_make("AbsoluteStationing", "absolute", "feet");
    LinearMethod ahead = method_make("RelativeStationing", "relative", "feet");
    LinearMethod plain = method_make("feetFromPost", "relative", "feet");
    LinearElement alignment =
        element_of(400, "feet", &(StartValue){&back, amount(250, "feet"), false});
    LinearPosition location = at(&alignment, &back, 350, NULL);
    Referent equation = {.location = &location,
                         .restarts = {&(StartValue){&ahead, amount(400, "feet"), false}, 1}};
    assert_near(station_of(at(&alignment, &back, 295, NULL)).distance, 45 * FOOT);
    assert_near(station_of(at(&alignment, &ahead, 560, &equation)).distance, 260 * FOOT);
    assert_near(station_of(at(&alignment, &plain, 60, &equation)).distance, 160 * FOOT);
}
END_TEST

START_TEST(reverse_methods_count_from_the_end)
{
    LinearMethod method = method_make("reverseKilometre-point", "absolute", "km");
    LinearElement road = element_of(8, "km", NULL);
    Station station = station_of(at(&road, &method, 3, NULL));
    assert_near(station.distance, 5000);
    ck_assert(station.backward);
    LinearElement from_two = element_of(8, "km", &(StartValue){&method, amount(2, "km"), false});
    assert_near(station_of(at(&from_two, &method, 3, NULL)).distance, 7000);
    LinearElement down_from_eight =
        element_of(8, "km", &(StartValue){&method, amount(8, "km"), false});
    assert_near(station_of(at(&down_from_eight, &method, 3, NULL)).distance, 5000);
}
END_TEST

START_TEST(a_towards_referent_sets_the_direction)
{
    LinearMethod absolute = method_make("chainage", "absolute", "m");
    LinearMethod relative = method_make("street", "relative", "m");
    LinearElement road = element_of(900, "m", NULL);
    LinearPosition low = at(&road, &absolute, 100, NULL), high = at(&road, &absolute, 700, NULL);
    Referent first = {.location = &low}, second = {.location = &high};
    LinearPosition position = at(&road, &relative, 50, &second);
    position.towards = &first;
    assert_near(station_of(position).distance, 650);
    position.from = &first;
    ck_assert_ptr_nonnull(station_of(position).unresolved);
    position.towards = &second;
    assert_near(station_of(position).distance, 150);
}
END_TEST

START_TEST(local_interpolation_follows_the_readings)
{
    LinearMethod method = method_make("kilometreMeasure", "localInterpolative", "km");
    LinearElement road = element_of(1000, "m", NULL);
    assert_near(station_of(at(&road, &method, 0.4, NULL)).distance, 400);
    static const Control controls[] = {{7, {0, 0}}, {7.1, {0.5, 0.5}}, {8.1, {1, 1}}};
    road.controls = controls;
    road.control_count = COUNT_OF(controls);
    assert_near(station_of(at(&road, &method, 7.05, NULL)).distance, 250);
    assert_near(station_of(at(&road, &method, 7.6, NULL)).distance, 750);
    assert_near(excess_of(at(&road, &method, 8.3, NULL)), 100);
}
END_TEST

START_TEST(digits_are_allowed_for_up_to_a_hundredth)
{
    LinearMethod method = method_make("kilopoint", "absolute", "km");
    LinearElement road = element_of(2490, "m", NULL);
    LinearPosition position = at(&road, &method, 2.5, NULL);
    assert_near(excess_of(position), 10);
    position.along.rounding = 0.05;
    assert_near(excess_of(position), 0);
    position.along = (Amount){2.6, method.unit, 0.5};
    assert_near(excess_of(position), 110);
}
END_TEST

START_TEST(names_of_posts)
{
    static const struct {
        const char *name;
        double number, metres; /* of the unit; 0 if it is left to the method */
    } posts[] = {{"milepost 3", 3, 1609.344},
                 {"MP 12.5", 12.5, 1609.344},
                 {"Km. 17", 17, 1000},
                 {"8 km stone", 8, 1000},
                 {"post 4", 4, 0},
                 {"41", 41, 0}};
    Post post;
    for (size_t i = 0; i < COUNT_OF(posts); i++) {
        ck_assert_msg(post_named(text_trim(posts[i].name), &post), "%s", posts[i].name);
        ck_assert_double_eq(post.number, posts[i].number);
        ck_assert_double_eq(post.unit.kind == UNIT_LENGTH ? post.unit.factor : 0, posts[i].metres);
    }
    static const char *const others[] = {"", "old mill", "Exit 12", "3rd Avenue", "km 1 to 2"};
    for (size_t i = 0; i < COUNT_OF(others); i++)
        ck_assert_msg(!post_named(text_trim(others[i]), &post), "%s", others[i]);
}
END_TEST

START_TEST(a_long_chain_needs_no_stack_and_may_close)
{
    enum {
        LENGTH = 300000
    };
    LinearMethod method = method_make("step", "relative", "m");
    LinearElement road = element_of(LENGTH, "m", NULL);
    Referent *referents = xcalloc(LENGTH, sizeof *referents);
    LinearPosition *locations = xcalloc(LENGTH, sizeof *locations);
    for (int closed = 0; closed < 2; closed++) {
        for (size_t i = 0; i < LENGTH; i++) {
            locations[i] = at(&road, &method, 0.5, i ? &referents[i - 1] : NULL);
            referents[i] = (Referent){.location = &locations[i], .order = i};
        }
        if (closed)
            locations[0].from = &referents[LENGTH - 2];
        Station last = station_of(at(&road, &method, 1, &referents[LENGTH - 1]));
        ck_assert(closed ? last.unresolved != NULL : last.distance == LENGTH * 0.5 + 1);
        size_t sum = 0;
        for (size_t i = LENGTH; i-- > 1;)
            sum += referent_cycle_length(&referents[i]);
        ck_assert_uint_eq(sum, 0);
        ck_assert_uint_eq(referent_cycle_length(&referents[0]), closed ? LENGTH - 1 : 0);
    }
    free(referents);
    free(locations);
}
END_TEST

UNIT_SUITE("linear", units_have_codes_uris_and_words, iso_19148_start_value, iso_19148_percentage,
           iso_19148_post, infragml_station_equation, reverse_methods_count_from_the_end,
           a_towards_referent_sets_the_direction, local_interpolation_follows_the_readings,
           digits_are_allowed_for_up_to_a_hundredth, names_of_posts,
           a_long_chain_needs_no_stack_and_may_close)
