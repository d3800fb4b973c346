// The bindings of the searches for cliques and colorings, which polycheck/solver drives.
//
// Begin reading at graph.hpp. The exact searches are in clique.hpp, dsatur.hpp and partition.hpp.
// The local searches, which only ever find colorings, are in tabu.hpp, eviction.hpp and
// memetic.hpp.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/shared_ptr.h>
#include <nanobind/stl/vector.h>

#include "poll.hpp"
#include "search/clique.hpp"
#include "search/dsatur.hpp"
#include "search/eviction.hpp"
#include "search/graph.hpp"
#include "search/memetic.hpp"
#include "search/partition.hpp"
#include "search/stable_sets.hpp"
#include "search/tabu.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace polycheck {
namespace {

using namespace search;
using Matrix = nb::ndarray<const bool, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

void construct_graph(Graph* graph, const Matrix& matrix) {
    if (matrix.shape(0) != matrix.shape(1) || matrix.shape(0) > max_vertices)
        throw std::invalid_argument("the matrix is not square, or too large");
    new (graph) Graph(matrix.data(), int(matrix.shape(0)));
}

std::pair<std::vector<int>, bool> find_clique(const Graph& graph, int known, int enough,
                                              Work work, nb::callable callback) {
    nb::gil_scoped_release released;
    Poll poll(callback);
    CliqueSearch search(graph, known, enough, work, poll);
    return {search.best, search.complete};
}

std::optional<StableSets> list_stable_sets(const Graph& graph, int k, int limit, Work work,
                                           nb::callable callback) {
    nb::gil_scoped_release released;
    Poll poll(callback);
    StableSets sets(graph, k, limit, work, poll);
    if (!sets.complete) return std::nullopt;
    return sets;
}

template <class Search>
nb::class_<Search> bind_resumable(nb::module_& module, const char* name, const char* doc) {
    const auto advance = [](Search& search, Work work, nb::callable callback) {
        nb::gil_scoped_release released;
        Poll poll(callback);
        return search.advance(work, poll);
    };
    return nb::class_<Search>(module, name, doc)
        .def("advance", advance, "work"_a, "poll"_a, "Search on for about `work` nanoseconds.")
        .def("coloring", &Search::coloring,
             "Return the color of each vertex, from 0, once a coloring is found.");
}

template <class Search>
nb::class_<Search> bind_exhaustive(nb::module_& module, const char* name, const char* doc) {
    return bind_resumable<Search>(module, name, doc)
        .def("split", &Search::split,
             "Hand part of what is left to a new search and return that, or return None.")
        .def_prop_ro("nodes", &Search::nodes, "The number of nodes visited so far.");
}

}  // namespace

void bind_search(nb::module_& module) {
    nb::class_<Graph>(module, "SearchGraph", "A graph on 0..n-1, as the searches read it.")
        .def("__init__", construct_graph, "matrix"_a);

    nb::enum_<Outcome>(module, "Outcome", "What a resumable search knows so far.")
        .value("OPEN", Outcome::open)
        .value("FOUND", Outcome::found)
        .value("EXHAUSTED", Outcome::exhausted);

    module.def("find_clique", find_clique, "graph"_a, "known"_a, "enough"_a, "work"_a, "poll"_a,
               "Return a clique of more than `known` vertices or else an empty list, and whether\n"
               "the search ruled out a larger one. It stops at `enough` vertices.");

    using FromStart =
        nb::init<std::shared_ptr<const Graph>, int, const std::vector<int>&, std::uint64_t, int>;
    bind_resumable<TabuSearch>(module, "TabuSearch", "Tabu search for an equitable k-coloring.")
        .def(FromStart(), "graph"_a, "k"_a, "start"_a, "seed"_a, "tenure"_a);
    bind_resumable<EvictionSearch>(module, "EvictionSearch",
                                   "Local search over partial k-colorings.")
        .def(FromStart(), "graph"_a, "k"_a, "start"_a, "seed"_a, "pressure"_a);
    bind_resumable<MemeticSearch>(module, "MemeticSearch",
                                  "A search that crosses the results of tabu searches. Each of\n"
                                  "those gets `upbringing` units of work at first.")
        .def(nb::init<std::shared_ptr<const Graph>, int, std::uint64_t, Work>(), "graph"_a, "k"_a,
             "seed"_a, "upbringing"_a);

    bind_exhaustive<DsaturSearch>(module, "DsaturSearch",
                                  "Exhaustive search for a k-coloring, one vertex at a time.")
        .def(nb::init<std::shared_ptr<const Graph>, int, std::vector<int>, bool>(), "graph"_a,
             "k"_a, "clique"_a, "equitable"_a);

    nb::class_<StableSets>(module, "StableSets", "The possible classes of an equitable k-coloring.")
        .def("__len__", &StableSets::count);
    module.def("list_stable_sets", list_stable_sets, "graph"_a, "k"_a, "limit"_a, "work"_a,
               "poll"_a,
               "Return the stable sets of floor(n/k) or ceil(n/k) vertices, or None if there are\n"
               "more than `limit` or if listing them takes more than `work`.");

    bind_exhaustive<PartitionSearch>(module, "PartitionSearch",
                                     "Exhaustive search for an equitable coloring, by classes.")
        .def(nb::init<std::shared_ptr<const StableSets>, int>(), "sets"_a, "plain_classes"_a);
}

}  // namespace polycheck
