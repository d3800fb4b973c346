// Bindings of the search that lists the solutions of a 0/1 program.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include <stdexcept>

#include "solutions/search.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace polycheck {
namespace {

using solutions::Ending;
using solutions::Inequality;

constexpr std::int64_t max_row_sum = std::int64_t(1) << 61;

// Refuses a row with an unknown variable, or one whose slack could overflow.
void require_fitting(int count, const Inequality& inequality) {
    std::int64_t total = 0;
    const auto add = [&](std::int64_t entry) {
        if (entry < -max_row_sum || entry > max_row_sum || (total += std::abs(entry)) > max_row_sum)
            throw std::invalid_argument("a row's entries must add up to at most 2^61 in size");
    };
    add(inequality.second);
    for (const auto& [variable, coefficient] : inequality.first) {
        if (variable < 0 || variable >= count) throw std::invalid_argument("no such variable");
        add(coefficient);
    }
}

std::optional<std::pair<std::uint64_t, nb::bytes>> list_solutions(
    int count, const std::vector<Inequality>& inequalities, std::uint64_t most_solutions,
    std::uint64_t most_work, nb::callable callback) {
    if (count < 0) throw std::invalid_argument("the number of variables is negative");
    for (const Inequality& inequality : inequalities) require_fitting(count, inequality);
    solutions::Search search(count, inequalities);
    Poll poll(callback);
    Ending ending;
    {
        nb::gil_scoped_release released;
        ending = search.run(most_solutions, most_work, poll);
    }
    if (ending == Ending::too_many) throw std::overflow_error("too many solutions");
    if (ending == Ending::too_long) return std::nullopt;
    return std::pair(search.found, nb::bytes(search.packed.data(), search.packed.size()));
}

}  // namespace

void bind_solutions(nb::module_& module) {
    module.def("list_solutions", list_solutions, "count"_a, "inequalities"_a, "most_solutions"_a,
               "most_work"_a, "poll"_a,
               "Return the number of 0/1 solutions, and their bits as numpy.packbits packs rows.\n"
               "An inequality is given as its (variable, coefficient) pairs and an upper bound.\n"
               "Past `most_work` the result is None, and past `most_solutions` OverflowError is\n"
               "raised.");
}

}  // namespace polycheck
