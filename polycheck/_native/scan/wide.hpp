// Integers of any width, for an objective whose sums do not fit in 128 bits.
//
// The assignment problem needs only addition, subtraction and comparison, so that is all they have.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace polycheck::scan {

// An integer in two's complement, as 64-bit limbs with the least significant first. A result is as
// wide as its wider operand and never grows, so the caller must pick a width that holds every sum.
class Wide {
public:
    Wide() = default;
    explicit Wide(std::span<const std::int64_t> limbs) : limbs_(limbs.begin(), limbs.end()) {}

    Wide& operator+=(const Wide& other) { return add(other, 0); }
    Wide& operator-=(const Wide& other) { return add(other, ~Limb{0}); }
    friend Wide operator+(Wide left, const Wide& right) { return left += right; }
    friend Wide operator-(Wide left, const Wide& right) { return left -= right; }

    friend bool operator<(const Wide& left, const Wide& right) {
        if (left.negative() != right.negative()) return left.negative();
        for (auto i = std::max(left.limbs_.size(), right.limbs_.size()); i-- > 0;)
            if (left.limb(i) != right.limb(i)) return left.limb(i) < right.limb(i);
        return false;
    }
    friend bool operator==(const Wide& left, const Wide& right) {
        return !(left < right) && !(right < left);
    }

private:
    using Limb = std::uint64_t;

    bool negative() const { return !limbs_.empty() && limbs_.back() >> 63; }
    Limb extension() const { return negative() ? ~Limb{0} : 0; }
    Limb limb(std::size_t i) const { return i < limbs_.size() ? limbs_[i] : extension(); }

    // Adds `other` if `flip` is zero. If all bits of `flip` are set, it adds the complement and
    // one, which subtracts.
    Wide& add(const Wide& other, Limb flip) {
        limbs_.resize(std::max(limbs_.size(), other.limbs_.size()), extension());
        unsigned __int128 carry = flip & 1;
        for (std::size_t i = 0; i < limbs_.size(); ++i) {
            carry += limbs_[i];
            carry += other.limb(i) ^ flip;
            limbs_[i] = static_cast<Limb>(carry);
            carry >>= 64;
        }
        return *this;
    }

    std::vector<Limb> limbs_;
};

}  // namespace polycheck::scan
