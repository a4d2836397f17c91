/* XPath 2.0's arithmetic, casts and functions of numbers. libxml2's own do not serve: they read
 * neither "+5" nor "INF", and take "1.14" for 1 + 14 / 100, which is one bit more. All
 * numbers of a query must be read alike, or equal ones differ. */
#include "schematron/functions.h"

#include <libxml/xpathInternals.h>
#include <math.h>

/* The first value of an argument; false if it has none. */
static bool number_argument(Call *call, int index, double *number)
{
    if (call->arguments[index]->type == XPATH_NUMBER) {
        *number = call->arguments[index]->floatval;
        return true;
    }
    Items items = call_items(call, index);
    bool has_one = items.count > 0;
    *number = has_one ? items.items[0].number : NAN;
    vec_free(&items);
    return has_one;
}

static double computed(const char *how, double left, double right)
{
    if (text_equal(how, "+"))
        return left + right;
    if (text_equal(how, "-"))
        return left - right;
    if (text_equal(how, "*"))
        return left * right;
    if (text_equal(how, "mod"))
        return fmod(left, right);
    return text_equal(how, "idiv") ? trunc(left / right) : left / right;
}

/* The first argument is the operator. Arithmetic on nothing gives nothing. */
static xmlXPathObject *compute(Call *call)
{
    double left, right;
    if (!number_argument(call, 1, &left) || !number_argument(call, 2, &right))
        return xmlXPathNewNodeSet(NULL);
    return xmlXPathNewFloat(computed(call_text(call, 0), left, right));
}

static xmlXPathObject *number(Call *call)
{
    double value;
    if (call->count == 0)
        return xmlXPathNewFloat(call_context_item(call).number);
    number_argument(call, 0, &value);
    return xmlXPathNewFloat(value);
}

static double total_of(Call *call, size_t *count)
{
    Items items = call_items(call, 0);
    double total = 0;
    for (size_t i = 0; i < items.count; i++)
        total += items.items[i].number;
    *count = items.count;
    vec_free(&items);
    return total;
}

static xmlXPathObject *sum(Call *call)
{
    size_t count;
    return xmlXPathNewFloat(total_of(call, &count));
}

static xmlXPathObject *average(Call *call)
{
    size_t count;
    double total = total_of(call, &count);
    return count > 0 ? xmlXPathNewFloat(total / (double)count) : xmlXPathNewNodeSet(NULL);
}

/* A function of one number, which gives nothing for nothing. NULL leaves the number as it is. */
static xmlXPathObject *of_number(Call *call, double (*function)(double))
{
    double value;
    if (!number_argument(call, 0, &value))
        return xmlXPathNewNodeSet(NULL);
    return xmlXPathNewFloat(function ? function(value) : value);
}

static xmlXPathObject *absolute(Call *call)
{
    return of_number(call, fabs);
}

static xmlXPathObject *round_down(Call *call)
{
    return of_number(call, floor);
}

static xmlXPathObject *round_up(Call *call)
{
    return of_number(call, ceil);
}

/* XPath rounds a half upward, and C away from zero. */
static double nearest_whole(double value)
{
    return value - floor(value) < 0.5 ? floor(value) : ceil(value);
}

static xmlXPathObject *round_nearest(Call *call)
{
    return of_number(call, nearest_whole);
}

static xmlXPathObject *to_double(Call *call)
{
    return of_number(call, NULL);
}

static xmlXPathObject *to_integer(Call *call)
{
    return of_number(call, trunc);
}

const Function number_functions[] = {
    {"compute", FOR_COMPILER, 3, 3, compute},
    {"number", FOR_XPATH2, 0, 1, number},
    {"sum", FOR_XPATH2, 1, 1, sum},
    {"avg", FOR_XPATH2, 1, 1, average},
    {"abs", FOR_XPATH2, 1, 1, absolute},
    {"floor", FOR_XPATH2, 1, 1, round_down},
    {"ceiling", FOR_XPATH2, 1, 1, round_up},
    {"round", FOR_XPATH2, 1, 1, round_nearest},
    {"double", FOR_CASTS, 1, 1, to_double},
    {"float", FOR_CASTS, 1, 1, to_double},
    {"decimal", FOR_CASTS, 1, 1, to_double},
    {"integer", FOR_CASTS, 1, 1, to_integer},
    {"int", FOR_CASTS, 1, 1, to_integer},
    {"long", FOR_CASTS, 1, 1, to_integer},
    {0},
};
