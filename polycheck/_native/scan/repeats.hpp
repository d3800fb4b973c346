// Partitions that a scan may skip, because it has seen an equivalent one.
//
// Two vertices have the same *type* if none of the linear forms at hand tells them apart. Suppose
// that the classes of two partitions have the same numbers of vertices of each type. Then a
// permutation within the types takes the colorings of one to those of the other, and keeps the
// value of every form. So the second partition can teach the scan nothing new.
#pragma once

#include <algorithm>
#include <string>
#include <unordered_set>

#include "scan/partitions.hpp"

namespace polycheck::scan {

// Remembers partitions by those numbers, for as long as that pays.
class Repeats {
public:
    // Sets the types by `alike(u, v)`, which must be an equivalence relation, and forgets all
    // partitions.
    template <class Alike>
    void set_types(int n, Alike alike) {
        seen_.clear();
        hits_ = misses_ = 0;
        int types = 0;
        // A class's counts of the types are the digits of one number, which is below 2^n.
        std::uint64_t place = 1;
        for (Mask left = first_bits(n); left; ++types) {
            const int u = lowest(left);
            int size = 0;
            for (int v = u; v < n; ++v)
                if ((left & bit(v)) && (v == u || alike(u, v)))
                    weight_[v] = char32_t(place), left ^= bit(v), ++size;
            place *= size + 1;
        }
        pays_ = types + 2 < n;
    }

    // Returns true only if an equivalent partition was asked about since the types were set.
    bool is_repeat(Partition partition, int k) {
        if (!pays_) return false;
        classes_.assign(k, 0);
        for (std::size_t v = 0; v < partition.size(); ++v) classes_[partition[v]] += weight_[v];
        std::ranges::sort(classes_);
        if (seen_.contains(classes_)) return ++hits_;
        if (seen_.size() < capacity) seen_.insert(classes_);
        pays_ = ++misses_ < capacity + hits_;
        return false;
    }

private:
    static constexpr std::size_t capacity = 20'000;

    std::array<char32_t, max_vertices> weight_{};
    std::u32string classes_;  // A string, since the standard library can hash one.
    std::unordered_set<std::u32string> seen_;
    std::size_t hits_ = 0, misses_ = 0;
    bool pays_ = false;
};

}  // namespace polycheck::scan
