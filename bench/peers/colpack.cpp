// ColPack's partial distance-2 coloring of columns, in the order that the argument names.
// It follows the peer protocol of docs/performance.md, with each edge as its size and its vertices.

#include <ColPack/ColPackHeaders.h>

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <vector>

int main(int count, char **arguments) {
    std::uint32_t size[2], ends, vertex;
    if (count != 2 || std::fread(size, 4, 2, stdin) != 2) return 2;
    // A row is its number of entries, and then their columns.
    std::vector<std::vector<unsigned>> rows(size[0], {0});
    for (unsigned edge = 0; std::fread(&ends, 4, 1, stdin) == 1; edge++) {
        while (ends-- > 0 && std::fread(&vertex, 4, 1, stdin) == 1) {
            rows[vertex].push_back(edge);
            rows[vertex][0]++;
        }
    }
    std::vector<unsigned *> pattern;
    for (auto &row : rows) pattern.push_back(row.data());
    ColPack::BipartiteGraphPartialColoringInterface matrix(SRC_MEM_ADOLC, pattern.data(),
                                                           int(size[0]), int(size[1]));

    std::puts("start");
    std::fflush(stdout);
    auto start = std::chrono::steady_clock::now();
    matrix.PartialDistanceTwoColoring(arguments[1], "COLUMN_PARTIAL_DISTANCE_TWO");
    std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
    std::printf("%.9f\n", seconds.count());
    std::fflush(stdout);

    std::vector<int> colors;
    matrix.GetRightVertexColors(colors);
    std::fwrite(colors.data(), 4, colors.size(), stdout);
}
