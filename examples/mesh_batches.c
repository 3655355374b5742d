/* Adds each cell's share to its nodes on all threads, with no atomics: the cells of one color have
 * no node in common. It is C and C++ alike:
 *
 *     cc -fopenmp mesh_batches.c $(pkg-config --cflags --libs kempe)
 */

#include <kempe.h>
#include <stdio.h>
#include <stdlib.h>

enum { SIDE = 12, ROW = SIDE + 1, CELLS = SIDE * SIDE * SIDE, NODES = ROW * ROW * ROW };

static uint32_t offsets[CELLS + 1], nodes[8 * CELLS], colors[CELLS], order[CELLS];
static double load[NODES], expected[NODES];

/* A block of hexahedra, in the arrays that METIS calls eptr and eind. */
static void make_mesh(void) {
    for (uint32_t cell = 0; cell < CELLS; cell++) {
        uint32_t x = cell % SIDE, y = cell / SIDE % SIDE, z = cell / SIDE / SIDE;
        for (uint32_t i = 0; i < 8; i++)
            nodes[8 * cell + i] = ((z + i / 4) * ROW + y + i / 2 % 2) * ROW + x + i % 2;
        offsets[cell + 1] = 8 * (cell + 1);
    }
}

static void assemble(uint32_t cell, double *sums) {
    for (uint32_t i = offsets[cell]; i < offsets[cell + 1]; i++)
        sums[nodes[i]] += (1 + cell % 7) / 8.0;
}

int main(void) {
    make_mesh();

    kempe_summary summary;
    kempe_options *options = kempe_options_new();
    kempe_options_set_balance(options, 1);
    int error = kempe_color_hyperedges(offsets, nodes, CELLS, options, colors, &summary);
    kempe_options_free(options);
    if (error) {
        fprintf(stderr, "kempe: %s\n", kempe_last_error());
        return 1;
    }
    printf("%d cells in %zu batches; at least %zu are needed: %s\n", CELLS, summary.num_colors,
           summary.lower_bound, summary.reason);

    /* A counting sort: batch b is order[starts[b]] up to order[starts[b + 1] - 1]. */
    int *starts = (int *)calloc(summary.num_colors + 1, sizeof *starts);
    if (!starts) return 1;
    for (int cell = 0; cell < CELLS; cell++) starts[colors[cell]]++;
    for (size_t batch = 0; batch < summary.num_colors; batch++) starts[batch + 1] += starts[batch];
    for (int cell = CELLS - 1; cell >= 0; cell--) order[--starts[colors[cell]]] = (uint32_t)cell;

    for (size_t batch = 0; batch < summary.num_colors; batch++) {
#pragma omp parallel for
        for (int i = starts[batch]; i < starts[batch + 1]; i++) assemble(order[i], load);
    }
    free(starts);

    int wrong = 0;
    for (uint32_t cell = 0; cell < CELLS; cell++) assemble(cell, expected);
    for (int node = 0; node < NODES; node++) wrong += load[node] != expected[node];
    printf("%d nodes differ from a serial loop\n", wrong);
    return wrong > 0;
}
