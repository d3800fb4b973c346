// The steps of the search that search.hpp describes.
#include "hull/search.hpp"

#include "hull/placements.hpp"

namespace polycheck::hull {
namespace {

// With more points or facets than these, a double description rarely ends within its budget.
constexpr std::size_t max_direct_points = 128, max_tested_facets = 100;

// The work of looking at one open facet before a recursion.
constexpr std::size_t inheriting_work = 1000;

// Counts of open facets are capped at this, so that a budget cannot overflow.
constexpr std::size_t max_counted_facets = 1'000'000'000;

}  // namespace

Moment Search::record(const Row& normal, Effort& effort) {
    if (const auto* orbit = table.recall(normal)) return orbit->closed;
    const auto inherited = [&] {
        if (!anchor_) return false;
        const auto closed = anchor_->record_neighbor(normal, effort);
        return anchor_->start && closed <= *anchor_->start;
    };
    const auto& orbit = table.record(cone.tight(normal), inherited, effort);
    if (orbit.tight.size() > 2 * cone.rank()) table.remember(normal, orbit);
    return orbit.closed;
}

bool Search::finished(Effort& effort) {
    const auto open = table.totals().open_facets;
    if (finished_ || open > max_tested_facets) return finished_;
    const std::size_t budget = patience_ + recursion_work_ / 10;
    // With fewer open facets than the rank, the test is cheap. Otherwise it waits until its budget
    // has doubled.
    if (open >= cone.rank() && budget < 2 * last_budget_) return false;
    last_budget_ = budget;
    try {
        if (nothing_is_missing(budget, effort)) finished_ = true;
    } catch (const Overflow&) {
        if (open == 0) throw;  // Otherwise the search can go on without this shortcut.
    }
    return finished_;
}

void Search::explore(std::uint32_t id, Effort& effort) {
    const Row normal = cone.normal(table.orbit(id).tight, effort);
    const Anchor anchor{this, normal, cone.tight(normal), cone.values(normal), std::nullopt};
    const Cone face = cone.restricted(normal, anchor.tight);
    bool closed = explore_directly(face, anchor, effort);
    if (!closed) {
        const auto before = effort.spent();
        closed = explore_recursively(face, anchor, table.orbit(id).size, effort);
        recursion_work_ += effort.spent() - before;
    }
    closed ? table.close(id) : table.release(id);
}

// Finds all ridges by double description, and returns false if that takes too much work. A
// recursion would start by looking at every open facet, so the more of those there are, the longer
// this is worth trying.
bool Search::explore_directly(const Cone& face, const Anchor& anchor, Effort& effort) {
    const std::size_t open = std::min<__int128>(table.totals().open_facets, max_counted_facets);
    const auto budget = patience_ + std::min(patience_, inheriting_work) * open;
    if (face.points.size() > max_direct_points && budget < 100 * patience_) return false;
    const auto ridges = extreme_rays(face.points, face.columns, face.algebra, effort, budget);
    if (!ridges) return false;
    for (const auto& ridge : *ridges) anchor.record_neighbor(ridge, effort);
    return true;
}

// Finds the ridges by a child search, and returns false if that gave way to other work. The child
// inherits nothing if the facet has too many images to lay over the open facets.
bool Search::explore_recursively(Cone face, Anchor anchor, std::int64_t orbit_size,
                                 Effort& effort) {
    Search child(std::move(face), group.stabilizer(anchor.tight, effort), patience_);
    child.anchor_ = std::move(anchor);
    if (std::cmp_less_equal(orbit_size, Placements::max_entries / group.degree)) {
        const auto [now, open] = table.snapshot();
        child.anchor_->start = now;
        child.inherit(open, effort);
    }
    while (!child.finished(effort)) {
        if (child.should_yield()) return false;
        if (const auto id = child.table.take()) child.explore(*id, effort);
    }
    return true;
}

// Starts a child search from the open facets of its parent.
//
// A facet of this cone is closed from the start if the parent's facet across it is closed. Any
// other facet next to such a one contains the intersection of this cone with an open facet of the
// parent, and that intersection has codimension 1 or 2. Listing the facets through all those
// intersections therefore keeps the closed facets away from the missing ones.
void Search::inherit(const std::vector<const Orbit*>& open, Effort& effort) {
    const Placements placements(anchor_->parent->group, anchor_->tight, effort);
    std::unordered_set<Indices, BytesHash> seen;
    const auto list_facets_through = [&](const Indices& shared) {
        if (shared.size() == cone.points.size()) return;
        if (cone.rank_bound(shared) + 2 < cone.rank() || !seen.insert(shared).second) return;
        const auto equations = cone.equations(shared, effort);
        if (equations.size() == 1) record(cone.inward(equations[0]), effort);
        if (equations.size() != 2) return;
        for (const auto& facet : cone.around(equations[0], equations[1], effort))
            record(facet, effort);
    };
    const auto least = std::max<std::size_t>(cone.rank(), 2) - 2;
    for (const auto* orbit : open)
        placements.for_each_overlap(orbit->tight, least, list_facets_through, effort);
}

// Returns whether this child search should be abandoned. That is so if a search above it has ended,
// or has found a smaller facet, since more can be inherited once that facet is closed.
bool Search::should_yield() const {
    if (!anchor_) return false;
    const Search& parent = *anchor_->parent;
    return parent.finished_ || parent.table.has_waiting_below(cone.points.size()) ||
           parent.should_yield();
}

// Tries to prove that no facet is missing, without exploring the open ones.
//
// A missing facet would cut off a generator of the cone that the open facets alone describe. The
// facets that cut off one vector are connected, so one closed facet among them shows that none of
// them is missing. If that cone contains a line, the two directions of the line are enough to test.
// This case sharpens Balinski's theorem.
bool Search::nothing_is_missing(std::size_t budget, Effort& effort) {
    const auto [now, open] = table.snapshot();
    std::vector<Row> normals;
    auto lines = unit_rows(cone.columns);
    for (const auto* orbit : open) {
        if (normals.size() + orbit->size > max_constraints) return false;
        for (const auto& facet : group.orbit(orbit->tight, effort)) {
            normals.push_back(cone.normal(facet, effort));
            cone.algebra.restrict(lines, normals.back());
        }
    }
    if (!lines.empty()) return closed_facets_cut_off({lines[0], negated(lines[0])}, now, effort);
    const auto rays = extreme_rays(normals, cone.columns, cone.algebra, effort, budget);
    return rays && closed_facets_cut_off(*rays, now, effort);
}

// Returns whether each vector lies in the cone, or is cut off by a facet that was closed by `now`.
// Any facet that it meets on the way is recorded.
bool Search::closed_facets_cut_off(const std::vector<Row>& vectors, Moment now, Effort& effort) {
    const std::unordered_set<Mask> points(cone.points.begin(), cone.points.end());
    const auto is_point = [&](const Row& vector) {
        Mask mask = 0;
        for (int i = 0; i < max_columns; ++i) {
            if (vector[i] != 0 && vector[i] != 1) return false;
            mask |= static_cast<Mask>(vector[i]) << i;
        }
        return points.contains(mask);
    };
    Separator separator(cone, effort);
    std::vector<Row> closed;
    for (const auto& vector : vectors) {
        if (is_point(vector)) continue;
        const auto cuts = [&](const Row& normal) { return cone.algebra.value(normal, vector) < 0; };
        const auto known = std::ranges::find_if(closed, cuts);
        effort.spend(30 * (known - closed.begin() + 1));
        if (known != closed.end()) {
            // A facet that cut off one vector will likely cut off more, so it moves forward.
            std::iter_swap(known, closed.begin() + (known - closed.begin()) / 2);
        } else if (const auto normal = separator.separate(vector)) {
            if (record(*normal, effort) > now) return false;
            closed.push_back(*normal);
        }
    }
    return true;
}

}  // namespace polycheck::hull
