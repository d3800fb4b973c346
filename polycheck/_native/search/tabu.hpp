// Tabu search for an equitable k-coloring. It finds colorings, and never proves that none exists.
//
// The search minimizes the conflicts plus a weight times the imbalance (see conflicts.hpp). Each
// step makes the cheapest move that recolors a vertex which is in conflict, leaves a class that is
// too large, or joins one that is too small. The weight starts at 5/8 of a conflict, and rises for
// as long as the imbalance is the greater fault.
//
// A vertex may not return to the class that it left for some steps. Their number is `tenure`
// percent of the number of vertices in conflict, so the tenure acts as a temperature. A vertex that
// has often moved of late waits longer, which ends cycles even when the temperature is low.
#pragma once

#include <algorithm>
#include <cstring>
#include <limits>
#include <memory>
#include <vector>

#include "poll.hpp"
#include "search/conflicts.hpp"
#include "search/graph.hpp"
#include "search/local.hpp"

namespace polycheck::search {

class TabuSearch {
public:
    TabuSearch(std::shared_ptr<const Graph> graph, int k, const std::vector<int>& start,
               std::uint64_t seed, int tenure)
        : graph_(graph), n_(graph->n), k_(k), tenure_(tenure),
          random_(seed), state_(*graph, k), tabu_until_(n_, k), moves_(n_),
          joining_(padded(k), barred), leaving_(padded(n_), barred), marks_(n_) {
        if (tenure < 0 || tenure > 100) throw std::invalid_argument("the tenure is a percentage");
        restart(start);
    }

    void restart(const std::vector<int>& start) {
        check_start(*graph_, k_, start);
        state_.assign(start, placing_order(*graph_, start, random_));
        tabu_until_.transform([](Short) { return 0; });
        for (int v = 0; v < n_; ++v) tabu_until_.set(v, state_.color[v], never);
        best_ = state_.color;
        least_faults_ = faults();
    }

    Outcome advance(Work work, Poll& poll) {
        for (const Work end = spent_ + work; least_faults_ > 0; step()) {
            if (spent_ >= end) return Outcome::open;
            n_ > 1000 ? poll.check() : poll.tick();
        }
        return Outcome::found;
    }

    // Returns the best assignment since the start. Its faults are 2 · conflicts + imbalance.
    std::vector<int> coloring() const { return {best_.begin(), best_.end()}; }
    int least_faults() const { return least_faults_; }

private:
    // Prices have 16 bits, and one conflict costs a `unit`. Counts of neighbors are capped at
    // `most_counted`, so that the price of a real move stays well below `barred`, which is the
    // price of the padding, and so that no sum overflows.
    static constexpr Short unit = 16, most_counted = 400, barred = 16'000;
    static constexpr Short least_weight = 5 * unit / 8, most_weight = 16 * unit;
    // The clock is set back by an `epoch` whenever it reaches one, so that times fit in 16 bits
    // too.
    static constexpr Short never = std::numeric_limits<Short>::max(), epoch = 16'384;

    // One row or column of the table of moves, which holds the moves of one vertex or those into
    // one class. Its prices leave out the part that is the same for the whole line.
    struct Line {
        const Short *neighbors, *extra, *tabu_until;
        int size;
        Short now;

        Short price(int i) const {
            const Short counted = neighbors[i] < most_counted ? neighbors[i] : most_counted;
            const Short price = counted * unit + extra[i];
            // This is `never` if the move is tabu, and otherwise the least Short. A branch would be
            // slower.
            const Short floor = Short(Short(now - tabu_until[i]) >> 15) ^ Short(~never);
            return price > floor ? price : floor;
        }

        Short least() const {
            Short least = never;
            for (int i = 0, end = padded(size); i < end; ++i) {
                const Short next = price(i);
                least = next < least ? next : least;
            }
            return least;
        }
    };

    Line moves_of(int v) const {
        return {state_.neighbors.of_vertex(v), joining_.data(), tabu_until_.of_vertex(v), k_, now_};
    }

    Line moves_into(int c) const {
        return {state_.neighbors.of_color(c), leaving_.data(), tabu_until_.of_color(c), n_, now_};
    }

    int faults() const { return 2 * state_.conflicts + state_.imbalance; }

    void step() {
        set_prices();
        Cheapest best(barred / 2, random_);
        int rows = 0, columns = 0, conflicting = 0;
        for_each_mark(n_, [&](int v) {
            ++rows, conflicting += state_.own_neighbors[v] > 0;
            best.offer(moves_of(v).least() + leaving_[v], v, -1);
        });
        for (int c = 0; c < k_; ++c)
            if (joining_[c] < 0) ++columns, best.offer(moves_into(c).least() + joining_[c], -1, c);
        spent_ += 160 + 5 * n_ / 4 + 2 * k_ + rows * (8 + k_ / 4) + columns * n_ / 5;

        if (best.vertex >= 0) recolor(best.vertex, choose(moves_of(best.vertex)), conflicting);
        else if (best.exists()) recolor(choose(moves_into(best.color)), best.color, conflicting);
        keep_time();
    }

    // Computes `joining_` and `leaving_`, and marks the vertices that have a reason to move.
    void set_prices() {
        for (int c = 0; c < k_; ++c) joining_[c] = weight_ * state_.growth(state_.size[c]);
        const Short small = state_.sizes.small, largest = state_.sizes.largest, weight = weight_;
        const Short *own = state_.own_neighbors.data(), *own_size = state_.own_size.data();
        Short* __restrict leaving = leaving_.data();
        std::uint8_t* __restrict marks = marks_.data();
        for (int v = 0, n = n_; v < n; ++v) {
            const Short counted = own[v] < most_counted ? own[v] : most_counted;
            const Short imbalance = (own_size[v] <= small) - (own_size[v] > largest);
            leaving[v] = weight * imbalance - unit * counted;
            marks[v] = (own[v] > 0) | (own_size[v] > largest);
        }
    }

    template <class Visit>
    void for_each_mark(int size, Visit visit) const {
        const std::uint8_t* marks = marks_.data();
        for (int i = 0; const void* next = std::memchr(marks + i, 1, size - i); ++i)
            visit(i = int(static_cast<const std::uint8_t*>(next) - marks));
    }

    // Returns the position of a random one of the cheapest moves in a line.
    int choose(const Line line) {
        const Short least = line.least();
        std::uint8_t* __restrict marks = marks_.data();
        for (int i = 0; i < line.size; ++i) marks[i] = line.price(i) == least;
        int chosen = -1, ties = 0;
        for_each_mark(line.size, [&](int i) { chosen = random_.below(++ties) ? chosen : i; });
        return chosen;
    }

    void recolor(int v, int color, int conflicting) {
        const int restless = 2 * random_.below(++moves_[v]);
        const int tenure = 2 + random_.below(2) + (tenure_ * conflicting / 10 + restless) / 10;
        tabu_until_.set(v, state_.color[v], now_ + std::min(tenure, epoch / 2));
        tabu_until_.set(v, color, never);
        state_.move(v, color);
        if (faults() <= least_faults_) least_faults_ = faults(), best_ = state_.color;
    }

    // Advances the clock, lets old moves fade, and adapts the weight of the imbalance.
    void keep_time() {
        if (++steps_ % (10 * n_) == 0)
            for (int& moves : moves_) moves /= 2;
        if (steps_ % 16 == 0) {
            const Short weight = weight_ + (state_.imbalance > state_.conflicts ? 1 : -1);
            weight_ = std::clamp(weight, least_weight, most_weight);
        }
        if (++now_ == epoch) {
            tabu_until_.transform([](Short t) { return t == never ? t : std::max(t - epoch, 0); });
            now_ = 0;
        }
    }

    std::shared_ptr<const Graph> graph_;
    int n_, k_, tenure_;
    Random random_;
    ConflictCounts state_;
    Table tabu_until_;                      // The time from which a vertex may join a class.
    std::vector<int> moves_;                // How often each vertex has moved of late.
    std::vector<Short> joining_, leaving_;  // The parts of a price due to a class and to a vertex.
    std::vector<std::uint8_t> marks_;
    std::vector<Short> best_;
    int least_faults_ = 0;
    Short weight_ = least_weight, now_ = 0;
    std::int64_t steps_ = 0;
    Work spent_ = 0;
};

}  // namespace polycheck::search
