// The extension module `loops`, which holds the inner loops of the package.
//
// Each folder here is one area. Its `bindings.cpp` checks the arguments that come from Python,
// releases the GIL and calls the algorithms, and its first comment says where to begin reading.
//
// - scan: a linear form over all colorings of a small graph, one partition at a time.
// - witness: the same questions on a larger graph, by branch and bound and by random walks.
// - search: cliques and equitable colorings, by exact search and by local search.
// - separation: violated clique and 2-rank inequalities.
// - solutions: all solutions of a 0/1 program.
// - hull: all facets of a 0/1 polytope, up to symmetry.
#include <nanobind/nanobind.h>

namespace polycheck {
void bind_scan(nanobind::module_& module);
void bind_hull(nanobind::module_& module);
void bind_search(nanobind::module_& module);
void bind_separation(nanobind::module_& module);
void bind_solutions(nanobind::module_& module);
void bind_witness(nanobind::module_& module);
}  // namespace polycheck

NB_MODULE(loops, module) {
    // A search that is still winding down at exit holds its graph, which is no leak.
    nanobind::set_leak_warnings(false);
    polycheck::bind_scan(module);
    polycheck::bind_hull(module);
    polycheck::bind_search(module);
    polycheck::bind_separation(module);
    polycheck::bind_solutions(module);
    polycheck::bind_witness(module);
}
