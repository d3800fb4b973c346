// The stable sets that can be classes of an equitable k-coloring.
//
// These are the stable sets of ⌊n/k⌋ vertices, called *small*, and if k does not divide n, those
// with one more, called *large*. They are listed by backtracking on bit sets. Each is stored both
// as a bit set and as a list of members, for the search by classes in partition.hpp.
#pragma once

#include <span>
#include <vector>

#include "poll.hpp"
#include "search/graph.hpp"

namespace polycheck::search {

// The list is not `complete` if there are more than `limit` sets, or if it takes more than `work`.
class StableSets {
public:
    StableSets(const Graph& graph, int k, int limit, Work work, Poll& poll)
        : n(graph.n), words(graph.words), k(k), sizes(n, k), limit_(limit), work_(work) {
        std::vector<Word> candidates = full_set(n);
        candidates.resize(std::size_t(sizes.largest + 1) * words);
        std::vector<int> set;
        complete = extend(graph, set, candidates.data(), poll);
    }

    int count() const { return int(is_large_.size()); }
    bool is_large(int set) const { return is_large_[set]; }
    const Word* bits(int set) const { return &bits_[std::size_t(set) * words]; }

    std::span<const std::uint16_t> members(int set) const {
        return {padded(set), std::size_t(sizes.small + is_large_[set])};
    }

    // Returns the sum of the members' weights. `weights[n]` must be zero, because n is the padding.
    template <class Number>
    Number weigh(int set, const Number* weights) const {
        const std::uint16_t* members = padded(set);
        Number total = 0;
        for (int i = 0; i < sizes.largest; ++i) total += weights[members[i]];
        return total;
    }

    const int n, words, k;
    const ClassSizes sizes;
    bool complete;

private:
    const std::uint16_t* padded(int set) const {
        return &members_[std::size_t(set) * sizes.largest];
    }

    // Lists the sets that extend `set` by some `candidates`, and returns false at a limit. The
    // words after the candidates are scratch space for the deeper levels.
    bool extend(const Graph& graph, std::vector<int>& set, Word* candidates, Poll& poll) {
        poll.tick();
        const int size = int(set.size());
        if (size >= sizes.small) record(set);
        if (count() > limit_ || (work_ -= 10 + 2 * words) < 0) return false;
        if (size == sizes.largest) return true;
        int left = search::count(candidates, words);
        for (int i = 0; i < words; ++i)
            for (; candidates[i] && size + left >= sizes.small; --left) {
                const int v = 64 * i + std::countr_zero(candidates[i]);
                erase(candidates, v);
                Word* next = candidates + words;
                for (int j = 0; j < words; ++j) next[j] = candidates[j] & ~graph.neighbors(v)[j];
                set.push_back(v);
                if (!extend(graph, set, next, poll)) return false;
                set.pop_back();
            }
        return true;
    }

    void record(const std::vector<int>& set) {
        is_large_.push_back(int(set.size()) > sizes.small);
        members_.insert(members_.end(), set.begin(), set.end());
        members_.resize(is_large_.size() * sizes.largest, std::uint16_t(n));
        bits_.resize(is_large_.size() * words);
        for (const int v : set) insert(&bits_[bits_.size() - words], v);
    }

    int limit_;
    Work work_;
    std::vector<std::uint8_t> is_large_;
    std::vector<std::uint16_t> members_;  // Small sets are padded with n.
    std::vector<Word> bits_;
};

}  // namespace polycheck::search
