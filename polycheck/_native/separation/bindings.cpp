// The bindings of the search behind the clique and 2-rank cuts, which greedy.hpp describes. It
// looks at 64 vertices at most, which takes under a millisecond, so it does not poll.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/vector.h>

#include "separation/greedy.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace polycheck {
namespace {

using Weights = nb::ndarray<const double, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

// A vertex takes part only if its weight lies between these, which also leaves out NaN.
constexpr double min_weight = 1e-6, max_weight = 1e6;

// The search starts from each pair of this many heaviest vertices.
constexpr int seeds = 32;

std::vector<std::pair<double, std::vector<int>>> heavy_sets(const search::Graph& graph,
                                                            const Weights& weights, int alpha,
                                                            std::size_t kept) {
    if (weights.shape(0) != std::size_t(graph.n))
        throw std::invalid_argument("there must be one weight for each vertex");
    if (alpha < 1 || alpha > 2) throw std::invalid_argument("alpha is 1 or 2");
    nb::gil_scoped_release released;
    std::vector<separation::Weighted> vertices;
    for (int v = 0; v < graph.n; ++v)
        if (weights(v) > min_weight && weights(v) < max_weight) vertices.push_back({weights(v), v});
    std::vector<std::pair<double, std::vector<int>>> sets;
    for (auto& set : separation::GreedySets(graph, vertices).search(alpha, seeds, kept))
        sets.emplace_back(set.weight, std::move(set.vertices));
    return sets;
}

}  // namespace

void bind_separation(nb::module_& module) {
    module.def("heavy_sets", heavy_sets, "graph"_a, "weights"_a, "alpha"_a, "kept"_a,
               "Return up to `kept` heavy sets of stability number at most `alpha`, with their\n"
               "weights, heaviest first. A vertex that is not adjacent to all the rest of its set\n"
               "counts half.");
}

}  // namespace polycheck
