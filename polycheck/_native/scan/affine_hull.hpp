// The affine hull of a growing set of colorings, in exact integers.
//
// The hull is kept as a basis of the equations that hold on all colorings so far. A new coloring
// that satisfies them all changes nothing. One that breaks some raises the dimension: one broken
// equation is used to eliminate the error from the others, and is then dropped. The colorings that
// did so form an affine basis. If a coefficient grows too large, the hull stops changing and
// reports that it overflowed.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <vector>

#include "scan/cycles.hpp"

namespace polycheck::scan {

using Coloring = std::vector<int>;  // The color of each vertex, from 1.

inline Coloring coloring_of(Partition partition, const Matching& color_of) {
    Coloring coloring(partition.size());
    for (std::size_t v = 0; v < partition.size(); ++v) coloring[v] = color_of[partition[v]] + 1;
    return coloring;
}

class AffineHull {
public:
    using Entry = std::int64_t;

    // An equation is summed over at most 65 variables and then multiplied by an entry, so below
    // this bound nothing here can overflow.
    static constexpr Entry max_entry = Entry{1} << 27;

    // Starts as the hull of no coloring, on which every equation in the given variables holds. The
    // variable with the number n^2 + n is the constant.
    AffineHull(int n, const std::vector<int>& variables, Entry largest_entry)
        : n_(n),
          constant_(n * n + n),
          stride_(variables.size()),
          count_(variables.size()),
          largest_entry_(std::min(largest_entry, max_entry)),
          entries_((constant_ + 1) * stride_),
          values_(stride_),
          gains_(n * n * stride_),
          potentials_(n * stride_) {
        for (std::size_t e = 0; e < stride_; ++e) {
            if (variables[e] < 0 || variables[e] > constant_)
                throw std::invalid_argument("no such variable");
            row(variables[e])[e] = 1;
        }
        basis_.reserve(stride_);
    }

    // Adds a coloring and all that arise from it by shifting colors along cycles of `arcs`.
    void add_all(Partition partition, int k, const Matching& color_of, Arcs arcs) {
        add(partition, k, color_of);
        keep_cyclic_arcs(arcs, k);
        if (cycles_change_nothing(partition, k, color_of, arcs)) return;
        for_each_basis_cycle(arcs, k, [&](const Matching& next) {
            Matching shifted;
            for (int a = 0; a < k; ++a) shifted[a] = color_of[next[a]];
            add(partition, k, shifted);
        });
    }

    // Returns whether two vertices have the same coefficients in every equation.
    bool treats_alike(int u, int v) {
        for (int j = 0; j < n_; ++j)
            if (!std::equal(row(u * n_ + j), row(u * n_ + j) + count_, row(v * n_ + j)))
                return false;
        return true;
    }

    std::size_t equation_count() const { return count_; }
    bool overflowed() const { return overflowed_; }
    const std::vector<Coloring>& basis() const { return basis_; }

    std::vector<std::vector<Entry>> equations() {
        std::vector<std::vector<Entry>> equations(count_, std::vector<Entry>(constant_ + 1));
        for (int i = 0; i <= constant_; ++i)
            for (std::size_t e = 0; e < count_; ++e) equations[e][i] = row(i)[e];
        for (auto& equation : equations) {
            const Entry divisor = std::reduce(equation.begin(), equation.end(), Entry{0},
                                              [](Entry a, Entry b) { return std::gcd(a, b); });
            for (Entry& entry : equation) entry /= divisor;
        }
        return equations;
    }

private:
    // Returns the coefficients of one variable in all the equations.
    Entry* row(int variable) { return entries_.data() + variable * stride_; }

    void accumulate(Entry* sums, int variable) {
        const Entry* __restrict coefficients = row(variable);
        for (std::size_t e = 0, count = count_; e < count; ++e) sums[e] += coefficients[e];
    }

    // Adds one coloring. Of the equations that it breaks, one with the smallest error is the pivot.
    void add(Partition partition, int k, const Matching& color_of) {
        if (overflowed_) return;
        std::copy_n(row(constant_), count_, values_.begin());
        for (int v = 0; v < n_; ++v) accumulate(values_.data(), v * n_ + color_of[partition[v]]);
        for (int j = 0; j < k; ++j) accumulate(values_.data(), n_ * n_ + j);
        std::size_t pivot = count_;
        for (std::size_t e = 0; e < count_; ++e)
            if (values_[e] && (pivot == count_ || std::abs(values_[e]) <= std::abs(values_[pivot])))
                pivot = e;
        if (pivot == count_) return;
        basis_.push_back(coloring_of(partition, color_of));
        if (std::abs(values_[pivot]) == 1) {
            eliminate_by_unit(pivot);
        } else {
            for (std::size_t e = 0; e < count_; ++e)
                if (e != pivot && values_[e]) eliminate(e, pivot);
        }
        --count_;
        // The copies tell the compiler that writing an entry changes none of these.
        const std::size_t last = count_, stride = stride_, size = entries_.size();
        Entry* entries = entries_.data();
        for (std::size_t start = 0; start < size; start += stride)
            entries[start + pivot] = entries[start + last];
    }

    // Eliminates with a pivot whose error is 1 or -1. This usual case needs no scaling, and touches
    // only the variables of the pivot's equation.
    void eliminate_by_unit(std::size_t pivot) {
        broken_.clear();
        for (std::size_t e = 0; e < count_; ++e)
            if (e != pivot && values_[e]) broken_.push_back(e);
        const Entry sign = values_[pivot];
        for (int i = 0; i <= constant_; ++i) {
            Entry* entries = row(i);
            const Entry factor = sign * entries[pivot];
            if (!factor) continue;
            for (const std::size_t e : broken_) {
                entries[e] -= factor * values_[e];
                overflowed_ |= std::abs(entries[e]) > largest_entry_;
            }
        }
    }

    // Eliminates the error of equation e with any pivot, and divides the result by its common
    // divisor.
    void eliminate(std::size_t e, std::size_t pivot) {
        Entry divisor = 0;
        for (int i = 0; i <= constant_; ++i) {
            Entry& entry = row(i)[e];
            entry = values_[pivot] * entry - values_[e] * row(i)[pivot];
            if (divisor != 1 && entry) divisor = std::gcd(divisor, entry);
        }
        for (int i = 0; i <= constant_; ++i) {
            if (divisor > 1) row(i)[e] /= divisor;
            overflowed_ |= std::abs(row(i)[e]) > largest_entry_;
        }
    }

    // Returns whether every equation keeps its value along every cycle. That is so exactly if its
    // change along each arc is a difference of potentials. Nearly every partition passes this test,
    // which saves listing its cycles.
    bool cycles_change_nothing(Partition partition, int k, const Matching& color_of,
                               const Arcs& arcs) {
        if (overflowed_) return true;
        const std::size_t count = count_;
        const auto gain = [&](int a, int b) { return gains_.data() + (a * k + b) * count; };
        const auto potential = [&](int a) { return potentials_.data() + a * count; };
        std::fill_n(gains_.begin(), k * k * count, 0);
        for (int v = 0; v < n_; ++v) {
            const int a = partition[v];
            for (Mask heads = arcs[a] | bit(a); heads; heads &= heads - 1)
                accumulate(gain(a, lowest(heads)), v * n_ + color_of[lowest(heads)]);
        }
        Entry mismatch = 0;
        for (Mask known = 0, done = 0; done != first_bits(k);) {
            const int a = lowest((known & ~done) ? known & ~done : ~done);
            if (!(known & bit(a))) std::fill_n(potential(a), count, 0);
            const Entry *here = potential(a), *kept = gain(a, a);
            for (Mask heads = arcs[a]; heads; heads &= heads - 1) {
                const int b = lowest(heads);
                const Entry* taken = gain(a, b);
                Entry* there = potential(b);
                if (known & bit(b)) {
                    for (std::size_t e = 0; e < count; ++e)
                        mismatch |= there[e] ^ (here[e] + taken[e] - kept[e]);
                } else {
                    for (std::size_t e = 0; e < count; ++e) there[e] = here[e] + taken[e] - kept[e];
                }
            }
            known |= arcs[a] | bit(a);
            done |= bit(a);
        }
        return mismatch == 0;
    }

    int n_;
    int constant_;                // The position of the constant among the variables.
    std::size_t stride_, count_;  // The number of equations at the start, and now.
    Entry largest_entry_;
    bool overflowed_ = false;
    std::vector<Entry> entries_;
    // These are scratch space, which is kept to save allocations.
    std::vector<Entry> values_, gains_, potentials_;
    std::vector<std::size_t> broken_;
    std::vector<Coloring> basis_;
};

}  // namespace polycheck::scan
