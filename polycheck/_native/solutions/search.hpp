// Every 0/1 solution of a system of linear inequalities, by backtracking with propagation.
//
// Each variable has a cheaper and a dearer value in each row. A row's *slack* is what is left of
// its bound if every free variable takes its cheaper value. A negative slack is a failure, and a
// variable whose dearer value costs more than the slack is forced to the other. The search branches
// on the variable whose rows have failed most often, which finds the hard part of a system early.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "poll.hpp"

namespace polycheck::solutions {

// An inequality is a pair of terms and a bound, and says that the sum of coefficient * variable
// over its terms is at most the bound.
using Terms = std::vector<std::pair<int, std::int64_t>>;
using Inequality = std::pair<Terms, std::int64_t>;

enum class Ending { complete, too_many, too_long };

class Search {
public:
    // The solutions found. Each takes (count + 7) / 8 bytes, with the first variable in the highest
    // bit.
    std::vector<std::uint8_t> packed;
    std::uint64_t found = 0;

    Search(int count, const std::vector<Inequality>& inequalities)
        : costs_(2 * count), failures_(count), order_(count), place_(count), free_(count),
          ones_((count + 7) / 8) {
        std::iota(order_.begin(), order_.end(), 0);
        std::iota(place_.begin(), place_.end(), 0);
        for (const auto& [terms, bound] : inequalities) {
            Row row{bound, {}};
            for (const auto& [variable, coefficient] : terms) {
                const int dearer = 2 * variable + (coefficient > 0);
                const std::int64_t cost = std::abs(coefficient);
                row.slack -= std::min<std::int64_t>(coefficient, 0);
                row.literals.push_back({cost, dearer});
                costs_[dearer].push_back({cost, int(rows_.size())});
                ++failures_[variable];
            }
            std::sort(row.literals.rbegin(), row.literals.rend());
            rows_.push_back(std::move(row));
        }
    }

    Ending run(std::uint64_t most_solutions, std::uint64_t most_work, Poll& poll) {
        // The positions on the trail at which a 0 was tried and the 1 is still to come.
        std::vector<std::size_t> branches;
        bool consistent = std::ranges::all_of(rows_, [&](const Row& row) { return force(row); });
        for (;; poll.tick()) {
            if (work_ > most_work) return Ending::too_long;
            consistent = consistent && propagate();
            if (consistent && free_) {
                branches.push_back(trail_.size());
                assign(2 * branching_variable());
                continue;
            }
            if (consistent) {
                if (++found > most_solutions) return Ending::too_many;
                packed.insert(packed.end(), ones_.begin(), ones_.end());
            }
            if (branches.empty()) return Ending::complete;
            const int zero = trail_[branches.back()];
            while (trail_.size() > branches.back()) retract();
            branches.pop_back();
            assign(zero + 1);
            consistent = true;
        }
    }

private:
    // A *literal* is the number 2 * variable + value, and stands for giving the variable that
    // value.
    struct Row {
        std::int64_t slack;
        // The dearer value of each variable as a cost and a literal, with the highest cost first.
        std::vector<std::pair<std::int64_t, int>> literals;
    };

    void assign(int literal) {
        const int variable = literal / 2, last = order_[--free_];
        std::swap(order_[place_[variable]], order_[free_]);
        std::swap(place_[variable], place_[last]);
        flip(literal);
        trail_.push_back(literal);
    }

    // Takes back the latest assignment.
    void retract() {
        const int literal = trail_.back();
        trail_.pop_back();
        if (propagated_ > trail_.size()) {
            propagated_ = trail_.size();
            for (const auto& [cost, row] : costs_[literal]) rows_[row].slack += cost;
        }
        flip(literal);
        ++free_;
    }

    void flip(int literal) { ones_[literal / 16] ^= (literal % 2) << (7 - literal / 2 % 8); }

    // Charges the new assignments to the slacks, and returns false if a row is violated.
    bool propagate() {
        while (propagated_ < trail_.size()) {
            const auto& costs = costs_[trail_[propagated_++]];
            work_ += 1 + costs.size();
            for (const auto& [cost, row] : costs) rows_[row].slack -= cost;
            for (const auto& [cost, row] : costs)
                if (!force(rows_[row])) return false;
        }
        return true;
    }

    // Fixes the variables that a row forces, or returns false if the row is violated.
    bool force(const Row& row) {
        if (row.slack < 0) {
            for (const auto& [cost, literal] : row.literals) ++failures_[literal / 2];
            work_ += row.literals.size();
            return false;
        }
        for (const auto& [cost, literal] : row.literals) {
            if (cost <= row.slack) break;
            if (place_[literal / 2] < free_) assign(literal ^ 1);
            ++work_;
        }
        return true;
    }

    int branching_variable() {
        work_ += free_;
        return *std::max_element(order_.begin(), order_.begin() + free_,
                                 [&](int a, int b) { return failures_[a] < failures_[b]; });
    }

    std::vector<Row> rows_;
    // For each literal, what it costs in which row.
    std::vector<std::vector<std::pair<std::int64_t, int>>> costs_;
    std::vector<std::uint64_t> failures_;
    // The first `free_` variables in `order_` have no value, and `place_` is the inverse of
    // `order_`.
    std::vector<int> order_, place_;
    int free_;
    std::vector<std::uint8_t> ones_;  // The present assignment, packed like a solution.
    std::vector<int> trail_;          // The literals that are assigned, the oldest first.
    std::size_t propagated_ = 0;      // This many literals of the trail are counted in the slacks.
    std::uint64_t work_ = 0;
};

}  // namespace polycheck::solutions
