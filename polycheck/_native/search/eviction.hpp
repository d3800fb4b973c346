// Local search over partial colorings. It finds equitable k-colorings, and never proves that none
// exists.
//
// The classes are always stable. At most n mod k of them have ⌊n/k⌋ + 1 vertices and none has more,
// so the coloring is equitable once it is complete. The vertices without a color are *waiting*, and
// each vertex has a weight. A step colors a waiting vertex and evicts its neighbors from the class.
// If it has no neighbor there but the class is full, the lightest vertex whose leaving makes room
// is evicted.
//
// The search takes the step that leaves the least weight waiting. When no step lowers that weight,
// up to `pressure` waiting vertices get heavier, so those that are hard to place come to be placed
// first.
#pragma once

#include <algorithm>
#include <limits>
#include <memory>
#include <vector>

#include "poll.hpp"
#include "search/graph.hpp"
#include "search/local.hpp"

namespace polycheck::search {

class EvictionSearch {
public:
    // A vertex whose color in `start` would break the rules above is placed as if it had none.
    EvictionSearch(std::shared_ptr<const Graph> graph, int k, const std::vector<int>& start,
                   std::uint64_t seed, int pressure)
        : graph_(graph), n_(graph->n), k_(k), pressure_(pressure), sizes_(n_, k), random_(seed),
          color_(n_, -1), weight_(n_, 1), members_(k), lightest_(k, -1), room_price_(k),
          load_(std::size_t(k) * n_), tabu_until_(std::size_t(k) * n_) {
        check_start(*graph, k, start);
        for (const int v : placing_order(*graph, start, random_)) {
            const int c = start[v] >= 0 && fits(v, start[v]) ? start[v] : first_fit(v);
            c >= 0 ? enter(v, c) : waiting_.push_back(v);
        }
    }

    Outcome advance(Work work, Poll& poll) {
        for (const Work end = spent_ + work; !waiting_.empty(); step()) {
            if (spent_ >= end) return Outcome::open;
            n_ > 1000 ? poll.check() : poll.tick();
        }
        return Outcome::found;
    }

    const std::vector<int>& coloring() const { return color_; }

private:
    static constexpr int most_weight = std::numeric_limits<int>::max() / max_vertices;
    static constexpr int most_candidates = 64;

    int load(int v, int c) const { return load_[std::size_t(c) * n_ + v]; }
    std::int64_t& tabu_until(int v, int c) { return tabu_until_[std::size_t(v) * k_ + c]; }
    int size(int c) const { return int(members_[c].size()); }
    bool is_large(int c) const { return size(c) > sizes_.small; }
    bool is_full(int c) const { return size(c) >= sizes_.small + (large_ < sizes_.large_classes); }
    bool fits(int v, int c) const { return !is_full(c) && load(v, c) == 0; }
    int lighter(int u, int v) const { return u < 0 || weight_[v] < weight_[u] ? v : u; }

    // Returns the smallest class that v can join without an eviction, or -1.
    int first_fit(int v) const {
        int best = -1;
        for (int c = 0; c < k_; ++c)
            if ((best < 0 || size(c) < size(best)) && fits(v, c)) best = c;
        return best;
    }

    void step() {
        ++steps_;
        // A full class that is not large also gets room when a large one loses a vertex.
        int spare = -1;
        for (int c = 0; c < k_; ++c)
            if (is_large(c)) spare = lighter(spare, lightest_[c]);
        const auto victim = [&](int c) {
            return is_large(c) ? lightest_[c] : lighter(spare, lightest_[c]);
        };
        for (int c = 0; c < k_; ++c) room_price_[c] = is_full(c) ? weight_[victim(c)] : 0;

        const Cheapest best = cheapest_step();
        if (best.exists()) {
            const int v = best.vertex, c = best.color;
            std::erase(waiting_, v);
            if (load(v, c) == 0 && is_full(c)) evict(victim(c));
            for (int i = size(c) - 1; i >= 0; --i)
                if (graph_->row(v)[members_[c][i]]) evict(members_[c][i]);
            enter(v, c);
        }
        if (best.cost >= 0)
            for_some_waiting(pressure_, [&](int v) { weight_[v] += weight_[v] < most_weight; });
    }

    Cheapest cheapest_step() {
        Cheapest best(std::numeric_limits<int>::max(), random_);
        for_some_waiting(most_candidates, [&](int v) {
            for (int c = 0; c < k_; ++c) {
                const int cost = std::max(load(v, c), room_price_[c]) - weight_[v];
                if (cost <= best.cost && tabu_until(v, c) <= steps_) best.offer(cost, v, c);
            }
            spent_ += 8 + k_;
        });
        spent_ += 80 + 4 * k_;
        return best;
    }

    // Visits up to `most` waiting vertices, from a random one on.
    template <class Visit>
    void for_some_waiting(int most, Visit visit) {
        const int waiting = int(waiting_.size());
        for (int left = std::min(most, waiting), i = random_.below(waiting); left > 0; --left) {
            visit(waiting_[i]);
            if (++i == waiting) i = 0;
        }
    }

    void enter(int v, int c) {
        add_load(v, c, weight_[v]);
        color_[v] = c;
        members_[c].push_back(v);
        large_ += is_large(c);
        lightest_[c] = lighter(lightest_[c], v);
    }

    void evict(int v) {
        const int c = color_[v];
        add_load(v, c, -weight_[v]);
        color_[v] = -1;
        large_ -= is_large(c);
        std::erase(members_[c], v);
        if (lightest_[c] == v) {
            lightest_[c] = -1;
            for (const int u : members_[c]) lightest_[c] = lighter(lightest_[c], u);
        }
        waiting_.push_back(v);
        tabu_until(v, c) = steps_ + 1 + random_.below(10) + 6 * int(waiting_.size()) / 10;
    }

    void add_load(int v, int c, int weight) {
        int* __restrict loads = &load_[std::size_t(c) * n_];
        const std::uint8_t* adjacent = graph_->row(v);
        for (int u = 0, n = n_; u < n; ++u) loads[u] += -int(adjacent[u]) & weight;
        spent_ += 20 + n_ / 4 + size(c);
    }

    std::shared_ptr<const Graph> graph_;
    int n_, k_, pressure_;
    ClassSizes sizes_;
    Random random_;
    std::vector<int> color_, weight_, waiting_;
    std::vector<std::vector<int>> members_;
    std::vector<int> lightest_;             // The lightest vertex of each class.
    std::vector<int> room_price_;           // The weight to evict to make room in each class.
    std::vector<int> load_;                 // The weight of a vertex's neighbors in a class.
    std::vector<std::int64_t> tabu_until_;  // The step from which a vertex may rejoin a class.
    int large_ = 0;                         // The number of classes with more than ⌊n/k⌋ vertices.
    std::int64_t steps_ = 0;
    Work spent_ = 0;
};

}  // namespace polycheck::search
