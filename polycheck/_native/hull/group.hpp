// A permutation group on the points, of any order, and its action on sets of points.
//
// The group is kept as a chain of subgroups. Each element is, in exactly one way, a member of the
// first transversal, followed by one of the second, and so on. A group that is listed in full is a
// chain of one link.
//
// To recognize the orbit of a set, we apply the links in turn, and keep after each only the images
// with the least hash. What remains at the end depends on the orbit alone, and is called a *least
// set*. The stabilizer of a least set, and with it the size of its orbit, can be found one link at
// a time.
#pragma once

#include <unordered_map>

#include "hull/transversal.hpp"

namespace polycheck::hull {

struct OrbitTooLarge : std::length_error {
    OrbitTooLarge() : std::length_error("an orbit has 2^63 facets or more, too many to count") {}
};

// Returns the flags of a set, among `degree` points.
inline Marks marks(const Indices& set, std::size_t degree) {
    Marks marked(degree);
    for (const auto point : set) marked[point] = true;
    return marked;
}

// A collection of sets of one size, in which each set is kept once, whatever its order.
class DistinctSets {
public:
    explicit DistinctSets(std::size_t degree) : marked_(degree) {}

    void insert(Indices set) {
        std::uint32_t hash = 0;
        for (const auto point : set) hash += Transversal::scramble(point), marked_[point] = true;
        const auto [first, last] = by_hash_.equal_range(hash);
        const bool known = std::any_of(first, last, [&](const auto& entry) {
            return std::ranges::all_of(sets[entry.second], [&](auto p) { return marked_[p]; });
        });
        for (const auto point : set) marked_[point] = false;
        if (known) return;
        by_hash_.emplace(hash, sets.size());
        sets.push_back(std::move(set));
    }

    std::vector<Indices> sets;

private:
    Marks marked_;
    std::unordered_multimap<std::uint32_t, std::size_t> by_hash_;
};

// Among the images of some sets under one transversal, those that tie for the least hash.
class LeastImages {
public:
    LeastImages(const Transversal& link, std::vector<Indices> sets, Effort& effort)
        : link_(&link), sets_(std::move(sets)) {
        for (std::size_t i = 0; i < sets_.size(); ++i) {
            const auto sums = link.hashes(sets_[i], effort);
            if (const auto least = std::ranges::min(sums); least < hash)
                hash = least, ties_.clear();
            for (std::size_t g = 0; g < sums.size(); ++g)
                if (sums[g] == hash) ties_.emplace_back(i, g);
        }
    }

    std::uint32_t hash = UINT32_MAX;

    std::size_t size() const { return ties_.size(); }

    Indices operator[](std::size_t tie) const {
        return link_->image(sets_[ties_[tie].first], ties_[tie].second);
    }

    // Returns the number of a tied image that equals the marked set, if there is one.
    std::optional<std::size_t> find(const Marks& marked) const {
        for (std::size_t tie = 0; tie < ties_.size(); ++tie)
            if (link_->maps_into(sets_[ties_[tie].first], ties_[tie].second, marked)) return tie;
        return std::nullopt;
    }

private:
    const Transversal* link_;
    std::vector<Indices> sets_;
    // Each tie is the position of a set and that of an element.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> ties_;
};

class Group {
public:
    // Each link is given as for a `Transversal`. The group acts on `degree` points.
    Group(std::size_t degree, std::vector<Indices> links) : degree(degree) {
        Indices orbit_of = positions(degree, [](auto) { return true; });
        for (auto images = links.rbegin(); images != links.rend(); ++images) {
            const auto& link = links_.emplace_back(std::move(*images), orbit_of);
            Indices wider = orbit_of;
            for (std::size_t point = 0; point < degree; ++point)
                for (std::size_t g = 0; g < link.size(); ++g)
                    wider[point] = std::min(wider[point], orbit_of[link.image(point, g)]);
            orbit_of = std::move(wider);
        }
        std::ranges::reverse(links_);
    }

    const std::size_t degree;

    // Returns the least images of a set under the subgroup that starts at link `first`. They depend
    // on the set's orbit alone, and unless hashes collide they are all the same set.
    LeastImages least(const Indices& set, Effort& effort, std::size_t first = 0) const {
        LeastImages best(links_[first], {set}, effort);
        for (auto next = first + 1; next < links_.size(); ++next) {
            DistinctSets images(degree);
            for (std::size_t tie = 0; tie < best.size(); ++tie) images.insert(best[tie]);
            effort.spend(best.size() * (50 + 4 * set.size()));
            if (images.sets.size() > max_ties) {
                DistinctSets fewer(degree);
                for (auto& image : images.sets)
                    fewer.insert(greedy_image(std::move(image), next, effort));
                images = std::move(fewer);
            }
            best = LeastImages(links_[next], std::move(images.sets), effort);
        }
        return best;
    }

    // Returns the size of the orbit of a least set.
    std::int64_t orbit_size(const Indices& set, Effort& effort) const {
        __int128 size = 1;
        for (auto link = links_.size(); link-- > 0;) {
            size = size * links_[link].size() / fixing(set, link, effort).size();
            if (size > INT64_MAX) throw OrbitTooLarge();
        }
        return static_cast<std::int64_t>(size);
    }

    // Returns each image of a set once, with its points in the order of the set.
    std::vector<Indices> orbit(const Indices& set, Effort& effort) const {
        std::vector<Indices> found{set};
        for (const auto& link : links_) {
            DistinctSets images(degree);
            for (const auto& member : found) {
                for (const auto g : distinct_on(member, link, effort))
                    images.insert(link.image(member, g));
                effort.spend(2 * link.size() * set.size());
            }
            found = std::move(images.sets);
        }
        return found;
    }

    // Returns the stabilizer of a least set whose points ascend, as a group on the positions in it.
    Group stabilizer(const Indices& set, Effort& effort) const {
        Indices position(degree);
        for (std::size_t i = 0; i < set.size(); ++i) position[set[i]] = i;
        std::vector<Indices> links;
        for (std::size_t link = 0; link < links_.size(); ++link) {
            const auto elements = fixing(set, link, effort);
            if (elements.size() == 1 && !(links.empty() && link + 1 == links_.size())) continue;
            auto& images = links.emplace_back();
            for (std::size_t i = 0; i < set.size(); ++i)
                for (const auto& element : elements) images.push_back(position[element[i]]);
        }
        return {set.size(), std::move(links)};
    }

private:
    // More tied images than this are probably images of each other under the later links, and their
    // number would multiply at each link. So they are first merged by `greedy_image`.
    static constexpr std::size_t max_ties = 16;

    // Returns elements of a link that give every image of a set, without most of the repeats.
    std::vector<std::size_t> distinct_on(const Indices& set, const Transversal& link,
                                         Effort& effort) const {
        const auto sums = link.hashes(set, effort);
        std::unordered_map<std::uint32_t, Marks> firsts;
        std::vector<std::size_t> elements;
        for (std::size_t g = 0; g < link.size(); ++g) {
            auto& first = firsts[sums[g]];
            if (first.empty())
                first = marks(link.image(set, g), degree);
            else if (link.maps_into(set, g, first))
                continue;
            elements.push_back(g);
        }
        return elements;
    }

    // Returns one image of a set under the subgroup that starts at link `first`, by taking the
    // first least hash at each link. Sets of one orbit tend to get the same image.
    Indices greedy_image(Indices set, std::size_t first, Effort& effort) const {
        for (auto link = links_.begin() + first; link != links_.end(); ++link) {
            const auto sums = link->hashes(set, effort);
            set = link->image(set, std::ranges::min_element(sums) - sums.begin());
        }
        return set;
    }

    // Returns one link of the stabilizer of a least set. From each coset that has an element which
    // maps the set to itself, it takes one such element, written as the images of the set's points.
    std::vector<Indices> fixing(const Indices& set, std::size_t link, Effort& effort) const {
        const auto marked = marks(set, degree);
        const auto is_set = [&](const Indices& image) {
            return std::ranges::all_of(image, [&](auto point) { return marked[point]; });
        };
        const LeastImages images(links_[link], {set}, effort);
        std::vector<Indices> elements;
        for (std::size_t tie = 0; tie < images.size(); ++tie) {
            auto image = greedy_image(images[tie], link + 1, effort);
            if (!is_set(image) && link + 1 < links_.size()) {
                const auto further = least(image, effort, link + 1);
                if (const auto found = further.find(marked)) image = further[*found];
            }
            if (is_set(image)) elements.push_back(std::move(image));
        }
        return elements;
    }

    std::vector<Transversal> links_;
};

}  // namespace polycheck::hull
