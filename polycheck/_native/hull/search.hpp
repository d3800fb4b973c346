// Recursive adjacency decomposition, which finds one facet from each orbit of a cone's facets.
//
// A facet is *closed* if it and all its neighbors are known, *open* if it is known but not closed,
// and *missing* otherwise. So no closed facet is adjacent to a missing one. To close a facet, the
// search finds its ridges and records the neighbor across each. The ridges come from a double
// description if that is quick, and otherwise from a child search on the facet, under its
// stabilizer.
//
// Two steps save most of the work. In `inherit`, a child takes over what its parent has closed.
// With `nothing_is_missing`, a search ends while its largest facets are still open. docs/hulls.md
// proves both.
#pragma once

#include <atomic>

#include "hull/cone.hpp"
#include "hull/orbits.hpp"
#include "hull/rays.hpp"

namespace polycheck::hull {

// The search for the facets of one cone: the whole polytope, or a facet of its parent search.
class Search {
public:
    // A double description gets `patience` units of work before the search recurses instead.
    Search(Cone cone, Group group, std::size_t patience)
        : cone(std::move(cone)), group(std::move(group)), table(this->group), patience_(patience) {}

    const Cone cone;
    const Group group;
    OrbitTable table;

    // Lists a facet, and returns the moment at which it was closed. In a child search, this facet
    // is a ridge of the parent, so a new one also makes the parent record the neighbor across it.
    Moment record(const Row& normal, Effort& effort);

    // Returns whether all facets are proved to be known. It attempts the proof again whenever
    // enough work has been done since the last attempt. On an empty table, the attempt finds a
    // first facet.
    bool finished(Effort& effort);

    // Closes a taken orbit by finding its neighbors, or releases it if a smaller facet turns up
    // that should be explored first.
    void explore(std::uint32_t id, Effort& effort);

private:
    // The facet of the parent search whose ridges are being sought.
    struct Anchor {
        Search* parent;
        Row normal;
        Indices tight;
        Values heights;  // The values of the normal at all points of the parent.
        // If the child inherits, it does so from the facets that the parent had closed by this
        // moment.
        std::optional<Moment> start;

        Moment record_neighbor(const Row& ridge, Effort& effort) const {
            return parent->record(parent->cone.across(ridge, normal, heights, effort), effort);
        }
    };

    bool explore_directly(const Cone& face, const Anchor& anchor, Effort& effort);
    bool explore_recursively(Cone face, Anchor anchor, std::int64_t orbit_size, Effort& effort);
    void inherit(const std::vector<const Orbit*>& open, Effort& effort);
    bool should_yield() const;
    bool nothing_is_missing(std::size_t budget, Effort& effort);
    bool closed_facets_cut_off(const std::vector<Row>& vectors, Moment now, Effort& effort);

    const std::size_t patience_;
    std::optional<Anchor> anchor_;
    std::atomic<bool> finished_ = false;
    // The work spent in child searches, and the budget of the last call of `nothing_is_missing`.
    std::atomic<std::size_t> recursion_work_ = 0, last_budget_ = 0;
};

}  // namespace polycheck::hull
