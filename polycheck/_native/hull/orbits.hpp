// The table of the facets that a search knows, with one entry for each orbit.
//
// A facet is looked up by its least image under the group (see group.hpp). Hashes only narrow the
// lookup, and sets are compared in full. An orbit is *open* until all its neighbors are known, and
// then *closed*. An open orbit is *waiting*, or *taken* by a thread that is exploring it. The table
// notes when each orbit was closed, so that a long computation can refer to the state at its start
// while other threads go on.
#pragma once

#include <atomic>
#include <deque>
#include <limits>
#include <mutex>
#include <set>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "hull/group.hpp"

namespace polycheck::hull {

// Hashes an array or a vector of integers by its bytes.
struct BytesHash {
    std::size_t operator()(const auto& items) const {
        const auto* bytes = reinterpret_cast<const char*>(items.data());
        return std::hash<std::string_view>{}({bytes, items.size() * sizeof(items[0])});
    }
};

// The moment at which a facet was closed, on a clock that counts closings.
using Moment = std::uint32_t;
constexpr Moment from_the_start = 0, never = std::numeric_limits<Moment>::max();

struct Orbit {
    Orbit(Indices tight, std::int64_t size, Moment closed)
        : tight(std::move(tight)), size(size), closed(closed) {}

    const Indices tight;  // The points of a least member, in no particular order.
    const std::int64_t size;
    std::atomic<Moment> closed;
};

// Any number of threads may use a table at once.
class OrbitTable {
public:
    explicit OrbitTable(const Group& group) : group_(group) {}

    struct Totals {
        std::size_t orbits = 0, open_orbits = 0;
        __int128 facets = 0, open_facets = 0;
    };

    struct Snapshot {
        Moment now;
        std::vector<const Orbit*> open;  // Those with the most tight points come first.
    };

    // Returns the orbit of the facet with these points, and adds it if it is new. A new orbit
    // counts as closed from the start if `inherited()` returns true.
    template <class Inherited>
    const Orbit& record(const Indices& tight, Inherited inherited, Effort& effort) {
        const auto images = group_.least(tight, effort);
        const auto key = std::uint64_t{images.hash} << 16 | tight.size();
        std::unique_lock lock(mutex_);
        if (const auto* known = find(key, images)) return *known;
        lock.unlock();  // Spending effort polls, and a poll may ask this table for its totals.
        auto member = images[0];
        const auto size = group_.orbit_size(member, effort);
        const auto closed = inherited() ? from_the_start : never;
        lock.lock();
        if (const auto* known = find(key, images)) return *known;
        return append(key, std::move(member), size, closed);
    }

    // Returns the orbit that was remembered for a normal, or null. This cache pays because most
    // ridges lead to the same few large facets, which take the longest to look up.
    const Orbit* recall(const Row& normal) const {
        const std::lock_guard lock(mutex_);
        const auto found = recent_.find(normal);
        return found == recent_.end() ? nullptr : found->second;
    }

    void remember(const Row& normal, const Orbit& orbit) {
        const std::lock_guard lock(mutex_);
        if (recent_.size() == max_remembered) recent_.clear();
        recent_.emplace(normal, &orbit);
    }

    // Takes the waiting orbit with the fewest tight points, if there is any, and returns its id.
    std::optional<std::uint32_t> take() {
        const std::lock_guard lock(mutex_);
        if (waiting_.empty()) return std::nullopt;
        return taken_.insert(waiting_.extract(waiting_.begin())).position->second;
    }

    // Lets a taken orbit wait again.
    void release(std::uint32_t id) {
        const std::lock_guard lock(mutex_);
        waiting_.insert(taken_.extract(place(id)));
    }

    // Closes an orbit if it is taken.
    void close(std::uint32_t id) {
        const std::lock_guard lock(mutex_);
        if (!taken_.erase(place(id))) return;
        orbits_[id].closed = ++now_;
        --totals_.open_orbits, totals_.open_facets -= orbits_[id].size;
    }

    bool has_waiting_below(std::size_t tight_points) const {
        const std::lock_guard lock(mutex_);
        return !waiting_.empty() && waiting_.begin()->first < tight_points;
    }

    Snapshot snapshot() const {
        const std::lock_guard lock(mutex_);
        std::vector<Place> places;
        std::ranges::merge(waiting_, taken_, std::back_inserter(places));
        Snapshot result{now_, {}};
        for (auto i = places.size(); i-- > 0;) result.open.push_back(&orbits_[places[i].second]);
        return result;
    }

    const Orbit& orbit(std::size_t id) const {
        const std::lock_guard lock(mutex_);
        return orbits_.at(id);
    }

    std::vector<std::uint32_t> closed_orbits() const {
        const std::lock_guard lock(mutex_);
        std::vector<std::uint32_t> ids;
        for (std::uint32_t id = 0; id < orbits_.size(); ++id)
            if (orbits_[id].closed != never) ids.push_back(id);
        return ids;
    }

    Totals totals() const {
        const std::lock_guard lock(mutex_);
        return totals_;
    }

private:
    static constexpr std::size_t max_remembered = 60'000;

    // An orbit's place in the queue, which is its number of tight points and then its id.
    using Place = std::pair<std::uint32_t, std::uint32_t>;

    Place place(std::uint32_t id) const { return {orbits_.at(id).tight.size(), id}; }

    const Orbit* find(std::uint64_t key, const LeastImages& images) const {
        const auto [first, last] = by_hash_.equal_range(key);
        for (auto entry = first; entry != last; ++entry) {
            const auto& orbit = orbits_[entry->second];
            if (images.find(marks(orbit.tight, group_.degree))) return &orbit;
        }
        return nullptr;
    }

    const Orbit& append(std::uint64_t key, Indices tight, std::int64_t size, Moment closed) {
        const auto id = static_cast<std::uint32_t>(orbits_.size());
        const auto& added = orbits_.emplace_back(std::move(tight), size, closed);
        by_hash_.emplace(key, id);
        ++totals_.orbits, totals_.facets += added.size;
        if (added.closed == never) {
            waiting_.insert(place(id));
            ++totals_.open_orbits, totals_.open_facets += added.size;
        }
        return added;
    }

    const Group& group_;
    mutable std::mutex mutex_;
    std::deque<Orbit> orbits_;  // A deque keeps references valid.
    std::unordered_multimap<std::uint64_t, std::uint32_t> by_hash_;
    std::unordered_map<Row, const Orbit*, BytesHash> recent_;
    std::set<Place> waiting_, taken_;
    Moment now_ = from_the_start;
    Totals totals_;
};

}  // namespace polycheck::hull
