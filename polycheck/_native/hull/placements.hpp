// The ways in which one set of points can meet the images of another under a group.
//
// Before the search recurses into a facet F, it needs the intersection of F with every open facet,
// but it knows only one facet U of each open orbit. Up to the stabilizer of F, intersecting F with
// each image of U is the same as intersecting each image of F with U. So the images of F are listed
// once, and laid over one U after another.
#pragma once

#include "hull/group.hpp"

namespace polycheck::hull {

class Placements {
public:
    // The limit on the number of images times the number of points, which the caller must check.
    static constexpr std::size_t max_entries = 1 << 25;

    Placements(const Group& group, const Indices& set, Effort& effort)
        : degree_(group.degree), images_(group.orbit(set, effort)),
          covers_(degree_ * images_.size()) {
        for (std::size_t k = 0; k < images_.size(); ++k)
            for (const auto point : images_[k]) covers_[point * images_.size() + k] = 1;
    }

    // Visits each intersection of `other` with an image of the set that has at least `least`
    // points. The intersection is given as positions in the set.
    void for_each_overlap(const Indices& other, std::size_t least, auto visit,
                          Effort& effort) const {
        std::vector<std::uint16_t> counts(images_.size());
        for (const auto point : other) {
            const auto* covers = &covers_[point * counts.size()];
            for (std::size_t k = 0; k < counts.size(); ++k) counts[k] += covers[k];
        }
        effort.spend(100 + other.size() * (2 + counts.size() / 8));
        const auto marked = marks(other, degree_);
        for (std::size_t k = 0; k < counts.size(); ++k) {
            if (counts[k] < least) continue;
            const auto& image = images_[k];
            visit(positions(image.size(), [&](auto i) { return marked[image[i]]; }));
            effort.spend(2 * image.size());
        }
    }

private:
    std::size_t degree_;
    std::vector<Indices> images_;
    // The entry at point * images_.size() + k is 1 if image k contains the point.
    std::vector<std::uint16_t> covers_;
};

}  // namespace polycheck::hull
