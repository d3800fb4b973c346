#include <nanobind/nanobind.h>

namespace polycheck {
void bind_hull(nanobind::module_&) {}
}  // namespace polycheck
