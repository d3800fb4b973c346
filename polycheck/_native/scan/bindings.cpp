// The bindings of the partition scan. Begin reading at scan.hpp.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "scan/scan.hpp"
#include "scan/wide.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace polycheck {
namespace {

using namespace scan;
using Limbs = std::vector<std::int64_t>;
using Equations = std::vector<std::vector<AffineHull::Entry>>;
using Face = std::pair<std::vector<Coloring>, std::optional<Equations>>;

// Calls `work` with the objective in the narrowest integer type that holds it.
template <class Work>
auto with_objective(int n, const Limbs& limbs, Work work) {
    const std::size_t length = n * n + n + 1, width = limbs.size() / length;
    if (width == 0 || limbs.size() % length != 0)
        throw std::invalid_argument("the objective has the wrong length");
    if (width == 1) return work(Assignment<std::int64_t>(n, limbs));
    if (width == 2) {
        std::vector<__int128> objective(length);
        for (std::size_t i = 0; i < length; ++i)
            objective[i] = __int128{limbs[2 * i + 1]} << 64 | std::uint64_t(limbs[2 * i]);
        return work(Assignment<__int128>(n, std::move(objective)));
    }
    std::vector<Wide> objective;
    for (std::size_t i = 0; i < length; ++i)
        objective.emplace_back(std::span(limbs).subspan(i * width, width));
    return work(Assignment<Wide>(n, std::move(objective)));
}

void construct(Partitions* self, std::vector<Mask> adjacency, bool equitable, int fewest, int most,
               std::uint64_t limit, const nb::callable& callback) {
    Poll poll(callback);
    nb::gil_scoped_release released;
    new (self) Partitions(std::move(adjacency), equitable, fewest, most, limit, poll);
}

nb::bytes listed(const Partitions& self, int k) {
    return nb::bytes(self.all(k).data(), self.all(k).size());
}

Coloring run_maximize(const Partitions& self, const Limbs& limbs, const nb::callable& callback) {
    Poll poll(callback);
    nb::gil_scoped_release released;
    return with_objective(self.n(), limbs, [&](auto assignment) {
        return maximize(self, std::move(assignment), poll);
    });
}

std::optional<Coloring> run_find(const Partitions& self, const Limbs& limbs, int k,
                                 const nb::callable& callback) {
    Poll poll(callback);
    nb::gil_scoped_release released;
    return with_objective(self.n(), limbs, [&](auto assignment) {
        return find(self, std::move(assignment), k, poll);
    });
}

std::optional<Face> run_face(const Partitions& self, const Limbs& limbs,
                             const std::vector<int>& variables, std::int64_t largest_entry,
                             const nb::callable& callback) {
    Poll poll(callback);
    nb::gil_scoped_release released;
    AffineHull hull(self.n(), variables, largest_entry);
    const bool valid = with_objective(self.n(), limbs, [&](auto assignment) {
        return collect_face(self, std::move(assignment), hull, poll);
    });
    if (!valid) return std::nullopt;
    if (hull.overflowed()) return Face(hull.basis(), std::nullopt);
    return Face(hull.basis(), hull.equations());
}

// These stand in place of a number of equations.
constexpr int invalid = -1, too_large = -2;

// With coefficients up to this size, every sum in an assignment problem fits in 64 bits.
constexpr std::int64_t max_coefficient = std::int64_t{1} << 44;

std::vector<int> run_count_equations(const Partitions& self, const std::vector<Limbs>& objectives,
                                     const std::vector<int>& variables, std::int64_t largest_entry,
                                     const nb::callable& callback) {
    Poll poll(callback);
    nb::gil_scoped_release released;
    const int n = self.n();
    const auto is_large = [](std::int64_t entry) {
        return entry < -max_coefficient || entry > max_coefficient;
    };
    std::vector<int> counts;
    for (const Limbs& objective : objectives) {
        if (int(objective.size()) != n * n + n + 1)
            throw std::invalid_argument("the objective has the wrong length");
        AffineHull hull(n, variables, largest_entry);
        if (std::ranges::any_of(objective, is_large)) {
            counts.push_back(too_large);
        } else if (!collect_face(self, Assignment<std::int64_t>(n, objective), hull, poll)) {
            counts.push_back(invalid);
        } else {
            counts.push_back(hull.overflowed() ? too_large : int(hull.equation_count()));
        }
    }
    return counts;
}

}  // namespace

void bind_scan(nb::module_& module) {
    nb::class_<Partitions>(module, "Partitions",
                           "A graph's partitions into stable sets. An objective has n^2 + n + 1\n"
                           "integers, each given as the same number of signed 64-bit limbs, with\n"
                           "the lowest first.")
        .def("__init__", construct, "adjacency"_a, "equitable"_a, "fewest"_a, "most"_a, "limit"_a,
             "poll"_a,
             "List the partitions with `fewest` to `most` classes, or raise OverflowError if\n"
             "there are more than `limit`.")
        .def("count", &Partitions::count, "k"_a, "Return the number of partitions into k classes.")
        .def("listed", listed, "k"_a,
             "Return the partitions into k classes end to end, with a byte for the class of each\n"
             "vertex. The classes count from 0, in the order of their first vertices.")
        .def("maximize", run_maximize, "objective"_a, "poll"_a,
             "Return a coloring of the largest value.")
        .def("find", run_find, "objective"_a, "k"_a, "poll"_a,
             "Return a coloring with k colors and a value of at least zero, or None.")
        .def("face", run_face, "objective"_a, "variables"_a, "largest_entry"_a, "poll"_a,
             "Return an affine basis of the colorings of value zero, and a basis of their\n"
             "equations in `variables`, or None if a coloring has a positive value. If an\n"
             "equation outgrows `largest_entry`, the colorings are only independent, and the\n"
             "equations are None.")
        .def("count_equations", run_count_equations, "objectives"_a, "variables"_a,
             "largest_entry"_a, "poll"_a,
             "For each objective of one limb, return the number of equations that `face` would\n"
             "give. It is -1 if a coloring has a positive value, and -2 if some number is too\n"
             "large.");
}

}  // namespace polycheck
