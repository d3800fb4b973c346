// The span of sparse integer rows modulo the prime 2^61 - 1, in reduced row echelon form.
//
// Rows that are independent modulo a prime are independent over the rationals, so the rank here is
// a lower bound on the true one. Reducing a row is slow, and most rows that a walk meets are in the
// span already. So the span also keeps a random *probe* vector that is orthogonal to it. A row that
// is not orthogonal to the probe is certainly new, and a new row is very unlikely to be orthogonal
// to it.
#pragma once

#include <utility>

#include "witness/problem.hpp"

namespace polycheck::witness {

using Residue = std::uint64_t;
using SparseRow = std::vector<std::pair<int, Residue>>;

constexpr Residue prime = (Residue{1} << 61) - 1;

inline Residue plus(Residue a, Residue b) { return a + b >= prime ? a + b - prime : a + b; }
inline Residue minus(Residue a, Residue b) { return plus(a, prime - b); }
inline Residue times(Residue a, Residue b) {
    const auto product = static_cast<unsigned __int128>(a) * b;
    return plus(Residue(product) & prime, Residue(product >> 61));
}
inline Residue inverse(Residue a) {
    Residue result = 1;
    for (Residue exponent = prime - 2; exponent; exponent >>= 1, a = times(a, a))
        if (exponent & 1) result = times(result, a);
    return result;
}

// Each column is a pivot, or *free*, or not yet seen in any row. A stored row has entries only for
// the free columns, and the position of a free column among those is its *slot*.
class Span {
public:
    Span(int columns, Random& random)
        : probe_(columns), row_of_(columns, -1), slot_of_(columns, -1) {
        for (Residue& entry : probe_)
            entry = Residue(random.below(1 << 30)) << 30 | Residue(random.below(1 << 30));
    }

    const std::vector<Residue>& probe() const { return probe_; }

    // Adds a row, and returns whether the rank rose.
    bool add(const SparseRow& row) {
        std::vector<Residue> rest = remainder(row);
        int slot = -1;
        for (int i = 0; i < int(rest.size()); ++i)
            if (rest[i] && (slot < 0 || free_[i] < free_[slot])) slot = i;
        if (slot < 0) return false;
        const Residue scale = inverse(rest[slot]);
        Residue excess = 0;
        for (int i = 0; i < int(rest.size()); ++i) {
            rest[i] = times(rest[i], scale);
            excess = plus(excess, times(rest[i], probe_[free_[i]]));
        }
        const int pivot = take_slot(free_, slot);
        take_slot(rest, slot);
        slot_of_[pivot] = -1;
        if (slot < int(free_.size())) slot_of_[free_[slot]] = slot;
        probe_[pivot] = minus(probe_[pivot], excess);
        for (int r = 0; r < int(rows_.size()); ++r) {
            const Residue factor = take_slot(rows_[r], slot);
            subtract(rows_[r], factor, rest);
            probe_[pivots_[r]] = plus(probe_[pivots_[r]], times(factor, excess));
        }
        row_of_[pivot] = int(rows_.size());
        pivots_.push_back(pivot);
        rows_.push_back(std::move(rest));
        return true;
    }

    bool seen(int column) const { return row_of_[column] >= 0 || slot_of_[column] >= 0; }

    // Returns vectors that form a basis of the null space, together with the unit vectors of the
    // columns that were not seen.
    std::vector<SparseRow> null_vectors() const {
        std::vector<SparseRow> vectors;
        for (const int column : free_) vectors.push_back({{column, 1}});
        for (int r = 0; r < int(rows_.size()); ++r)
            for (int i = 0; i < int(free_.size()); ++i)
                if (rows_[r][i]) vectors[i].emplace_back(pivots_[r], prime - rows_[r][i]);
        return vectors;
    }

private:
    // Returns a row, reduced by the stored rows, by slot. Its columns that were not yet seen become
    // free.
    std::vector<Residue> remainder(const SparseRow& row) {
        for (const auto& [column, entry] : row) {
            if (seen(column)) continue;
            slot_of_[column] = int(free_.size());
            free_.push_back(column);
        }
        for (auto& stored : rows_) stored.resize(free_.size());
        std::vector<Residue> rest(free_.size());
        for (const auto& [column, entry] : row) {
            if (row_of_[column] >= 0) {
                subtract(rest, entry, rows_[row_of_[column]]);
            } else {
                rest[slot_of_[column]] = plus(rest[slot_of_[column]], entry);
            }
        }
        return rest;
    }

    static void subtract(std::vector<Residue>& row, Residue factor,
                         const std::vector<Residue>& other) {
        if (!factor) return;
        for (std::size_t i = 0; i < row.size(); ++i)
            row[i] = minus(row[i], times(factor, other[i]));
    }

    // Removes an entry, and puts the last one in its place.
    template <class Item>
    static Item take_slot(std::vector<Item>& items, int slot) {
        const Item item = std::exchange(items[slot], Item(items.back()));
        items.pop_back();
        return item;
    }

    std::vector<Residue> probe_;
    std::vector<int> row_of_, slot_of_;  // For each column its row or its slot, or else -1.
    std::vector<int> pivots_, free_;     // The column of each row's pivot, and of each slot.
    std::vector<std::vector<Residue>> rows_;
};

}  // namespace polycheck::witness
