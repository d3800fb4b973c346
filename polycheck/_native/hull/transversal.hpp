// One link of a chain of permutation groups.
//
// A transversal holds one element from each coset of the next, smaller group of the chain. Its main
// job is to hash the images of a set of points under all its elements at once. The hash of a set is
// a sum over its points, and a point's term depends only on its orbit under the next group. So the
// later links of the chain cannot change a hash that this link has chosen.
#pragma once

#include "hull/algebra.hpp"

namespace polycheck::hull {

using Marks = std::vector<char>;  // A set of points, as a flag for each point.

class Transversal {
public:
    // The image of a point under an element is images[point * size + element]. For each point,
    // `orbit_of` has the least point of its orbit under the next group.
    Transversal(Indices images, const Indices& orbit_of)
        : size_(images.size() / orbit_of.size()), images_(std::move(images)),
          weights_(images_.size()) {
        std::ranges::transform(images_, weights_.begin(),
                               [&](auto point) { return scramble(orbit_of[point]); });
    }

    std::size_t size() const { return size_; }

    std::uint16_t image(std::size_t point, std::size_t element) const {
        return images_[point * size_ + element];
    }

    // Returns the image of each point of a set, in the order of the set.
    Indices image(const Indices& set, std::size_t element) const {
        Indices result(set.size());
        std::ranges::transform(set, result.begin(), [&](auto p) { return image(p, element); });
        return result;
    }

    bool maps_into(const Indices& set, std::size_t element, const Marks& marked) const {
        return std::ranges::all_of(set, [&](auto point) { return marked[image(point, element)]; });
    }

    // Returns a hash of the set's image under each element.
    std::vector<std::uint32_t> hashes(const Indices& set, Effort& effort) const {
        std::vector<std::uint32_t> sums(size_);
        for (const auto point : set) {
            const auto* weights = &weights_[point * size_];
            for (std::size_t g = 0; g < sums.size(); ++g) sums[g] += weights[g];
        }
        effort.spend(300 + set.size() * (4 + size_ / 6));
        return sums;
    }

    static std::uint32_t scramble(std::uint64_t x) {
        x = (x + 1) * 0x9e3779b97f4a7c15;
        x = (x ^ x >> 29) * 0xbf58476d1ce4e5b9;
        return (x ^ x >> 32) * 0x94d049bb133111eb >> 32;
    }

private:
    std::size_t size_;
    Indices images_;
    std::vector<std::uint32_t> weights_;  // For each of `images_`, its term in a hash.
};

}  // namespace polycheck::hull
