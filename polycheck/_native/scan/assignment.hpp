// The best of the k! colorings of one partition, which is an assignment of classes to colors.
//
// The profit of giving a class the color j is the sum of the coefficients of x[v,j] over its
// vertices. The Hungarian method finds the assignment with the largest total profit. Its dual
// solution also describes all other optimal assignments, as those that use only pairs of zero
// reduced cost. The class is a template so that it can run in 64 bits, in 128, or in `Wide`
// integers.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "scan/partitions.hpp"

namespace polycheck::scan {

// A map from classes to colors, or another permutation of 0..k-1.
using Matching = std::array<int, max_vertices>;
// For each class, the heads of the arcs that leave it.
using Arcs = std::array<Mask, max_vertices>;

// The objective has a coefficient for each x[v,j], then for each w[j], then a constant.
template <class Integer>
class Assignment {
public:
    Assignment(int n, std::vector<Integer> objective)
        : n_(n), objective_(std::move(objective)), profit_(n * n), row_(n), column_(n), gap_(n) {}

    // Prepares for partitions with k classes.
    void use_colors(int k) {
        k_ = k;
        base_ = objective_.back();
        for (int j = 0; j < k; ++j) base_ += objective_[n_ * n_ + j];
    }

    // Returns whether two vertices have the same coefficient for each color.
    bool treats_alike(int u, int v) const {
        const auto first = objective_.begin();
        return std::equal(first + u * n_, first + (u + 1) * n_, first + v * n_);
    }

    // Takes a partition and returns a cheap upper bound on its value.
    Integer load(Partition partition) {
        const int k = k_;
        std::fill_n(profit_.begin(), k * k, Integer{});
        for (int v = 0; v < n_; ++v) {
            Integer* profit = &profit_[partition[v] * k];
            const Integer* coefficient = &objective_[v * n_];
            for (int j = 0; j < k; ++j) profit[j] += coefficient[j];
        }
        Integer by_rows = base_, by_columns = base_;
        std::copy_n(profit_.begin(), k, gap_.begin());
        for (int i = 0; i < k; ++i) {
            const Integer* profit = &profit_[i * k];
            Integer best = profit[0];
            for (int j = 0; j < k; ++j) {
                best = std::max(best, profit[j]);
                gap_[j] = std::max(gap_[j], profit[j]);
            }
            by_rows += row_[i] = best;
        }
        for (int j = 0; j < k; ++j) by_columns += gap_[j];
        return std::min(by_rows, by_columns);
    }

    // Runs the Hungarian method on the loaded partition from a greedy start, and returns the
    // optimum.
    Integer solve() {
        std::fill_n(column_.begin(), k_, Integer{});
        Mask unmatched = 0;
        vacant_ = first_bits(k_);
        for (int i = 0; i < k_; ++i) {
            Mask rest = vacant_;
            while (rest && !tight(i, lowest(rest))) rest &= rest - 1;
            if (rest) {
                match(i, lowest(rest));
            } else {
                unmatched |= bit(i);
            }
        }
        for (; unmatched; unmatched &= unmatched - 1) augment(lowest(unmatched));
        Integer value = base_;
        for (int i = 0; i < k_; ++i) value += profit_[i * k_ + color_of_[i]];
        return value;
    }

    const Matching& matching() const { return color_of_; }

    // Returns a digraph on the classes, in which an arc from a to b says that a can take the color
    // of b at no reduced cost. Every optimal assignment arises from the present one by shifting
    // colors along disjoint cycles of this digraph.
    Arcs tight_arcs() const {
        Arcs arcs{};
        for (int a = 0; a < k_; ++a) {
            for (int j = 0; j < k_; ++j) arcs[a] |= Mask{tight(a, j)} << class_of_[j];
            arcs[a] &= ~bit(a);
        }
        return arcs;
    }

private:
    Integer reduced_cost(int i, int j) const { return row_[i] + column_[j] - profit_[i * k_ + j]; }
    bool tight(int i, int j) const { return row_[i] + column_[j] == profit_[i * k_ + j]; }

    void match(int i, int j) {
        color_of_[i] = j;
        class_of_[j] = i;
        vacant_ &= ~bit(j);
    }

    // Gives a color to the class `root`, along a shortest alternating path to a vacant color. The
    // path is found by Dijkstra's algorithm on the reduced costs.
    void augment(int root) {
        Matching reached_from;
        Mask open = first_bits(k_);
        for (int j = 0; j < k_; ++j) gap_[j] = reduced_cost(root, j), reached_from[j] = root;
        int nearest;
        while (true) {
            nearest = lowest(open & vacant_);
            for (Mask rest = open; rest; rest &= rest - 1)
                if (gap_[lowest(rest)] < gap_[nearest]) nearest = lowest(rest);
            if (vacant_ & bit(nearest)) break;
            open ^= bit(nearest);
            const int holder = class_of_[nearest];
            for (Mask rest = open; rest; rest &= rest - 1) {
                const int j = lowest(rest);
                Integer distance = gap_[nearest] + reduced_cost(holder, j);
                if (distance < gap_[j]) gap_[j] = std::move(distance), reached_from[j] = holder;
            }
        }
        row_[root] -= gap_[nearest];
        for (Mask closed = first_bits(k_) & ~open; closed; closed &= closed - 1) {
            const int j = lowest(closed);
            const Integer shift = gap_[nearest] - gap_[j];
            column_[j] += shift;
            row_[class_of_[j]] -= shift;
        }
        for (int j = nearest;;) {
            const int i = reached_from[j], released = color_of_[i];
            match(i, j);
            if (i == root) break;
            j = released;
        }
    }

    int n_, k_ = 0;
    std::vector<Integer> objective_, profit_;
    std::vector<Integer> row_, column_;  // The dual solution.
    std::vector<Integer> gap_;           // Scratch space, with an entry for each color.
    Integer base_{};                     // What the w[j] and the constant add with k colors.
    Matching color_of_{}, class_of_{};
    Mask vacant_ = 0;
};

}  // namespace polycheck::scan
