// An assignment of k colors that changes one move at a time, for the walks and the tabu search.
//
// It need not be proper. The state keeps the value of a form, the number of *conflicts* (edges
// inside a class), and for each vertex the number of neighbors with each color. From those, the
// effect of moving a vertex or of swapping the colors of two takes constant time to find. The
// callers keep the class sizes within the allowed range.
#pragma once

#include "witness/problem.hpp"

namespace polycheck::witness {

class State {
public:
    State(const Colorings& colorings, const Form& form, Colors start)
        : n(form.n), k(color_count(start)), colors(std::move(start)), value(form.base(k)),
          colorings_(colorings), form_(form), sizes_(k), around_(n * k) {
        for (int v = 0; v < n; ++v) {
            conflicts += around(v, colors[v]);
            enter(v, +1);
        }
    }

    // Returns how many neighbors of v have the color j.
    int around(int v, int j) const { return around_[v * k + j]; }

    bool sizes_allow_move(int v, int j) const {
        return j != colors[v] && sizes_[colors[v]] > colorings_.smallest(k) &&
               sizes_[j] < colorings_.largest(k);
    }

    // These four return the change in the conflicts or in the value that a move or a swap would
    // make.
    int move_conflicts(int v, int j) const { return around(v, j) - around(v, colors[v]); }
    Value move_gain(int v, int j) const { return form_.x(v, j) - form_.x(v, colors[v]); }
    int swap_conflicts(int u, int v) const {
        return move_conflicts(u, colors[v]) + move_conflicts(v, colors[u]) -
               2 * colorings_.neighbors[u].has(v);
    }
    Value swap_gain(int u, int v) const {
        return move_gain(u, colors[v]) + move_gain(v, colors[u]);
    }

    void move(int v, int j) {
        conflicts += move_conflicts(v, j);
        enter(v, -1);
        colors[v] = j;
        enter(v, +1);
    }

    const int n, k;
    Colors colors;
    Value value;
    int conflicts = 0;

private:
    // Adds v to the counts of its class if `sign` is +1, and removes it if `sign` is -1.
    void enter(int v, int sign) {
        const int j = colors[v];
        sizes_[j] += sign;
        value += sign * form_.x(v, j);
        colorings_.neighbors[v].each([&](int u) { around_[u * k + j] += sign; });
    }

    const Colorings& colorings_;
    const Form& form_;
    std::vector<int> sizes_, around_;
};

}  // namespace polycheck::witness
