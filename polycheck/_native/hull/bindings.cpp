// The bindings of the facet search, which polycheck/hull/decomposition.py drives.
//
// Begin reading at search.hpp. It rests on cone.hpp and rays.hpp for the geometry, on group.hpp and
// orbits.hpp for the symmetry, and on algebra.hpp for exact arithmetic.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include "hull/search.hpp"

namespace nb = nanobind;
using namespace nb::literals;

namespace polycheck {
namespace {

using namespace hull;

template <class Entry>
using Matrix = nb::ndarray<const Entry, nb::ndim<2>, nb::c_contig, nb::device::cpu>;
using Rows = nb::ndarray<nb::numpy, std::int64_t, nb::ndim<2>>;

void require(bool condition, const char* message) {
    if (!condition) throw std::invalid_argument(message);
}

// Returns the set of the first `count` columns, and refuses a count that no row can have.
Mask first_columns(std::size_t count) {
    require(count >= 1 && count <= max_columns, "a row has 1 to 64 entries");
    return ~Mask{0} >> (max_columns - count);
}

Algebra read_algebra(int width, int bits) {
    require(bits >= 1 && bits <= Algebra::max_bits, "bits must be in 1..57");
    return {width, bits};
}

// Returns false if the points do not span their space. If the test overflows, they are trusted to.
bool may_span(const std::vector<Mask>& points, Mask columns) {
    const Algebra algebra(std::popcount(columns), Algebra::max_bits);
    auto lines = unit_rows(columns);
    try {
        for (const auto point : points) algebra.restrict(lines, point);
    } catch (const Overflow&) {
        return true;
    }
    return lines.empty();
}

Cone read_cone(const Matrix<std::uint8_t>& points, int bits) {
    const Mask columns = first_columns(points.shape(1));
    require(points.shape(0) <= UINT16_MAX, "too many points");
    std::vector<Mask> masks(points.shape(0));
    for (std::size_t i = 0; i < masks.size(); ++i) {
        require(points(i, 0) == 1, "a point starts with 1");
        for (std::size_t j = 0; j < points.shape(1); ++j) {
            require(points(i, j) <= 1, "a point has entries 0 and 1");
            masks[i] |= Mask{points(i, j)} << j;
        }
    }
    require(may_span(masks, columns), "the points must span their space");
    return {std::move(masks), columns, read_algebra(points.shape(1), bits)};
}

Indices read_link(const Matrix<std::uint16_t>& images, std::size_t degree) {
    require(images.shape(0) == degree && images.shape(1) >= 1, "a row of images for each point");
    Indices flat(images.data(), images.data() + images.size());
    require(std::ranges::max(flat) < degree, "an image is out of range");
    for (std::size_t g = 0; g < images.shape(1); ++g) {
        std::vector<char> hit(degree);
        for (std::size_t point = 0; point < degree; ++point)
            require(!std::exchange(hit[images(point, g)], true), "an element is no permutation");
    }
    return flat;
}

Group read_group(const std::vector<Matrix<std::uint16_t>>& chain, std::size_t degree) {
    require(!chain.empty(), "a chain has at least one link");
    std::vector<Indices> links;
    for (const auto& images : chain) links.push_back(read_link(images, degree));
    return {degree, std::move(links)};
}

std::vector<Row> read_rows(const Matrix<std::int64_t>& matrix) {
    first_columns(matrix.shape(1));
    constexpr auto bound = std::int64_t{1} << Algebra::max_bits;
    std::vector<Row> rows(matrix.shape(0), Row{});
    for (std::size_t i = 0; i < rows.size(); ++i)
        for (std::size_t j = 0; j < matrix.shape(1); ++j) {
            if (matrix(i, j) <= -bound || matrix(i, j) >= bound) throw Overflow();
            rows[i][j] = matrix(i, j);
        }
    return rows;
}

Rows to_array(std::vector<std::int64_t> entries, std::size_t width) {
    auto* owned = new std::vector<std::int64_t>(std::move(entries));
    const nb::capsule owner(
        owned, [](void* data) noexcept { delete static_cast<std::vector<std::int64_t>*>(data); });
    return Rows(owned->data(), {owned->size() / width, width}, owner);
}

Rows rays(const Matrix<std::int64_t>& constraints, nb::callable poll) {
    const auto rows = read_rows(constraints);
    const auto width = constraints.shape(1);
    std::vector<std::int64_t> entries;
    {
        const nb::gil_scoped_release released;
        Effort effort(poll);
        const Algebra algebra(width, Algebra::max_bits);
        const auto found = extreme_rays(rows, first_columns(width), algebra, effort, SIZE_MAX);
        require(found.has_value(), "too many constraints or rays");
        for (const auto& ray : *found) entries.insert(entries.end(), &ray[0], &ray[0] + width);
    }
    return to_array(std::move(entries), width);
}

// Returns the normal of a facet, or zeros if its entries are too large.
Row normal_or_zeros(const Cone& cone, const Indices& tight, Effort& effort) {
    try {
        return cone.normal(tight, effort);
    } catch (const Overflow&) {
        return {};
    }
}

Rows orbit_rows(const Search& search, std::size_t first, std::size_t last, nb::callable poll) {
    const auto rank = search.cone.rank();
    std::vector<std::int64_t> entries;
    {
        const nb::gil_scoped_release released;
        Effort effort(poll);
        for (auto id = first; id < last; ++id) {
            const auto& orbit = search.table.orbit(id);
            const Row normal = normal_or_zeros(search.cone, orbit.tight, effort);
            entries.push_back(orbit.size);
            entries.push_back(static_cast<std::int64_t>(orbit.tight.size()));
            entries.insert(entries.end(), &normal[0], &normal[0] + rank);
        }
    }
    return to_array(std::move(entries), 2 + rank);
}

void require_subset(const Search& search, const Indices& tight) {
    const auto count = search.cone.points.size();
    require(std::ranges::adjacent_find(tight, std::greater_equal{}) == tight.end() &&
                tight.size() < count && (tight.empty() || tight.back() < count),
            "a face is an ascending list of some, not all, of the points");
}

void add(Search& search, const Indices& tight, bool closed, const nb::callable& poll) {
    require_subset(search, tight);
    Effort effort(poll);
    search.table.record(tight, [&] { return closed; }, effort);
}

bool spans_facet(const Search& search, const Indices& tight, const nb::callable& poll) {
    require_subset(search, tight);
    Effort effort(poll);
    return search.cone.equations(tight, effort).size() == 1;
}

}  // namespace

void bind_hull(nb::module_& module) {
    const auto without_gil = nb::call_guard<nb::gil_scoped_release>();
    nb::exception<OrbitTooLarge>(module, "OrbitTooLarge");
    module.def("extreme_rays", rays, "constraints"_a, "poll"_a,
               "Return the extreme rays of {y : constraints @ y >= 0}, by double description.");
    nb::class_<Search>(module, "FacetSearch",
                       "A search for the facets of a 0/1 polytope, by orbit, which threads may\n"
                       "share. A method raises OverflowError where 64 bits are too few.")
        .def(
            "__init__",
            [](Search* self, const Matrix<std::uint8_t>& points,
               const std::vector<Matrix<std::uint16_t>>& chain, std::uint32_t patience, int bits) {
                auto cone = read_cone(points, bits);
                new (self) Search(std::move(cone), read_group(chain, points.shape(0)), patience);
            },
            "points"_a, "chain"_a, "patience"_a, "bits"_a,
            "The points start with 1 and span their space. The chain holds the transversals of a\n"
            "group of symmetries: chain[i][p, g] is the image of point p under element g. A\n"
            "double description gets `patience` units of work before the search recurses, and a\n"
            "coefficient may have `bits` bits.")
        .def("add", add, "tight"_a, "closed"_a, "poll"_a, without_gil,
             "List the facet with these points, unless its orbit is known.")
        .def("spans_facet", spans_facet, "tight"_a, "poll"_a, without_gil,
             "Return whether the proper face with these points is a facet.")
        .def(
            "finished",
            [](Search& search, const nb::callable& poll) {
                Effort effort(poll);
                return search.finished(effort);
            },
            "poll"_a, without_gil, "Return whether every facet is proved to be known.")
        .def(
            "take", [](Search& search) { return search.table.take(); }, without_gil,
            "Reserve and return the waiting orbit with the fewest points, if there is one.")
        .def(
            "explore",
            [](Search& search, std::uint32_t orbit, const nb::callable& poll) {
                Effort effort(poll);
                search.explore(orbit, effort);
            },
            "orbit"_a, "poll"_a, without_gil,
            "List the neighbors of a reserved orbit and close it, or give it back.")
        .def(
            "close", [](Search& search, std::uint32_t orbit) { search.table.close(orbit); },
            "orbit"_a, without_gil, "Close a reserved orbit whose neighbors have been added.")
        .def(
            "tight",
            [](const Search& search, std::size_t orbit) { return search.table.orbit(orbit).tight; },
            "orbit"_a, without_gil, "Return the points of an orbit's representative.")
        .def(
            "closed", [](const Search& search) { return search.table.closed_orbits(); },
            without_gil, "Return the orbits whose neighbors are all known.")
        .def("rows", orbit_rows, "first"_a, "last"_a, "poll"_a,
             "Return a row for each orbit in a range. It has the orbit's size, its number of\n"
             "tight points, and its representative's normal, which is zero if it overflowed.")
        .def(
            "totals",
            [](const Search& search) {
                const auto totals = search.table.totals();
                const std::int64_t facets = std::min<__int128>(totals.facets, INT64_MAX);
                return std::tuple(totals.orbits, facets, totals.open_orbits);
            },
            without_gil,
            "Return the numbers of orbits, of facets (capped at 2^63 - 1) and of open orbits.");
}

}  // namespace polycheck
