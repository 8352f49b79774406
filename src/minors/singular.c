/* Setting up the walk over a field: the basis, the kernel and the threads. */
#include "minors/kernel.h"

#include "base/job.h"
#include "base/memory.h"
#include "minors/lanes.h"

static void scalar_store(const Kernel *kernel, char *entry, const Limb *value)
{
    memcpy(entry, value, kernel->lane_bytes);
}

typedef struct {
    const Field *field;
    const Limb *inverse;
} Pivot;

static void scalar_row(const void *context, char *out, const char *in, const char *pivot,
                       long width)
{
    const Field *field = ((const Pivot *)context)->field;
    Limb factor[field->width];
    scalar_mul(field, factor, AT(field, (const Limb *)in, width),
               ((const Pivot *)context)->inverse);
    vec_copy(field, (Limb *)out, (const Limb *)in, width);
    vec_submul(field, (Limb *)out, (const Limb *)pivot, width, factor);
    if (width > 64)
        job_poll();
}

static LaneSet scalar_project(Kernel *kernel, const Projection *step)
{
    const Field *field = kernel->field;
    const Limb *pivot = AT(field, (const Limb *)step->pivot, step->width);
    Limb inverse[field->width];
    if (scalar_is_zero(field, pivot))
        return 1;
    if (step->width) {
        scalar_inv(field, inverse, pivot);
        project_rows(step, kernel->lane_bytes, scalar_row, &(Pivot){field, inverse});
    }
    if (field->width > 1)
        job_poll();
    return 0;
}

Kernel *kernel_scalar(const Field *field)
{
    Kernel *kernel = NEW(Kernel);
    *kernel = (Kernel){
        1, 1, field->width * (long)sizeof(Limb), false, field, scalar_store, scalar_project};
    return kernel;
}

static double set_count(WalkShape shape)
{
    Scope scope = scope_open();
    double count = mpz_get_d(walk_count(shape)->z);
    scope_close(scope);
    return count;
}

static Kernel *choose_kernel(const Field *field, WalkShape shape)
{
    static const double FEWEST_SETS = 2000, MOST_BYTES = 1e8;
    Kernel *lanes = set_count(shape) >= FEWEST_SETS ? kernel_lanes(field) : NULL;
    /* The queues, and each thread's path, have a matrix for every dimension. */
    double size = (double)shape.size,
           entries =
               (double)shape.chains * (double)min_long(shape.length, shape.size) * size * size / 3;
    return lanes && entries * (double)kernel_entry_bytes(lanes) <= MOST_BYTES
               ? lanes
               : kernel_scalar(field);
}

double walk_seconds(const Field *field, WalkShape shape)
{
    Scope scope = scope_open();
    const Kernel *kernel = choose_kernel(field, shape);
    /* Few chains make for long paths, on which the dimension left stays large. */
    double dim = 1 + (double)shape.size / (double)shape.chains, width = (double)field->width;
    double step = kernel->lanes > 1
                      ? 4e-11 * (double)(kernel->lane_bytes * kernel->planes * kernel->planes)
                  : width > 1 ? 3e-8 * width
                              : 5e-9;
    scope_close(scope);
    return set_count(shape) * 2 * dim * dim * step;
}

typedef struct {
    WalkRoot root;
    const Matrix *vectors;
} MatrixRoot;

static void load_from_matrix(const WalkRoot *root, const Kernel *kernel, char *entry, long vector,
                             long coordinate)
{
    kernel->store(kernel, entry,
                  matrix_at(((const MatrixRoot *)root)->vectors, vector, coordinate));
}

const long *walk_find_singular(const Matrix *vectors, WalkShape shape)
{
    static const double WORTH_THREADS = 2e-3;
    if (!shape.size)
        return NULL;
    Scope scope = scope_open();
    const Matrix *to_basis =
        matrix_inverse(matrix_select(vectors, walk_basis_rows(shape), shape.size, NULL, 0));
    if (!to_basis) {
        long *fill = NEW_ARRAY(long, shape.chains);
        walk_fill_pattern(shape, fill);
        return KEEP(scope, fill);
    }
    MatrixRoot root = {{load_from_matrix}, matrix_mul(vectors, to_basis)};
    int threads = walk_seconds(vectors->field, shape) > WORTH_THREADS ? job_threads() : 1;
    return KEEP(scope, walk_run(choose_kernel(vectors->field, shape), &root.root, shape, threads));
}
