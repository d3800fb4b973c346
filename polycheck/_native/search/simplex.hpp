// The linear relaxation of set partitioning, solved by the dual simplex method.
//
// The program minimizes Σ x_S over the live sets S, subject to x ≥ 0 and Σ_{S ∋ v} x_S = 1 for each
// uncovered vertex v. It is solved in floating point and only gives advice to partition.hpp: vertex
// weights for an exact test, and values to branch on. Rounding errors can slow the search down, but
// cannot change its answer.
//
// The inverse of the basis is a dense matrix, which a subproblem copies. Dropping sets and covering
// vertices keeps a basis dual feasible, so the copy is a warm start.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "poll.hpp"
#include "search/stable_sets.hpp"

namespace polycheck::search {

class Simplex {
public:
    // Starts from a basis with one artificial variable in each row, which is fixed at zero.
    explicit Simplex(int n)
        : n_(n), inverse_(std::size_t(n) * (n + 1)), norm_(n, 1), basic_(n, -1), value_(n),
          dual_(n + 1) {
        for (int i = 0; i < n; ++i) row(i)[i] = 1;
    }

    // Returns a weight for each vertex. The weights are a dual solution, or a ray of the dual if
    // the relaxation is infeasible. The method may stop early once the dual value exceeds `cutoff`.
    // The sets in `live` must ascend.
    std::vector<double> solve(const StableSets& sets, const std::vector<int>& live,
                              const Word* uncovered, int cutoff, Work& work, Poll& poll) {
        Scratch scratch = prepare(sets, live, uncovered);
        work -= n_ * n_ + Work(live.size()) * sets.sizes.largest;
        for (int pivots = 0; pivots < 30 * n_; ++pivots) {
            poll.check();
            const int leaving = choose_row(scratch);
            double bound = 0;
            for_each_member(uncovered, sets.words, [&](int v) { bound += dual_[v]; });
            if (leaving < 0 || bound > cutoff * (1 + 2 * perturbation)) return dual_;

            const double sign = value_[leaving] > 0 ? 1 : -1;
            std::vector<double> ray(row(leaving), row(leaving) + n_ + 1);
            for (double& entry : ray) entry *= sign;
            const int entering = choose_column(sets, live, ray, scratch);
            if (entering < 0) return ray;

            const double step = std::max(0.0, scratch.reduced[entering] / scratch.slope[entering]);
            for (std::size_t j = 0; j < live.size(); ++j)
                scratch.reduced[j] -= step * scratch.slope[j];
            for (int v = 0; v < n_; ++v) dual_[v] += step * ray[v];
            pivot(sets, leaving, live[entering]);
            scratch.fixed[leaving] = false;
            work -= n_ * n_ / 2 + Work(live.size()) * (3 + sets.sizes.largest / 2);
        }
        const auto dual = dual_;
        *this = Simplex(n_);  // Stalling suggests that rounding errors have piled up.
        return dual;
    }

    // Visits (set, value) for the basic sets, which need not be live.
    template <class Visit>
    void for_each_basic(Visit visit) const {
        for (int i = 0; i < n_; ++i)
            if (basic_[i] >= 0) visit(basic_[i], value_[i]);
    }

private:
    static constexpr double tolerance = 1e-7;
    static constexpr double perturbation = 1e-5;  // Costs differ by up to this much, to break ties.

    struct Scratch {
        std::vector<double> reduced, slope;  // For each live set.
        std::vector<char> fixed;             // Whether a row's basic variable must be zero.
    };

    static double cost(int set) { return 1 + perturbation * 0x1p-32 * (set * 0x9e3779b1u); }

    double* row(int i) { return &inverse_[std::size_t(i) * (n_ + 1)]; }

    Scratch prepare(const StableSets& sets, const std::vector<int>& live, const Word* uncovered) {
        Scratch scratch{std::vector<double>(live.size()), std::vector<double>(live.size()),
                        std::vector<char>(n_)};
        for (std::size_t j = 0; j < live.size(); ++j)
            scratch.reduced[j] = cost(live[j]) - sets.weigh(live[j], dual_.data());
        for (int i = 0; i < n_; ++i) {
            scratch.fixed[i] = !std::binary_search(live.begin(), live.end(), basic_[i]);
            double value = 0;
            for_each_member(uncovered, sets.words, [&](int v) { value += row(i)[v]; });
            value_[i] = value;
        }
        return scratch;
    }

    // Returns the row that leaves the basis by the steepest-edge rule, or -1 if the basis is
    // feasible.
    int choose_row(const Scratch& scratch) const {
        int best = -1;
        double steepest = 0;
        for (int i = 0; i < n_; ++i) {
            const double violation = scratch.fixed[i] ? std::abs(value_[i]) : -value_[i];
            if (violation > 10 * tolerance && violation * violation > steepest * norm_[i])
                best = i, steepest = violation * violation / norm_[i];
        }
        return best;
    }

    // Returns the position in `live` of the set that enters the basis, or -1 if nothing blocks the
    // ray. This is the ratio test, nudged towards large pivots.
    int choose_column(const StableSets& sets, const std::vector<int>& live,
                      const std::vector<double>& ray, Scratch& scratch) const {
        int best = -1;
        double shortest = 1e30;
        for (std::size_t j = 0; j < live.size(); ++j) {
            const double slope = scratch.slope[j] = sets.weigh(live[j], ray.data());
            const double room = std::max(scratch.reduced[j], 0.0) + tolerance / 100;
            if (room < shortest * slope && slope > 10 * tolerance)
                best = int(j), shortest = room / slope;
        }
        return best;
    }

    void pivot(const StableSets& sets, int leaving, int set) {
        double* pivot_row = row(leaving);
        const double scale = 1 / sets.weigh(set, pivot_row);
        for (int v = 0; v < n_; ++v) pivot_row[v] *= scale;
        value_[leaving] *= scale;
        norm_[leaving] *= scale * scale;
        basic_[leaving] = set;
        for (int i = 0; i < n_; ++i) {
            const double factor = sets.weigh(set, row(i));
            if (i == leaving || std::abs(factor) < 1e-12) continue;
            value_[i] -= factor * value_[leaving];
            norm_[i] = subtract(row(i), factor, pivot_row);
        }
    }

    // Subtracts a multiple of `source` from `target`, and returns the new squared norm. Four
    // running sums let the compiler use vector instructions.
    double subtract(double* __restrict target, double factor, const double* source) const {
        double sums[4] = {};
        int v = 0;
        for (; v + 4 <= n_; v += 4)
            for (int lane = 0; lane < 4; ++lane) {
                const double entry = target[v + lane] -= factor * source[v + lane];
                sums[lane] += entry * entry;
            }
        for (; v < n_; ++v) {
            const double entry = target[v] -= factor * source[v];
            sums[0] += entry * entry;
        }
        return sums[0] + sums[1] + sums[2] + sums[3];
    }

    int n_;
    std::vector<double> inverse_;  // n rows, each with a trailing zero for StableSets::weigh.
    std::vector<double> norm_;     // The squared length of each row of the inverse.
    std::vector<int> basic_;       // The set that is basic in each row, or -1 for an artificial.
    std::vector<double> value_, dual_;
};

}  // namespace polycheck::search
