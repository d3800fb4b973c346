// Exhaustive search for an equitable k-coloring, one class at a time.
//
// Given all stable sets of the right sizes (stable_sets.hpp), the task is to partition the vertices
// into n mod k large sets and as many small ones as make k. A set is *live* at a node if it may
// still become a class. The search picks a live set, and either makes it a class or drops it.
//
// A linear relaxation in floating point (simplex.hpp) suggests which set to pick, and a weight for
// each vertex. Nodes and sets are ruled out only by a test in integers that is valid for any
// weights, so rounding errors cannot change the answer.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "poll.hpp"
#include "search/simplex.hpp"
#include "search/stable_sets.hpp"

namespace polycheck::search {

class PartitionSearch {
public:
    // The relaxation is solved while more than `plain_classes` classes remain to be chosen.
    PartitionSearch(std::shared_ptr<const StableSets> sets, int plain_classes)
        : sets_(sets), plain_classes_(plain_classes) {
        if (!sets->complete) throw std::invalid_argument("the list of stable sets is incomplete");
        const int large = sets->sizes.large_classes;
        Node root{{}, {}, full_set(sets->n), {sets->k - large, large}, Simplex(sets->n)};
        for (int set = 0; set < sets->count(); ++set) root.live.push_back(set);
        open_.push_back(std::move(root));
    }

    Outcome advance(Work work, Poll& poll) {
        for (work_ += work; !open_.empty(); ++nodes_) {
            Node& node = open_.back();
            if (int(node.chosen.size()) == sets_->k) return Outcome::found;
            if (work_ <= 0) return Outcome::open;
            node.live.size() > 1000 ? poll.check() : poll.tick();
            const int set = choose_set(node, poll);
            if (set < 0) {
                open_.pop_back();
                continue;
            }
            Node child = with_class(node, set);
            node.live.erase(std::lower_bound(node.live.begin(), node.live.end(), set));
            open_.push_back(std::move(child));
        }
        return Outcome::exhausted;
    }

    // Hands part of the oldest node with a choice over to a new search: every second set that
    // could be the class of one vertex.
    std::optional<PartitionSearch> split() {
        for (Node& node : open_) {
            const int v = scarcest_vertex(node);
            if (v < 0 || coverage_[v] < 2) continue;
            Node half = node;
            bool odd = false;
            const auto drop = [&](int set) { return has(sets_->bits(set), v) && (odd = !odd); };
            std::erase_if(half.live, drop);
            odd = true;
            std::erase_if(node.live, drop);
            return PartitionSearch(sets_, plain_classes_, std::move(half));
        }
        return std::nullopt;
    }

    std::vector<int> coloring() const {
        std::vector<int> colors(sets_->n, -1);
        if (open_.empty()) return colors;
        int color = 0;
        for (const int set : open_.back().chosen) {
            for (const int v : sets_->members(set)) colors[v] = color;
            ++color;
        }
        return colors;
    }

    std::int64_t nodes() const { return nodes_; }

private:
    // A node stands for the partitions that extend `chosen` by sets from `live`.
    struct Node {
        std::vector<int> chosen, live;  // The live sets ascend, and hold only uncovered vertices.
        std::vector<Word> uncovered;
        int wanted[2];  // The numbers of small and of large classes still to choose.
        std::optional<Simplex> relaxation;
        int vertex = -1;  // At a node without a relaxation, the vertex whose class is being chosen.
    };

    PartitionSearch(std::shared_ptr<const StableSets> sets, int plain_classes, Node root)
        : sets_(sets), plain_classes_(plain_classes) {
        open_.push_back(std::move(root));
    }

    // Returns a live set to branch on, or -1 if the node holds no partition.
    int choose_set(Node& node, Poll& poll) {
        const int classes = node.wanted[0] + node.wanted[1];
        if (node.vertex < 0) work_ -= 2 * sets_->n + Work(node.live.size()) * sets_->sizes.largest;
        if (classes <= plain_classes_) {
            if (node.vertex < 0 && (node.vertex = scarcest_vertex(node)) < 0) return -1;
            return first_set_with(node, node.vertex);
        }
        if (scarcest_vertex(node) < 0) return -1;
        const auto weights =
            node.relaxation->solve(*sets_, node.live, node.uncovered.data(), classes, work_, poll);
        if (!drop_light_sets(node, to_integers(weights))) return -1;
        const int v = scarcest_vertex(node);
        return v < 0 ? -1 : favored_set(node, first_set_with(node, v));
    }

    // Returns a live set that has a high value in the relaxation, and vertices that few other sets
    // cover. If no live set has a positive value, it returns `best`.
    int favored_set(const Node& node, int best) const {
        double best_score = 0;
        node.relaxation->for_each_basic([&](int set, double value) {
            if (!std::binary_search(node.live.begin(), node.live.end(), set)) return;
            double score = 0;
            for (const int v : sets_->members(set)) score += value / coverage_[v];
            if (score > best_score) best = set, best_score = score;
        });
        return best;
    }

    // Drops the sets that are too light to be classes, and returns false if the node has no
    // partition.
    //
    // This test is exact for any weights. The remaining classes together weigh as much as the
    // uncovered vertices, and none outweighs the heaviest live set of its size. The amounts by
    // which the classes fall short of those heaviest sets therefore add up to `slack`, so none of
    // them exceeds it.
    bool drop_light_sets(Node& node, const std::vector<std::int64_t>& weights) {
        constexpr auto none = std::numeric_limits<std::int64_t>::min();
        std::int64_t heaviest[2] = {none, none}, slack = 0;
        for (const int set : node.live) {
            auto& record = heaviest[sets_->is_large(set)];
            record = std::max(record, sets_->weigh(set, weights.data()));
        }
        for (const int large : {0, 1}) {
            if (node.wanted[large] == 0) continue;
            if (heaviest[large] == none) return false;
            slack += node.wanted[large] * heaviest[large];
        }
        for_each_member(node.uncovered.data(), sets_->words, [&](int v) { slack -= weights[v]; });
        std::erase_if(node.live, [&](int set) {
            return heaviest[sets_->is_large(set)] - sets_->weigh(set, weights.data()) > slack;
        });
        work_ -= 2 * Work(node.live.size()) * sets_->sizes.largest;
        return slack >= 0;
    }

    // Scales the weights to integers of at most 2^40, so that a sum over all vertices fits in 64
    // bits. The last weight is that of the padding, and stays zero.
    static std::vector<std::int64_t> to_integers(const std::vector<double>& weights) {
        double largest = 1e-9;
        for (const double weight : weights) largest = std::max(largest, std::abs(weight));
        std::vector<std::int64_t> integers(weights.size());
        for (std::size_t v = 0; v + 1 < weights.size(); ++v)
            if (std::isfinite(weights[v]))
                integers[v] = std::llround(weights[v] / largest * 0x1p40);
        return integers;
    }

    // Returns the uncovered vertex that is in the fewest live sets, or -1 if some vertex is in
    // none.
    int scarcest_vertex(const Node& node) {
        coverage_.assign(sets_->n, 0);
        for (const int set : node.live)
            for (const int v : sets_->members(set)) ++coverage_[v];
        int best = -1;
        for_each_member(node.uncovered.data(), sets_->words, [&](int v) {
            if (best < 0 || coverage_[v] < coverage_[best]) best = v;
        });
        return best >= 0 && coverage_[best] > 0 ? best : -1;
    }

    int first_set_with(const Node& node, int v) const {
        for (const int set : node.live)
            if (has(sets_->bits(set), v)) return set;
        return -1;
    }

    // Returns the child of a node in which this set is a class.
    Node with_class(const Node& node, int set) {
        Node child{node.chosen, {}, node.uncovered, {node.wanted[0], node.wanted[1]}, {}};
        child.chosen.push_back(set);
        --child.wanted[sets_->is_large(set)];
        const Word* taken = sets_->bits(set);
        for (int i = 0; i < sets_->words; ++i) child.uncovered[i] &= ~taken[i];
        child.live.resize(node.live.size());
        std::size_t kept = 0;
        for (const int other : node.live) {
            Word shared = 0;
            for (int i = 0; i < sets_->words; ++i) shared |= taken[i] & sets_->bits(other)[i];
            child.live[kept] = other;
            kept += !shared & (child.wanted[sets_->is_large(other)] > 0);
        }
        child.live.resize(kept);
        if (child.wanted[0] + child.wanted[1] > plain_classes_) child.relaxation = node.relaxation;
        work_ -= 150 + Work(node.live.size()) * (1 + sets_->words);
        return child;
    }

    std::shared_ptr<const StableSets> sets_;
    int plain_classes_;
    std::vector<Node> open_;
    std::vector<int> coverage_;  // How many live sets hold each vertex, at the latest count.
    // The work that is left. A long relaxation runs up a debt, which the next calls pay off.
    Work work_ = 0;
    std::int64_t nodes_ = 0;
};

}  // namespace polycheck::search
