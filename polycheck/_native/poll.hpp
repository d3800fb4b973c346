// How a loop that has released the GIL answers Ctrl-C and time limits.
//
// Every long loop takes a `Poll` and calls it often. About every 20 ms, the poll takes the GIL and
// calls a Python function. That function stops the loop by raising an exception, which unwinds the
// C++ stack and reaches the Python caller.
#pragma once

#include <nanobind/nanobind.h>

#include <chrono>

namespace polycheck {

// The caller must keep the callback alive for as long as the poll is in use.
class Poll {
public:
    explicit Poll(nanobind::handle callback) : callback_(callback), last_(Clock::now()) {}

    // Call this after a step of up to some tens of microseconds. It looks at the clock only once in
    // 256 calls.
    void tick() {
        if (++ticks_ % 256 == 0) check();
    }

    // Call this after a longer step. It always looks at the clock.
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
