// Tabu search that makes an assignment of colors proper, while a form stays at least zero.
//
// Each step takes a vertex in conflict, and either moves it to another class or swaps its color
// with that of another vertex. Among the steps that keep the class sizes allowed and the form at
// least zero, it makes one that leaves the fewest conflicts. A vertex may not return to its old
// class for a while, unless that gives fewer conflicts than ever before. A failure proves nothing.
#pragma once

#include <limits>

#include "poll.hpp"
#include "witness/state.hpp"

namespace polycheck::witness {

class Repair {
public:
    Repair(State& state, Random& random)
        : state_(state), random_(random), free_at_(state.n * state.k), fewest_(state.conflicts) {}

    // Spends from `work` until the coloring is proper, and returns whether it is.
    bool run(Work& work, Poll& poll) {
        for (; state_.conflicts && work > 0; ++step_) {
            poll.tick();
            const int troubled = choose();
            work -= 200 + 4 * troubled * (state_.n + state_.k);
            if (best_.vertex < 0) continue;
            const int tenure = 2 + random_.below(8) + 3 * troubled / 5;
            if (best_.partner >= 0) move(best_.partner, state_.colors[best_.vertex], tenure);
            move(best_.vertex, best_.color, tenure);
            fewest_ = std::min(fewest_, state_.conflicts);
        }
        return !state_.conflicts;
    }

private:
    // A vertex takes a color. In a swap, the partner takes the vertex's old color.
    struct Move {
        int vertex = -1, color = -1, partner = -1, change = std::numeric_limits<int>::max();
    };

    // Finds the best move of a vertex in conflict, and returns how many such vertices there are.
    int choose() {
        best_ = {};
        int troubled = 0;
        const Colors& colors = state_.colors;
        for (int v = 0; v < state_.n; ++v) {
            if (!state_.around(v, colors[v])) continue;
            ++troubled;
            for (int j = 0; j < state_.k; ++j) {
                const int change = state_.move_conflicts(v, j);
                if (change <= best_.change && state_.sizes_allow_move(v, j))
                    consider({v, j, -1, change}, state_.move_gain(v, j), tabu(v, j));
            }
            for (int u = 0; u < state_.n; ++u) {
                const int change = state_.swap_conflicts(u, v);
                if (change <= best_.change && colors[u] != colors[v])
                    consider({v, colors[u], u, change}, state_.swap_gain(u, v),
                             tabu(v, colors[u]) || tabu(u, colors[v]));
            }
        }
        return troubled;
    }

    void consider(Move move, Value gain, bool is_tabu) {
        if (state_.value + gain < 0 || (is_tabu && state_.conflicts + move.change >= fewest_))
            return;
        ties_ = move.change < best_.change ? 1 : ties_ + 1;
        if (random_.below(ties_) == 0) best_ = move;
    }

    bool tabu(int v, int j) const { return free_at_[v * state_.k + j] > step_; }

    void move(int v, int j, int tenure) {
        free_at_[v * state_.k + state_.colors[v]] = step_ + tenure;
        state_.move(v, j);
    }

    State& state_;
    Random& random_;
    // For each vertex and color, the step from which the vertex may take the color again.
    std::vector<std::int64_t> free_at_;
    std::int64_t step_ = 0;
    int fewest_, ties_ = 0;
    Move best_;
};

}  // namespace polycheck::witness
