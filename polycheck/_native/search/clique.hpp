// A maximum clique, by branch and bound on bit sets.
//
// A node of the search has a clique and the candidates that are adjacent to all of it. The
// candidates are colored greedily. A clique has at most one vertex of each color, so the number of
// colors bounds what they can add. The search branches on the candidates from the last color down,
// and stops as soon as that bound cannot beat the record. It works best if the vertices are
// numbered in decreasing order of their core numbers.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "poll.hpp"
#include "search/graph.hpp"

namespace polycheck::search {

class CliqueSearch {
public:
    // Runs the search. It ignores cliques of up to `known` vertices, and stops at one of `enough`
    // vertices or when `work` is spent. If `known` is zero, it goes on until it has some clique.
    CliqueSearch(const Graph& graph, int known, int enough, Work work, Poll& poll)
        : graph_(graph), record_(known), enough_(enough), work_(work), poll_(poll) {
        complete = extend(full_set(graph.n));
    }

    std::vector<int> best;
    bool complete;  // Whether it is proved that no clique is larger than both `best` and `known`.

private:
    // Returns whether every extension of the current clique was tried or bounded.
    bool extend(std::vector<Word> candidates) {
        if (count(candidates.data(), graph_.words) == 0) {
            if (int(clique_.size()) > record_) best = clique_, record_ = int(best.size());
            return true;
        }
        poll_.check();
        const auto colored = color_greedily(candidates);
        for (auto entry = colored.rbegin(); entry != colored.rend(); ++entry) {
            const auto [v, color] = *entry;
            if (int(clique_.size()) + color <= record_) break;
            if (record_ >= enough_ || (work_ < 0 && record_ > 0)) return false;
            auto common = candidates;
            for (int i = 0; i < graph_.words; ++i) common[i] &= graph_.neighbors(v)[i];
            clique_.push_back(v);
            const bool finished = extend(std::move(common));
            clique_.pop_back();
            if (!finished) return false;
            erase(candidates.data(), v);
        }
        return true;
    }

    // Returns pairs (vertex, color) in the order of the colors, which count from 1. Among the
    // vertices up to any pair, no clique is larger than that pair's color.
    std::vector<std::pair<int, int>> color_greedily(std::vector<Word> uncolored) {
        const int words = graph_.words;
        const std::size_t size = count(uncolored.data(), words);
        std::vector<std::pair<int, int>> colored;
        colored.reserve(size);
        std::vector<Word> free;
        for (int color = 1; colored.size() < size; ++color) {
            free = uncolored;
            for (int i = 0; i < words; ++i)
                while (free[i]) {
                    const int v = 64 * i + std::countr_zero(free[i]);
                    erase(free.data(), v);
                    erase(uncolored.data(), v);
                    for (int j = i; j < words; ++j) free[j] &= ~graph_.neighbors(v)[j];
                    colored.emplace_back(v, color);
                }
        }
        work_ -= 150 + Work(size) * (8 + words);
        return colored;
    }

    const Graph& graph_;
    int record_;
    const int enough_;
    Work work_;
    Poll& poll_;
    std::vector<int> clique_;
};

}  // namespace polycheck::search
