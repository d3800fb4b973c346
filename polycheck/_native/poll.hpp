// How a loop that has released the GIL answers Ctrl-C and time limits.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>

namespace polycheck {

// Calls back into Python about every 20 ms. The callback stops the loop by raising, which
// unwinds the C++ stack. The caller keeps the callback alive.
class Poll {
public:
    explicit Poll(nanobind::handle callback) : callback_(callback), last_(Clock::now()) {}

    // For steps of up to some tens of microseconds: looks at the clock once in 256 calls.
    void tick() {
        if (++ticks_ % 256 == 0) check();
    }

    // For longer steps.
    void check() {
        const auto now = Clock::now();
        if (now - last_ < std::chrono::milliseconds(20)) return;
        last_ = now;
        nanobind::gil_scoped_acquire gil;
        if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
        callback_();
    }

private:
    using Clock = std::chrono::steady_clock;

    nanobind::handle callback_;
    Clock::time_point last_;
    unsigned ticks_ = 0;
};

}  // namespace polycheck
