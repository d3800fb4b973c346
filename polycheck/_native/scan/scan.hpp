// The partition scan, which answers questions about a linear form on all colorings of a graph.
//
// The scan goes through the stored partitions (partitions.hpp), and solves one assignment problem
// for each in place of looking at its k! colorings (assignment.hpp). A cheap bound settles most
// partitions without that. To find the dimension of a face, it adds the optimal colorings of each
// partition with value zero to an affine hull (affine_hull.hpp).
#pragma once

#include <optional>
#include <type_traits>

#include "scan/affine_hull.hpp"
#include "scan/repeats.hpp"

namespace polycheck::scan {

// Polls after one partition. With `Wide` integers, a single partition can take long.
template <class Integer>
void pace(Poll& poll) {
    std::is_class_v<Integer> ? poll.check() : poll.tick();
}

// Returns a coloring of the largest value, and among those one with the fewest colors.
template <class Integer>
Coloring maximize(const Partitions& partitions, Assignment<Integer> assignment, Poll& poll) {
    std::optional<Integer> best;
    Coloring coloring;
    for (int k = 1; k <= partitions.n(); ++k) {
        assignment.use_colors(k);
        for (std::size_t index = 0, count = partitions.count(k); index < count; ++index) {
            pace<Integer>(poll);
            const Partition partition = partitions.get(k, index);
            const Integer bound = assignment.load(partition);
            if (best && !(*best < bound)) continue;
            const Integer value = assignment.solve();
            if (best && !(*best < value)) continue;
            best = value;
            coloring = coloring_of(partition, assignment.matching());
        }
    }
    return coloring;
}

// Returns a coloring with exactly k colors and a value of at least zero, if there is one.
template <class Integer>
std::optional<Coloring> find(const Partitions& partitions, Assignment<Integer> assignment, int k,
                             Poll& poll) {
    const std::size_t count = partitions.count(k);
    assignment.use_colors(k);
    for (std::size_t index = 0; index < count; ++index) {
        pace<Integer>(poll);
        const Partition partition = partitions.get(k, index);
        if (assignment.load(partition) < Integer{} || assignment.solve() < Integer{}) continue;
        return coloring_of(partition, assignment.matching());
    }
    return std::nullopt;
}

// The types of the vertices are renewed after this many partitions that change no equation.
constexpr std::size_t partitions_before_typing = 24;

// Adds the colorings of value zero to `hull`, and returns false as soon as a coloring has a
// positive value. The hull's variables must determine the objective on the polytope.
template <class Integer>
bool collect_face(const Partitions& partitions, Assignment<Integer> assignment, AffineHull& hull,
                  Poll& poll) {
    const Integer zero{};
    // Once a coloring off the face has been seen, one equation is sure to remain.
    bool proper = false;
    // Later equations are combinations of the present ones, so types that are out of date stay
    // right.
    Repeats repeats;
    std::size_t since_change = 0, equations = hull.equation_count();
    for (int k = partitions.n(); k >= 1; --k) {
        assignment.use_colors(k);
        for (std::size_t index = 0, count = partitions.count(k); index < count; ++index) {
            pace<Integer>(poll);
            const Partition partition = partitions.get(k, index);
            // If the hull can change no more, it remains only to check validity.
            const bool settled = hull.overflowed() || (proper && hull.equation_count() == 1);
            if (equations != hull.equation_count()) since_change = 0;
            equations = hull.equation_count();
            if (++since_change == partitions_before_typing)
                repeats.set_types(partitions.n(), [&](int u, int v) {
                    return assignment.treats_alike(u, v) && (settled || hull.treats_alike(u, v));
                });
            if (repeats.is_repeat(partition, k)) continue;
            Integer value = assignment.load(partition);
            if (zero < value || (value == zero && !settled)) value = assignment.solve();
            if (zero < value) return false;
            if (value < zero) {
                proper = true;
            } else if (!settled) {
                hull.add_all(partition, k, assignment.matching(), assignment.tight_arcs());
            }
        }
    }
    return true;
}

}  // namespace polycheck::scan
