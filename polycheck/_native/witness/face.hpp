// A lower bound on the dimension of a face, from tight colorings that are affinely independent.
//
// Most dimensions come from one tight coloring, the *anchor*. Its vertices that are alone in their
// classes can permute their colors, and `tight_arcs` finds the pairs of a vertex and a color that
// the tight permutations use. These pairs are called *usable*. The other dimensions come from
// random walks that stay on the face. `FaceWalk` ranks the colorings that they meet, under a linear
// map that the permutations do not change, so that the two counts can be added.
// docs/mathematics.md has the full argument.
#pragma once

#include "poll.hpp"
#include "witness/span.hpp"
#include "witness/state.hpp"

namespace polycheck::witness {

// Returns the arcs (u, v) for which some tight permutation gives the color of v to u. The form must
// be valid, that is, at most zero at every coloring, and it must be zero at the anchor.
inline std::vector<std::pair<int, int>> tight_arcs(const Form& form, const Colors& anchor) {
    std::vector<int> alone;
    for (int v = 0; v < form.n; ++v)
        if (std::count(anchor.begin(), anchor.end(), anchor[v]) == 1) alone.push_back(v);
    const int size = int(alone.size());
    const auto gain = [&](int a, int b) {
        return form.x(alone[a], anchor[alone[b]]) - form.x(alone[a], anchor[alone[a]]);
    };
    // No cycle has a positive gain, so Floyd's algorithm gives the longest paths. An arc is part of
    // a tight trade exactly if the longest path back makes up for its loss.
    std::vector<Value> longest;
    for (int a = 0; a < size; ++a)
        for (int b = 0; b < size; ++b) longest.push_back(gain(a, b));
    for (int via = 0; via < size; ++via)
        for (int a = 0; a < size; ++a)
            for (int b = 0; b < size; ++b)
                longest[a * size + b] = std::max(longest[a * size + b],
                                                 longest[a * size + via] + longest[via * size + b]);
    std::vector<std::pair<int, int>> arcs;
    for (int a = 0; a < size; ++a)
        for (int b = 0; b < size; ++b)
            if (gain(a, b) + longest[b * size + a] == 0) arcs.emplace_back(alone[a], alone[b]);
    return arcs;
}

// The *image* of a coloring has n entries that mark its number of colors, then the n sizes of its
// classes, and then the x[v,j]. The entries of the usable pairs are left at zero.
class FaceWalk {
public:
    FaceWalk(const Colorings& colorings, const Form& form, const std::vector<int>& usable,
             std::uint64_t seed)
        : colorings_(colorings), form_(form), n_(form.n), usable_(n_ * n_), random_(seed),
          span_(2 * n_ + n_ * n_, random_) {
        for (const int pair : usable) usable_.at(pair) = true;
    }

    // Walks from a tight coloring until `patience` steps in a row have found nothing new.
    void walk(Colors start, int patience, Poll& poll) {
        State state(colorings_, form_, std::move(start));
        if (state.conflicts || state.value)
            throw std::invalid_argument("the coloring is not tight");
        if (span_.add(image(state))) found.push_back(state.colors);
        for (int idle = 0; idle < patience; ++idle) {
            poll.tick();
            if (!step(state) || !span_.add(image(state))) continue;
            found.push_back(state.colors);
            poll.check();
            idle = 0;
        }
    }

    // Returns the columns that are zero in every image so far, apart from those of the usable
    // pairs.
    std::vector<int> unseen() const {
        std::vector<int> columns;
        for (int column = 0; column < 2 * n_ + n_ * n_; ++column)
            if (!span_.seen(column) && (column < 2 * n_ || !usable_[column - 2 * n_]))
                columns.push_back(column);
        return columns;
    }

    int n() const { return n_; }
    std::vector<SparseRow> null_vectors() const { return span_.null_vectors(); }

    std::vector<Colors> found;  // The colorings whose images raised the rank.

private:
    // Tries a random change that keeps the coloring on the face. Returns whether the probe shows
    // that the image has left the span.
    bool step(State& state) {
        const int u = random_.below(n_), v = random_.below(n_);
        const int i = state.colors[u], j = state.colors[v];
        if (i == j) return false;
        drift_ = 0;
        const int kind = random_.below(16);
        if (kind == 0) {
            swap_classes(state, i, j);
        } else if (kind % 2 && state.sizes_allow_move(u, j)) {
            if (!state.move_conflicts(u, j) && !state.move_gain(u, j)) move(state, u, j);
        } else if (!state.swap_conflicts(u, v) && !state.swap_gain(u, v)) {
            move(state, u, j);
            move(state, v, i);
        }
        return drift_ != 0;
    }

    void swap_classes(State& state, int i, int j) {
        VertexSet both;
        Value gain = 0;
        for (int v = 0; v < n_; ++v) {
            if (state.colors[v] != i && state.colors[v] != j) continue;
            both.insert(v);
            gain += state.move_gain(v, i + j - state.colors[v]);
        }
        if (!gain) both.each([&](int v) { move(state, v, i + j - state.colors[v]); });
    }

    void move(State& state, int v, int j) {
        drift_ = plus(drift_, minus(probe(v, j), probe(v, state.colors[v])));
        state.move(v, j);
    }

    // Returns what a vertex with color j adds to the product of the image with the probe.
    Residue probe(int v, int j) const {
        const auto& entries = span_.probe();
        return plus(entries[n_ + j], usable_[v * n_ + j] ? 0 : entries[2 * n_ + v * n_ + j]);
    }

    SparseRow image(const State& state) const {
        SparseRow row{{state.k - 1, 1}};
        for (int j = 0; j < state.k; ++j) row.emplace_back(n_ + j, 0);
        for (int v = 0; v < n_; ++v) {
            const int j = state.colors[v];
            ++row[1 + j].second;
            if (!usable_[v * n_ + j]) row.emplace_back(2 * n_ + v * n_ + j, 1);
        }
        return row;
    }

    const Colorings& colorings_;
    const Form& form_;
    const int n_;
    std::vector<char> usable_;
    Random random_;
    Span span_;
    Residue drift_ = 0;  // How much the present step has changed the probe's value.
};

}  // namespace polycheck::witness
