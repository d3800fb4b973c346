#include <nanobind/nanobind.h>

namespace polycheck {
void bind_separation(nanobind::module_&) {}
}  // namespace polycheck
