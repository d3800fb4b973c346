// The state of the tabu search: an assignment of colors that need be neither proper nor equitable.
//
// A *conflict* is an edge inside a class, and the *imbalance* measures how far the class sizes are
// from equity. For each vertex and color, the state counts the neighbors with that color, so that
// the effect of any move can be read off. The counts are 16-bit numbers in padded arrays, which
// lets the compiler update them with vector instructions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "search/graph.hpp"

namespace polycheck::search {

using Short = std::int16_t;  // Eight of these fit in a vector register.

inline int padded(int size) { return (size + 7) & ~7; }

// A number for each vertex and color, stored twice, so that rows and columns are both contiguous.
// Both are padded to whole vector registers.
class Table {
public:
    Table(int n, int k)
        : n_(padded(n)), k_(padded(k)), by_vertex_(std::size_t(n) * k_),
          by_color_(std::size_t(k) * n_) {}

    Short* of_vertex(int v) { return &by_vertex_[v * k_]; }
    Short* of_color(int c) { return &by_color_[c * n_]; }
    const Short* of_vertex(int v) const { return &by_vertex_[v * k_]; }
    const Short* of_color(int c) const { return &by_color_[c * n_]; }
    void set(int v, int c, Short value) { of_vertex(v)[c] = of_color(c)[v] = value; }

    template <class Function>
    void transform(Function function) {
        for (Short& value : by_vertex_) value = function(value);
        for (Short& value : by_color_) value = function(value);
    }

private:
    std::size_t n_, k_;
    std::vector<Short> by_vertex_, by_color_;
};

class ConflictCounts {
public:
    ConflictCounts(const Graph& graph, int k)
        : sizes(graph.n, k), color(graph.n), size(k), own_neighbors(graph.n), own_size(graph.n),
          neighbors(graph.n, k), graph_(graph) {}

    // Colors the vertices in the given order. A vertex without a color in `start` goes to a class
    // with room if there is one. Among those it prefers the fewest neighbors, and then the fewest
    // vertices.
    void assign(const std::vector<int>& start, const std::vector<int>& order) {
        neighbors.transform([](Short) { return 0; });
        std::fill(size.begin(), size.end(), 0);
        conflicts = 0;
        imbalance = int(size.size()) * sizes.small;
        for (const int v : order) place(v, start[v] >= 0 ? start[v] : greedy_color(v));
        for (int v = 0; v < graph_.n; ++v) {
            for (int c = 0; c < int(size.size()); ++c)
                neighbors.of_vertex(v)[c] = neighbors.of_color(c)[v];
            note_class(v);
        }
    }

    void move(int v, Short to) {
        const Short from = color[v];
        conflicts += neighbors.of_vertex(v)[to] - own_neighbors[v];
        imbalance += growth(size[to]++) - growth(--size[from]);
        for_each_member(graph_.neighbors(v), graph_.words, [&](int u) {
            Short* counts = neighbors.of_vertex(u);
            --counts[from], ++counts[to];
        });
        update_columns(graph_.n, graph_.row(v), color.data(), from, to, neighbors.of_color(from),
                       neighbors.of_color(to), own_neighbors.data(), own_size.data());
        color[v] = to;
        note_class(v);
    }

    // Returns the change in the imbalance when a class of this size gains a vertex.
    int growth(int of_size) const { return (of_size >= sizes.largest) - (of_size < sizes.small); }

    const ClassSizes sizes;
    std::vector<Short> color, size;
    std::vector<Short> own_neighbors;  // For each vertex, how many neighbors are in its class.
    std::vector<Short> own_size;       // For each vertex, the size of its class.
    Table neighbors;                   // How many neighbors each vertex has in each class.
    int conflicts = 0;                 // The number of edges inside classes.
    int imbalance = 0;                 // The sum of the sizes' distances from ⌊n/k⌋..⌈n/k⌉.

private:
    int greedy_color(int v) const {
        const auto rank = [&](int c) {
            return (size[c] >= sizes.largest) << 30 | neighbors.of_color(c)[v] << 15 | size[c];
        };
        int best = 0;
        for (int c = 1; c < int(size.size()); ++c)
            if (rank(c) < rank(best)) best = c;
        return best;
    }

    // Gives an uncolored vertex a color. Of `neighbors`, this updates only the copy that is by
    // color.
    void place(int v, int c) {
        Short* __restrict counts = neighbors.of_color(c);
        const std::uint8_t* adjacent = graph_.row(v);
        for (int u = 0, n = graph_.n; u < n; ++u) counts[u] += adjacent[u];
        conflicts += counts[v];
        imbalance += growth(size[c]++);
        color[v] = c;
    }

    void note_class(int v) {
        own_neighbors[v] = neighbors.of_vertex(v)[color[v]];
        own_size[v] = size[color[v]];
    }

    // This is a function of its own so that the compiler knows that the arrays are distinct, and
    // vectorizes the loop.
    static void update_columns(int n, const std::uint8_t* adjacent, const Short* color, Short from,
                               Short to, Short* __restrict in_from, Short* __restrict in_to,
                               Short* __restrict own_neighbors, Short* __restrict own_size) {
        for (int u = 0; u < n; ++u) {
            const Short change = (color[u] == to) - (color[u] == from), edge = adjacent[u];
            in_from[u] -= edge;
            in_to[u] += edge;
            own_neighbors[u] += change * edge;
            own_size[u] += change;
        }
    }

    const Graph& graph_;
};

}  // namespace polycheck::search
