// A memetic search for an equitable k-coloring. It finds colorings, and never proves that none
// exists.
//
// It follows the algorithm HEAD of Moalic and Gondran, with a population of two. Each generation
// consists of the two crossovers of the last one, each improved by tabu search. The best individual
// of each *era* of ten generations comes back an era later, which keeps the two apart. If they
// become nearly equal all the same, the search starts again with longer tabu searches.
#pragma once

#include <algorithm>
#include <array>
#include <limits>
#include <memory>
#include <utility>
#include <vector>

#include "poll.hpp"
#include "search/graph.hpp"
#include "search/tabu.hpp"

namespace polycheck::search {

class MemeticSearch {
public:
    MemeticSearch(std::shared_ptr<const Graph> graph, int k, std::uint64_t seed, Work child_work)
        : graph_(graph), n_(graph->n), k_(k), child_work_(child_work), work_left_(child_work),
          random_(~seed), tabu_(graph, k, std::vector<int>(n_, -1), seed, tenure) {
        if (child_work < 1) throw std::invalid_argument("a child needs some work");
        for (int v = 0; v < n_; ++v) degree_.push_back(graph->degree(v));
    }

    Outcome advance(Work work, Poll& poll) {
        for (;;) {
            const Work slice = std::min(work, work_left_);
            if (tabu_.advance(slice, poll) == Outcome::found) return Outcome::found;
            work -= slice, work_left_ -= slice;
            if (work_left_ == 0) next_child(), work -= Work{n_} * (100 + n_ / 8 + 4 * k_);
            if (work <= 0) return Outcome::open;
        }
    }

    std::vector<int> coloring() const { return tabu_.coloring(); }

private:
    static constexpr int tenure = 10, era = 10;

    struct Individual {
        std::vector<int> color;
        int faults = std::numeric_limits<int>::max();
    };

    // Keeps the result of the tabu search as a child, and starts the search for the next child.
    void next_child() {
        children_.push_back({tabu_.coloring(), tabu_.least_faults()});
        if (children_.back().faults < elite_.faults) elite_ = children_.back();
        if (children_.size() == 2) next_generation();
        const std::size_t first = children_.size();
        tabu_.restart(parents_.empty() ? std::vector<int>(n_, -1)
                                       : cross(parents_[first], parents_[1 - first]));
        work_left_ = child_work_;
    }

    void next_generation() {
        parents_ = std::exchange(children_, {});
        if (++generations_ % era == 0) {
            if (generations_ > era) parents_[0] = former_elite_;
            former_elite_ = std::exchange(elite_, {});
        }
        if (100 * agreement(parents_[0], parents_[1]) >= 99 * n_) {
            parents_.clear();
            elite_ = {};
            generations_ = 0;
            child_work_ += child_work_ / 4;
        }
    }

    // Returns a partial coloring to which the parents take turns to hand down a class, less the
    // vertices that it has already. The classes are all of nearly one size, so a parent gives the
    // one whose remaining vertices have the largest sum of degrees.
    std::vector<int> cross(const Individual& first, const Individual& second) {
        const std::array parents{first.color.data(), second.color.data()};
        std::array covered{std::vector<int>(k_), std::vector<int>(k_)};
        const auto cover = [&](int v, int edges) {
            for (const int side : {0, 1}) covered[side][parents[side][v]] += edges;
        };
        for (int v = 0; v < n_; ++v) cover(v, degree_[v]);
        std::vector<int> child(n_, -1);
        for (int c = 0; c < k_; ++c) {
            const int side = c % 2;
            Cheapest best(0, random_);
            for (int j = 0; j < k_; ++j) best.offer(-covered[side][j], -1, j);
            for (int v = 0; v < n_; ++v)
                if (parents[side][v] == best.color && child[v] < 0)
                    child[v] = c, cover(v, -degree_[v]);
        }
        return child;
    }

    // Returns how many vertices the classes of `one` share with the most similar classes of
    // `other`.
    int agreement(const Individual& one, const Individual& other) const {
        std::vector<Short> shared(std::size_t(k_) * k_), most(k_);
        int total = 0;
        for (int v = 0; v < n_; ++v) {
            const int c = one.color[v];
            if (++shared[std::size_t(c) * k_ + other.color[v]] > most[c]) ++most[c], ++total;
        }
        return total;
    }

    std::shared_ptr<const Graph> graph_;
    int n_, k_;
    Work child_work_, work_left_;  // The work for each child, and what is left for the present one.
    Random random_;
    TabuSearch tabu_;
    std::vector<int> degree_;
    std::vector<Individual> parents_, children_;
    Individual elite_, former_elite_;
    int generations_ = 0;
};

}  // namespace polycheck::search
