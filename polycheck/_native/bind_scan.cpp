#include <nanobind/nanobind.h>

namespace polycheck {
void bind_scan(nanobind::module_&) {}
}  // namespace polycheck
