#include <nanobind/nanobind.h>

namespace polycheck {
void bind_search(nanobind::module_&) {}
}  // namespace polycheck
