// The bindings of the witness engine's loops. In Python colors count from 1, and here from 0.
//
// Begin reading at problem.hpp, and go on with branching.hpp and face.hpp.
#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "witness/branching.hpp"
#include "witness/face.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace polycheck {
namespace {

using namespace witness;
// The position of a coefficient, and the high and the low 64 bits of its value.
using Term = std::tuple<int, std::int64_t, std::uint64_t>;

Colors shifted(Colors colors, int by) {
    for (int& color : colors) color += by;
    return colors;
}

Colors from_python(int n, const Colors& colors) {
    const auto is_color = [&](int j) { return 1 <= j && j <= n; };
    if (int(colors.size()) != n || !std::all_of(colors.begin(), colors.end(), is_color))
        throw std::invalid_argument("not a color for each vertex");
    return shifted(colors, -1);
}

void construct_colorings(Colorings* colorings, const search::Graph& graph, bool equitable) {
    if (graph.n < 1 || graph.n > witness::max_vertices)
        throw std::invalid_argument("too many vertices");
    new (colorings) Colorings(graph, equitable);
}

void construct_form(Form* form, const Colorings& colorings, const std::vector<Term>& terms) {
    std::vector<Value> entries(colorings.n * (colorings.n + 1) + 1);
    for (const auto& [position, high, low] : terms)
        entries.at(position) = high * (Value{1} << 64) + low;
    new (form) Form(colorings.n, std::move(entries));
}

std::pair<std::vector<int>, std::optional<Colors>> reach(
    const Colorings& colorings, const Form& form, const std::vector<int>& counts, Work work,
    bool thorough, std::uint64_t seed, std::pair<int, int> share, nb::callable callback) {
    nb::gil_scoped_release released;
    Poll poll(callback);
    std::vector<int> refuted;
    for (const int k : counts) {
        if (k < 1 || k > form.n) throw std::invalid_argument("k must be between 1 and n");
        poll.check();
        Branching branching(colorings, form, k, seed, {share.first, share.second}, poll);
        const Outcome outcome = branching.run(work, thorough);
        if (outcome == Outcome::found) return {refuted, shifted(branching.found, 1)};
        if (outcome == Outcome::exhausted) refuted.push_back(k);
    }
    return {refuted, std::nullopt};
}

void walk(FaceWalk& face, const Colors& start, int patience, nb::callable callback) {
    nb::gil_scoped_release released;
    Poll poll(callback);
    face.walk(from_python(face.n(), start), patience, poll);
}

std::vector<Colors> found_since(const FaceWalk& face, std::size_t first) {
    std::vector<Colors> found;
    for (; first < face.found.size(); ++first) found.push_back(shifted(face.found[first], 1));
    return found;
}

}  // namespace

void bind_witness(nb::module_& module) {
    nb::class_<Colorings>(module, "Colorings",
                          "The equitable colorings of a graph, or all its proper colorings.")
        .def("__init__", construct_colorings, "graph"_a, "equitable"_a)
        .def("reach", reach, "form"_a, "counts"_a, "work"_a, "thorough"_a, "seed"_a, "share"_a,
             "poll"_a,
             "Look for a coloring with one of these numbers of colors at which a form is at least\n"
             "zero. Return the numbers that were ruled out, and the coloring if one was found.");

    nb::class_<Form>(module, "Form", "A linear form in x and w.")
        .def("__init__", construct_form, "colorings"_a, "terms"_a)
        .def(
            "best_renaming",
            [](const Form& form, const Colors& colors) {
                return shifted(best_renaming(form, from_python(form.n, colors)), 1);
            },
            "colors"_a, "Return the same classes, with the colors that make the form largest.")
        .def(
            "tight_arcs",
            [](const Form& form, const Colors& anchor) {
                return tight_arcs(form, from_python(form.n, anchor));
            },
            "anchor"_a,
            "Return the pairs (u, v) of vertices that are alone in their classes, such that u\n"
            "gets the color of v in some tight permutation of those vertices' colors.");

    nb::class_<FaceWalk>(module, "FaceWalk", "The span of the tight colorings found so far.")
        .def(nb::init<const Colorings&, const Form&, const std::vector<int>&, std::uint64_t>(),
             "colorings"_a, "form"_a, "usable"_a, "seed"_a, nb::keep_alive<1, 2>(),
             nb::keep_alive<1, 3>())
        .def("walk", walk, "start"_a, "patience"_a, "poll"_a, "Walk on from a tight coloring.")
        .def("found_since", found_since, "first"_a,
             "Return the colorings that raised the rank, from number `first` on.")
        .def("unseen", &FaceWalk::unseen,
             "Return the columns that are zero in every image so far, and not usable.")
        .def("null_vectors", &FaceWalk::null_vectors,
             "Return vectors modulo 2^61 - 1 that, with the unit vectors of the columns that no\n"
             "image has, form a basis of the null space.");
}

}  // namespace polycheck
