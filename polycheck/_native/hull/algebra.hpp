// Exact linear algebra on short integer rows, and the count of work that the facet search keeps.
//
// A point is a 0/1 row of at most 64 entries, the first of which is 1, and it is stored as a bit
// mask. A linear form is a `Row` of 64-bit integers. Elimination uses no fractions: it takes an
// integer combination of two rows, and divides it by the greatest common divisor of its entries. A
// result that does not fit throws `Overflow`, upon which Python does the step again with unbounded
// integers.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "poll.hpp"

namespace polycheck::hull {

constexpr int max_columns = 64;

using Row = std::array<std::int64_t, max_columns>;
using Mask = std::uint64_t;                  // A 0/1 row, which is a point or a set of columns.
using Indices = std::vector<std::uint16_t>;  // Positions of points, such as those on a face.

struct Overflow : std::overflow_error {
    Overflow() : std::overflow_error("a number does not fit in 64 bits") {}
};

// One thread's account of its work, in units of about a nanosecond. The search chooses between
// methods by work and not by the clock, so that a run on one thread repeats exactly. Spending work
// also polls.
class Effort {
public:
    explicit Effort(nanobind::handle poll) : poll_(poll) {}

    void spend(std::size_t work) {
        spent_ += work;
        if (spent_ - polled_ < work_between_polls) return;
        polled_ = spent_;
        poll_.check();
    }

    std::size_t spent() const { return spent_; }

private:
    static constexpr std::size_t work_between_polls = 1'000'000;

    Poll poll_;
    std::size_t spent_ = 0, polled_ = 0;
};

// Returns the value of a row at a point. Entries stay below 2^57, so a sum of 64 of them fits.
inline std::int64_t value(const Row& row, Mask point) {
    std::int64_t sum = 0;
    for (; point; point &= point - 1) sum += row[std::countr_zero(point)];
    return sum;
}

// Returns the positions below `count` that pass a test. The loop has no branch to mispredict.
inline Indices positions(std::size_t count, auto passes) {
    Indices found(count);
    std::size_t size = 0;
    for (std::size_t i = 0; i < count; ++i) found[size] = i, size += passes(i);
    found.resize(size);
    return found;
}

inline Row negated(Row row) {
    for (auto& entry : row) entry = -entry;
    return row;
}

// Operations on rows that are zero past `width` and whose entries have at most `bits` bits.
class Algebra {
public:
    static constexpr int max_bits = 57;

    Algebra(int width, int bits) : width(width), bits_(bits) {}

    const int width;

    static std::int64_t value(const Row& row, Mask point) { return hull::value(row, point); }

    std::int64_t value(const Row& row, const Row& other) const {
        __int128 sum = 0;
        for (int i = 0; i < width; ++i) sum += static_cast<__int128>(row[i]) * other[i];
        if (sum > INT64_MAX || sum < -INT64_MAX) throw Overflow();
        return static_cast<std::int64_t>(sum);
    }

    // Returns p a + q b, divided by the greatest common divisor of its entries.
    Row combine(std::int64_t p, const Row& a, std::int64_t q, const Row& b) const {
        const auto common = std::gcd(p, q);
        if (common > 1) p /= common, q /= common;
        Row sum{};
        bool overflow = false;
        std::uint64_t magnitudes = 0;
        for (int i = 0; i < width; ++i) {
            std::int64_t left, right;
            overflow |= __builtin_mul_overflow(p, a[i], &left);
            overflow |= __builtin_mul_overflow(q, b[i], &right);
            overflow |= __builtin_add_overflow(left, right, &sum[i]);
            const auto entry = static_cast<std::uint64_t>(sum[i]);
            magnitudes |= sum[i] < 0 ? -entry : entry;
        }
        if (overflow || magnitudes >> bits_) return combine_wide(p, a, q, b);
        std::int64_t divisor = 0;
        for (int i = 0; i < width && divisor != 1; ++i) divisor = std::gcd(divisor, sum[i]);
        if (divisor > 1)
            for (int i = 0; i < width; ++i) sum[i] /= divisor;
        return sum;
    }

    // Combines `row` with `pivot` so that it vanishes on `target`. The value of the pivot there is
    // `pivot_value`, which must be positive for the row to keep its direction.
    template <class Target>
    void eliminate(Row& row, const Row& pivot, std::int64_t pivot_value,
                   const Target& target) const {
        if (const auto excess = value(row, target)) row = combine(pivot_value, row, -excess, pivot);
    }

    // Shrinks the basis of a space of rows to a basis of those that vanish on `target`. If that
    // drops a row, it is returned, with the sign that makes it positive on `target`.
    template <class Target>
    std::optional<Row> restrict(std::vector<Row>& basis, const Target& target) const {
        const auto moves = [&](const Row& row) { return value(row, target) != 0; };
        const auto found = std::ranges::find_if(basis, moves);
        if (found == basis.end()) return std::nullopt;
        const Row pivot = value(*found, target) > 0 ? *found : negated(*found);
        const auto pivot_value = value(pivot, target);
        const auto position = found - basis.begin();
        *found = basis.back();
        basis.pop_back();
        for (auto row = basis.begin() + position; row < basis.end(); ++row)
            eliminate(*row, pivot, pivot_value, target);
        return pivot;
    }

private:
    // Does the same as `combine` in 128 bits. The products can be large even if the result, after
    // the division, is small.
    [[gnu::cold]] Row combine_wide(__int128 p, const Row& a, __int128 q, const Row& b) const {
        const auto size = [](__int128 entry) { return entry < 0 ? -entry : entry; };
        __int128 divisor = 0;
        for (int i = 0; i < width; ++i)
            for (auto rest = size(p * a[i] + q * b[i]); rest != 0;)
                rest = std::exchange(divisor, rest) % rest;
        Row sum{};
        for (int i = 0; i < width && divisor != 0; ++i) {
            const auto entry = (p * a[i] + q * b[i]) / divisor;
            if (size(entry) >> bits_) throw Overflow();
            sum[i] = static_cast<std::int64_t>(entry);
        }
        return sum;
    }

    int bits_;
};

// Returns the unit row of each column in a set, which is a basis of all rows on those columns.
inline std::vector<Row> unit_rows(Mask columns) {
    std::vector<Row> rows(std::popcount(columns), Row{});
    for (auto& row : rows) {
        row[std::countr_zero(columns)] = 1;
        columns &= columns - 1;
    }
    return rows;
}

}  // namespace polycheck::hull
