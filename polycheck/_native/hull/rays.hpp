// The double description method, which finds the extreme rays of {y : <y, c> >= 0 for each c}.
//
// It starts from the whole space and adds the constraints c one at a time. While the cone contains
// a line on which the constraint is not zero, half of that line becomes a ray. Otherwise the rays
// that violate the constraint are dropped, and there is a new ray wherever an edge crosses the
// constraint's hyperplane. Whether two rays span an edge is decided from the bit sets of the
// constraints on which they are tight. If the constraints are points, the rays are the facets of
// their cone.
#pragma once

#include "hull/algebra.hpp"

namespace polycheck::hull {

constexpr std::size_t max_constraints = 512;
constexpr std::size_t max_rays = 200'000;  // This many rays take about 100 MB.

// The cone of the constraints added so far, as lines and extreme rays. `Words` is the length of a
// bit set of constraints.
template <std::size_t Words>
class DoubleDescription {
public:
    DoubleDescription(Mask columns, const Algebra& algebra, Effort& effort, std::size_t budget)
        : algebra_(algebra), effort_(effort), end_(effort.spent() + budget),
          lines_(unit_rows(columns)) {}

    template <class Constraint>
    std::optional<std::vector<Row>> run(const std::vector<Constraint>& constraints) {
        for (std::size_t index = 0; index < constraints.size(); ++index) {
            const auto& constraint = constraints[index];
            if (const auto line = algebra_.restrict(lines_, constraint))
                halve(*line, constraint, index);
            else if (!cut(constraint, index))
                return std::nullopt;
        }
        return std::move(rays_);
    }

private:
    using Zeros = std::array<std::uint64_t, Words>;  // The constraints that a ray is tight on.

    struct Candidate {
        Zeros common;
        std::uint32_t ray;
    };

    static void insert(Zeros& zeros, std::size_t index) {
        zeros[index / 64] |= std::uint64_t{1} << index % 64;
    }

    static bool contains(const Zeros& outer, const Zeros& inner) {
        std::uint64_t outside = 0;
        for (std::size_t w = 0; w < Words; ++w) outside |= inner[w] & ~outer[w];
        return outside == 0;
    }

    // Adds a constraint that is positive on `line`, which was a line of the cone and becomes a ray.
    template <class Constraint>
    void halve(const Row& line, const Constraint& constraint, std::size_t index) {
        const auto height = algebra_.value(line, constraint);
        for (auto& ray : rays_) algebra_.eliminate(ray, line, height, constraint);
        for (auto& zeros : zeros_) insert(zeros, index);
        rays_.push_back(line);
        zeros_.emplace_back();
        for (std::size_t earlier = 0; earlier < index; ++earlier) insert(zeros_.back(), earlier);
        ++rank_;
        effort_.spend(400 + 40 * rays_.size());
    }

    // Adds a constraint that is zero on all lines. The edges that cross it are sought from the side
    // with fewer rays. Returns false if the work or the number of rays passes its limit.
    template <class Constraint>
    bool cut(const Constraint& constraint, std::size_t index) {
        const std::size_t count = rays_.size();
        values_.resize(count);
        std::size_t below = 0, above = 0;
        for (std::size_t i = 0; i < count; ++i) {
            values_[i] = algebra_.value(rays_[i], constraint);
            below += values_[i] < 0, above += values_[i] > 0;
        }
        effort_.spend(20 * count);
        for (std::size_t i = 0; i < count; ++i) {
            if (below <= above ? values_[i] >= 0 : values_[i] <= 0) continue;
            cross_edges(i);
            if (effort_.spent() > end_ || rays_.size() > max_rays) return false;
        }
        values_.resize(rays_.size(), 0);
        for (std::size_t i = rays_.size(); i-- > 0;) {
            if (values_[i] == 0) insert(zeros_[i], index);
            if (values_[i] >= 0) continue;
            rays_[i] = rays_.back(), zeros_[i] = zeros_.back();
            rays_.pop_back(), zeros_.pop_back();
        }
        return true;
    }

    // Adds a ray for each edge from the ray `from` to one on the other side of the constraint.
    //
    // Two rays span an edge unless a third is tight wherever both are. The ends of an edge share at
    // least rank - 2 tight constraints, and such a third ray shares them too. So one short list
    // holds the candidates for both the other end and the third ray.
    void cross_edges(std::size_t from) {
        list_candidates(from);
        std::size_t work = values_.size() * (Words + 1) / 2;
        for (const auto& [common, to] : opposite_) {
            std::size_t k = 0;
            while (k < near_.size() && (!contains(near_[k].common, common) || near_[k].ray == to))
                ++k;
            work += 4 + k * (Words + 1) / 2;
            if (k < near_.size()) {
                std::swap(near_[k], near_[k / 4]);  // This ray will likely rule out more pairs.
                continue;
            }
            rays_.push_back(algebra_.combine(std::abs(values_[to]), rays_[from],
                                             std::abs(values_[from]), rays_[to]));
            zeros_.push_back(common);
            effort_.spend(150 + std::exchange(work, 0));
        }
        effort_.spend(work);
    }

    // Lists in `near_` the rays that share enough tight constraints with `from`, and in `opposite_`
    // those of them that are on the other side of the present constraint.
    void list_candidates(std::size_t from) {
        near_.clear(), opposite_.clear();
        const Zeros own = zeros_[from];
        const int needed = rank_ - 2;
        const auto count = static_cast<std::uint32_t>(values_.size());
        for (std::uint32_t ray = 0; ray < count; ++ray) {
            Zeros common;
            int shared = 0;
            for (std::size_t w = 0; w < Words; ++w)
                shared += std::popcount(common[w] = own[w] & zeros_[ray][w]);
            if (shared < needed || ray == from) continue;
            near_.push_back({common, ray});
            if (values_[from] < 0 ? values_[ray] > 0 : values_[ray] < 0)
                opposite_.push_back({common, ray});
        }
    }

    const Algebra& algebra_;
    Effort& effort_;
    std::size_t end_;  // The value of `effort_.spent()` at which the budget is used up.
    int rank_ = 0;     // The rank of the constraints so far.
    std::vector<Row> lines_, rays_;
    std::vector<Zeros> zeros_;
    std::vector<std::int64_t> values_;  // The value of the present constraint on each ray.
    std::vector<Candidate> near_, opposite_;
};

// Returns the extreme rays, modulo lines. It returns nothing if that takes more work than `budget`,
// or if there are too many constraints or rays.
template <class Constraint>
std::optional<std::vector<Row>> extreme_rays(const std::vector<Constraint>& constraints,
                                             Mask columns, const Algebra& algebra, Effort& effort,
                                             std::size_t budget) {
    const auto count = constraints.size();
    if (count <= 64) return DoubleDescription<1>(columns, algebra, effort, budget).run(constraints);
    if (count <= 128)
        return DoubleDescription<2>(columns, algebra, effort, budget).run(constraints);
    if (count <= 256)
        return DoubleDescription<4>(columns, algebra, effort, budget).run(constraints);
    if (count <= max_constraints)
        return DoubleDescription<8>(columns, algebra, effort, budget).run(constraints);
    return std::nullopt;
}

}  // namespace polycheck::hull
