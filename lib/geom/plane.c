#include "geom/plane.h"

enum {
    ROTATIONS = 18 /* six rounds of the three pairs of axes */
};

typedef struct Cloud {
    const Path *rings;
    size_t ring_count;
    Point scale;
    Point centre; /* relative to the first point, so that large ordinates cost no digits */
} Cloud;

static Point offset_of(const Cloud *cloud, Point point)
{
    Point offset = point_sub(point, cloud->rings[0].points[0]);
    return point_sub(point_times(offset, cloud->scale), cloud->centre);
}

static Point mean_offset(const Cloud *cloud)
{
    Point sum = {0, 0, 0};
    size_t count = 0;
    for (const Path *ring = cloud->rings; ring < cloud->rings + cloud->ring_count; ring++)
        for (size_t i = 0; i + 1 < ring->count; i++, count++)
            sum = point_add(sum, offset_of(cloud, ring->points[i]));
    return count ? point_scale(sum, 1 / (double)count) : sum;
}

Point plane_doubled_area(const Point *corners, size_t count)
{
    Point sum = {0, 0, 0};
    for (size_t i = 2; i < count; i++)
        sum = point_add(sum, point_cross(point_sub(corners[i - 1], corners[0]),
                                         point_sub(corners[i], corners[0])));
    return sum;
}

static Point area_normal(const Cloud *cloud)
{
    Point area = plane_doubled_area(cloud->rings->points, cloud->rings->count - 1);
    Point scale = cloud->scale;
    return point_unit(
        point_times(area, (Point){scale.y * scale.z, scale.z * scale.x, scale.x * scale.y}));
}

static void rotate_pair(double *a, double *b, double cosine, double sine)
{
    double old = *a;
    *a = cosine * old - sine * *b;
    *b = sine * old + cosine * *b;
}

/* Jacobi's method: rotations make the symmetric `matrix` diagonal. */
static Point least_eigenvector(double matrix[3][3])
{
    double vectors[3][3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int round = 0; round < ROTATIONS; round++) {
        int p = round % 3, q = (p + 1) % 3;
        if (matrix[p][q] == 0)
            continue;
        double angle = atan(2 * matrix[p][q] / (matrix[q][q] - matrix[p][p])) / 2;
        double cosine = cos(angle), sine = sin(angle);
        for (int k = 0; k < 3; k++)
            rotate_pair(&matrix[k][p], &matrix[k][q], cosine, sine);
        for (int k = 0; k < 3; k++) {
            rotate_pair(&matrix[p][k], &matrix[q][k], cosine, sine);
            rotate_pair(&vectors[p][k], &vectors[q][k], cosine, sine);
        }
    }
    int least = 2;
    for (int k = 1; k >= 0; k--)
        if (matrix[k][k] < matrix[least][least])
            least = k;
    return (Point){vectors[least][0], vectors[least][1], vectors[least][2]};
}

static Point least_squares_normal(const Cloud *cloud)
{
    double moments[3][3] = {{0}};
    for (const Path *ring = cloud->rings; ring < cloud->rings + cloud->ring_count; ring++) {
        for (size_t i = 0; i + 1 < ring->count; i++) {
            Point offset = offset_of(cloud, ring->points[i]);
            for (int row = 0; row < 3; row++)
                for (int column = 0; column < 3; column++)
                    moments[row][column] +=
                        point_ordinate(offset, row) * point_ordinate(offset, column);
        }
    }
    return least_eigenvector(moments);
}

static PlaneFit measure(const Cloud *cloud, Point normal)
{
    PlaneFit fit = {.normal = normal};
    for (size_t ring = 0; ring < cloud->ring_count; ring++) {
        const Path *path = &cloud->rings[ring];
        for (size_t i = 0; i + 1 < path->count; i++) {
            double distance = fabs(point_dot(normal, offset_of(cloud, path->points[i])));
            if (distance > fit.distance)
                fit = (PlaneFit){normal, distance, ring, i};
        }
    }
    return fit;
}

PlaneFit plane_fit(const Path *rings, size_t ring_count, Point scale, double enough)
{
    Cloud cloud = {rings, ring_count, scale, {0, 0, 0}};
    cloud.centre = mean_offset(&cloud);
    PlaneFit by_area = measure(&cloud, area_normal(&cloud));
    bool has_area = point_dot(by_area.normal, by_area.normal) > 0.5;
    if (has_area && by_area.distance <= enough)
        return by_area;
    PlaneFit by_squares = measure(&cloud, least_squares_normal(&cloud));
    return has_area && by_area.distance < by_squares.distance ? by_area : by_squares;
}

int plane_facing_axis(Point normal)
{
    double x = fabs(normal.x), y = fabs(normal.y), z = fabs(normal.z);
    return z >= x && z >= y ? 2 : x >= y ? 0 : 1;
}

void plane_axes(Point normal, Point *first, Point *second)
{
    bool level = hypot(normal.x, normal.y) < 1e-12;
    *first = level ? (Point){1, 0, 0} : point_unit((Point){-normal.y, normal.x, 0});
    *second = point_cross(normal, *first);
}
