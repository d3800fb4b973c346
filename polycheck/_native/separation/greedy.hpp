// A greedy search for vertex sets that violate a clique inequality or a 2-rank inequality.
//
// Each vertex has a weight, which comes from a fractional point. The sets sought have stability
// number 1 or 2. In the weight of a set, a vertex that is adjacent to all the rest counts in full
// and any other counts half, so a weight above 1 is a violation. Starting from each pair of heavy
// vertices, the search keeps adding the heaviest vertex that the set allows. It may miss a violated
// set.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <utility>
#include <vector>

#include "search/graph.hpp"

namespace polycheck::separation {

using search::for_each_bit;
using search::Word;

struct Weighted {
    double weight;
    int vertex;
};

struct HeavySet {
    double weight;
    std::vector<int> vertices;
};

class GreedySets {
public:
    // Only the 64 heaviest vertices take part, so that a set is one word.
    GreedySets(const search::Graph& graph, std::vector<Weighted> vertices)
        : vertices_(std::move(vertices)) {
        std::stable_sort(vertices_.begin(), vertices_.end(),
                         [](const Weighted& a, const Weighted& b) { return a.weight > b.weight; });
        vertices_.resize(std::min(vertices_.size(), apart_.size()));
        for (int i = 0; i < size(); ++i) {
            const std::uint8_t* adjacent = graph.row(vertices_[i].vertex);
            for (int u = 0; u < size(); ++u) apart_[i] |= Word{!adjacent[vertices_[u].vertex]} << u;
            apart_[i] &= ~bit(i);
            all_ |= bit(i);
        }
    }

    // Returns up to `kept` maximal sets, heaviest first. A greedy pass starts from each pair of the
    // `seeds` heaviest vertices.
    std::vector<HeavySet> search(int alpha, int seeds, std::size_t kept) const {
        std::vector<std::pair<double, Word>> found;
        const auto consider = [&](Word set) { found.emplace_back(-weight(set), set); };
        for (int u = 0; u < std::min(seeds, size()) && vertices_[u].weight > 0; ++u)
            for (int v = 0; v <= u; ++v) {
                // If the pair is adjacent, the set takes only common neighbors of both. Otherwise
                // it takes no vertex that would form a stable set of three with them.
                const bool stable = apart_[u] & bit(v);
                const Word barred = stable ? apart_[u] & apart_[v] : apart_[u] | apart_[v];
                if (alpha == 2) consider(grow_two_rank(bit(u) | bit(v), all_ & ~barred));
                else if (!stable) consider(grow_clique(bit(u) | bit(v), all_ & ~barred));
            }
        std::sort(found.begin(), found.end());
        found.erase(std::unique(found.begin(), found.end()), found.end());
        found.resize(std::min(found.size(), kept));
        std::vector<HeavySet> sets;
        for (const auto& entry : found) {
            sets.push_back({-entry.first, {}});
            for_each_bit(entry.second, 0,
                         [&](int i) { sets.back().vertices.push_back(vertices_[i].vertex); });
        }
        return sets;
    }

private:
    static Word bit(int i) { return Word{1} << i; }
    int size() const { return int(vertices_.size()); }

    Word grow_clique(Word set, Word allowed) const {
        while (allowed &= ~set) {
            const int i = std::countr_zero(allowed);
            set |= bit(i);
            allowed &= ~apart_[i];
        }
        return set;
    }

    // Each vertex that joins bars those which would form a stable set of three with it and a
    // member.
    Word grow_two_rank(Word set, Word allowed) const {
        while (allowed &= ~set) {
            const int i = std::countr_zero(allowed);
            for_each_bit(set & apart_[i], 0, [&](int u) { allowed &= ~(apart_[u] & apart_[i]); });
            set |= bit(i);
        }
        return set;
    }

    double weight(Word set) const {
        double total = 0;
        for_each_bit(set, 0,
                     [&](int i) { total += vertices_[i].weight * (set & apart_[i] ? 0.5 : 1); });
        return total;
    }

    std::vector<Weighted> vertices_;
    // The non-neighbors of each vertex. Here a vertex is its position in `vertices_`.
    std::array<Word, 64> apart_{};
    Word all_ = 0;
};

}  // namespace polycheck::separation
