// The partitions of a graph's vertices into k stable sets, for each k of a range.
//
// A partition with k classes stands for the k! colorings that give colors to its classes. The
// partitions are found once, by backtracking on bit masks, and stored with one byte for each
// vertex. There is one search for classes of equitable sizes, and one for classes of any sizes.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

#include "poll.hpp"

namespace polycheck::scan {

constexpr int max_vertices = 32;
using Mask = std::uint32_t;
using Partition = std::span<const std::uint8_t>;  // The class of each vertex, from 0.

inline Mask bit(int position) { return Mask{1} << position; }
inline int lowest(Mask mask) { return std::countr_zero(mask); }
inline Mask first_bits(int count) { return static_cast<Mask>((std::uint64_t{1} << count) - 1); }

// Visits each equitable partition into k classes once. It builds one class at a time, which starts
// with the lowest vertex that is not yet covered.
template <class Visit>
class EquitableSearch {
public:
    EquitableSearch(const std::vector<Mask>& adjacency, int k, Poll& poll, Visit visit)
        : adjacency_(adjacency), k_(k), poll_(poll), visit_(visit), class_of_(adjacency.size()) {}

    // Returns false if the visitor stopped the search by returning false.
    bool run() { return open(0, first_bits(static_cast<int>(adjacency_.size()))); }

private:
    // Starts the class with this index, and tries both sizes that it may have.
    bool open(int index, Mask uncovered) {
        poll_.tick();
        if (index == k_) return visit_(Partition(class_of_));
        const int left = std::popcount(uncovered), classes = k_ - index;
        const int small = left / classes, v = lowest(uncovered);
        class_of_[v] = static_cast<std::uint8_t>(index);
        uncovered ^= bit(v);
        const Mask candidates = uncovered & ~adjacency_[v];
        return fill(index, uncovered, candidates, small - 1) &&
               (left % classes == 0 || fill(index, uncovered, candidates, small));
    }

    // Adds `missing` more vertices to the class, in every possible way.
    bool fill(int index, Mask uncovered, Mask candidates, int missing) {
        if (missing == 0) return open(index + 1, uncovered);
        while (std::popcount(candidates) >= missing) {
            const int v = lowest(candidates);
            candidates ^= bit(v);
            class_of_[v] = static_cast<std::uint8_t>(index);
            if (!fill(index, uncovered ^ bit(v), candidates & ~adjacency_[v], missing - 1))
                return false;
        }
        return true;
    }

    const std::vector<Mask>& adjacency_;
    int k_;
    Poll& poll_;
    Visit visit_;
    std::vector<std::uint8_t> class_of_;
};

// Visits each partition into k classes of any sizes once, placing the vertices in their order.
template <class Visit>
class PlainSearch {
public:
    PlainSearch(const std::vector<Mask>& adjacency, int k, Poll& poll, Visit visit)
        : adjacency_(adjacency), k_(k), poll_(poll), visit_(visit), class_of_(adjacency.size()) {}

    // Returns false if the visitor stopped the search by returning false.
    bool run() { return place(0, 0); }

private:
    // Puts v into each of the `opened` classes that can take it, and into a new one.
    bool place(int v, int opened) {
        poll_.tick();
        const int n = static_cast<int>(adjacency_.size());
        if (n - v < k_ - opened) return true;
        if (v == n) return visit_(Partition(class_of_));
        // The remaining vertices that no class can take.
        Mask stranded = first_bits(n) & ~first_bits(v);
        for (int a = 0; a < k_ && stranded; ++a) stranded &= blocked_[a];
        if (stranded) return true;
        for (int a = 0; a < k_ && a <= opened; ++a) {
            const Mask before = blocked_[a];
            if (before & bit(v)) continue;
            class_of_[v] = static_cast<std::uint8_t>(a);
            blocked_[a] |= adjacency_[v];
            if (!place(v + 1, opened + (a == opened))) return false;
            blocked_[a] = before;
        }
        return true;
    }

    const std::vector<Mask>& adjacency_;
    int k_;
    Poll& poll_;
    Visit visit_;
    std::vector<std::uint8_t> class_of_;
    std::array<Mask, max_vertices> blocked_{};  // The neighbors of each class.
};

// All partitions with `fewest` to `most` classes. Both searches number the classes in the order of
// their first vertices.
class Partitions {
public:
    // Throws if there are more than `limit` partitions. It counts before it stores, so that a
    // refusal costs no memory. The count starts with the most classes, because those searches have
    // no long dead ends and reach the limit soonest.
    Partitions(std::vector<Mask> adjacency, bool equitable, int fewest, int most,
               std::uint64_t limit, Poll& poll)
        : adjacency_(std::move(adjacency)), stored_(adjacency_.size() + 1) {
        if (adjacency_.empty() || adjacency_.size() > max_vertices)
            throw std::invalid_argument("the scan takes 1 to 32 vertices");
        if (fewest < 1 || most > n()) throw std::invalid_argument("there are 1 to n classes");
        const auto search = [&](int k, auto visit) {
            return equitable ? EquitableSearch(adjacency_, k, poll, visit).run()
                             : PlainSearch(adjacency_, k, poll, visit).run();
        };
        std::vector<std::uint64_t> counts(n() + 1);
        std::uint64_t total = 0;
        for (int k = most; k >= fewest; --k) {
            if (!search(k, [&](Partition) { return ++counts[k], ++total <= limit; }))
                throw std::overflow_error("too many partitions");
        }
        for (int k = 1; k <= n(); ++k) {
            if (counts[k] == 0) continue;
            auto& store = stored_[k];
            store.reserve(counts[k] * n());
            search(k, [&](Partition partition) {
                store.insert(store.end(), partition.begin(), partition.end());
                return true;
            });
        }
    }

    int n() const { return static_cast<int>(adjacency_.size()); }
    std::size_t count(int k) const { return stored_.at(k).size() / n(); }
    std::span<const std::uint8_t> all(int k) const { return stored_.at(k); }
    Partition get(int k, std::size_t index) const {
        return Partition(stored_[k]).subspan(index * n(), n());
    }

private:
    std::vector<Mask> adjacency_;
    std::vector<std::vector<std::uint8_t>> stored_;  // For each k, its partitions end to end.
};

}  // namespace polycheck::scan
