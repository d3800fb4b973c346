// Exhaustive search for a k-coloring, one vertex at a time, in the manner of DSatur.
//
// The search branches on a vertex with the fewest colors left, and tries the smallest class first.
// It tries only one empty class, and does not repeat for a twin what failed for a vertex. A class
// stops taking vertices at ⌈n/k⌉, and at ⌊n/k⌋ once n mod k classes are larger than that. These
// capacities add up to n, so a complete assignment is equitable and uses every color. Without
// `equitable`, the search is for any proper coloring with at most k colors.
//
// The stack is explicit, so that the search can pause, and can hand a part of its tree to another
// thread.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "poll.hpp"
#include "search/graph.hpp"

namespace polycheck::search {

class DsaturSearch {
public:
    // The i-th vertex of `clique` takes color i. Any coloring can be renamed so, and so none is
    // lost.
    DsaturSearch(std::shared_ptr<const Graph> graph, int k, std::vector<int> clique, bool equitable)
        : graph_(graph), k_(k), sizes_(graph->n, k), equitable_(equitable),
          clique_(std::move(clique)), twins_(twin_sets(*graph)),
          uncolored_(full_set(graph->n)), size_(k),
          saved_(std::size_t(graph->n) * graph->words), tied_(graph->words),
          candidates_(std::size_t(k) * graph->words), accepting_(k) {
        require_clique();
        for (int c = 0; c < k; ++c)
            allowed_.insert(allowed_.end(), uncolored_.begin(), uncolored_.end());
        if (int(clique_.size()) > k) outcome_ = Outcome::exhausted;
    }

    Outcome advance(Work work, Poll& poll) {
        switch (graph_->words) {
            case 1: return run<1>(work, poll);
            case 2: return run<2>(work, poll);
            default: return run<0>(work, poll);
        }
    }

    // Hands the untried colors of the earliest undecided vertex over to a new search.
    std::optional<DsaturSearch> split() {
        const auto untried = [](const Level& level) { return level.next < level.end; };
        const auto level = std::find_if(levels_.begin(), levels_.end(), untried);
        if (outcome_ != Outcome::open || level == levels_.end()) return std::nullopt;
        DsaturSearch other = *this;
        for (std::size_t i = level - levels_.begin() + 1; i < levels_.size(); ++i)
            other.levels_[i].next = other.levels_[i].end;
        level->next = level->end;
        other.nodes_ = 0;
        other.next_branch<0>();
        return other;
    }

    std::vector<int> coloring() const {
        std::vector<int> colors(graph_->n, -1);
        for (const Level& level : levels_) colors[level.vertex] = level.color;
        return colors;
    }

    std::int64_t nodes() const { return nodes_; }

private:
    // A vertex that was branched on. Its untried colors are choices_[next..end).
    struct Level {
        int vertex, color, next, end;
    };

    // `Words` is the length of a bit set, so that short loops unroll, or 0 for any length.
    template <int Words>
    int words() const {
        return Words ? Words : graph_->words;
    }

    template <int Words>
    Outcome run(Work work, Poll& poll) {
        for (work_ = work; outcome_ == Outcome::open && work_ > 0; ++nodes_) {
            Words ? poll.tick() : poll.check();
            if (int(levels_.size()) == graph_->n) return outcome_ = Outcome::found;
            branch<Words>();
            if (!next_branch<Words>()) outcome_ = Outcome::exhausted;
        }
        return outcome_;
    }

    // Adds a level for the next vertex, unless the partial coloring cannot be completed.
    template <int Words>
    void branch() {
        const int depth = int(levels_.size()), w = words<Words>();
        const int first = depth ? levels_.back().end : 0;
        choices_.resize(first);
        work_ -= 60 + 4 * used_ * w;
        if (depth < int(clique_.size())) {
            choices_.push_back(depth);
            return levels_.push_back({clique_[depth], -1, first, first + 1});
        }
        if (!collect_candidates<Words>()) return;
        const int v = most_constrained<Words>();
        for (int i = 0; i < accepting_count_; ++i)
            if (has(&candidates_[i * w], v)) choices_.push_back(accepting_[i]);
        if (used_ < k_) choices_.push_back(used_);  // Empty classes are interchangeable.
        if (int(choices_.size()) == first) return;
        std::sort(choices_.begin() + first, choices_.end(),
                  [&](int a, int b) { return std::pair(size_[a], a) < std::pair(size_[b], b); });
        levels_.push_back({v, -1, first, int(choices_.size())});
    }

    // Lists the used classes with room, and the uncolored vertices that each can take. Returns
    // false if a class cannot reach ⌊n/k⌋, or fewer than n mod k classes can exceed it.
    template <int Words>
    bool collect_candidates() {
        const int w = words<Words>();
        const int capacity =
            equitable_ ? sizes_.small + (large_ < sizes_.large_classes) : graph_->n;
        int can_be_large = k_ - used_;
        accepting_count_ = 0;
        for (int c = 0; c < used_; ++c) {
            Word* candidates = &candidates_[accepting_count_ * w];
            for (int i = 0; i < w; ++i) candidates[i] = allowed_[c * w + i] & uncolored_[i];
            const int reach = size_[c] + count(candidates, w);
            if (equitable_ && reach < sizes_.small) return false;
            can_be_large += reach > sizes_.small;
            accepting_[accepting_count_] = c;
            accepting_count_ += size_[c] < capacity;
        }
        return !equitable_ || can_be_large >= sizes_.large_classes;
    }

    // Returns a vertex with the fewest colors left. Ties go to the one that competes most with its
    // neighbors for those colors.
    template <int Words>
    int most_constrained() {
        const int choices = find_tied<Words>() + (used_ < k_);
        int best = -1, best_score = -1;
        for_each_member(tied_.data(), words<Words>(), [&](int v) {
            const int score = choices > 1 ? rivalry<Words>(v) : choices * open_degree<Words>(v);
            if (score > best_score) best = v, best_score = score;
        });
        return best;
    }

    // Returns the number of uncolored neighbors.
    template <int Words>
    int open_degree(int v) {
        const Word* neighbors = graph_->neighbors(v);
        int degree = 0;
        for (int i = 0; i < words<Words>(); ++i)
            degree += std::popcount(neighbors[i] & uncolored_[i]);
        work_ -= 3 + words<Words>();
        return degree;
    }

    // Returns a score for the uncolored neighbors that could take one of v's colors. Those that
    // have as few colors left as v count five times.
    template <int Words>
    int rivalry(int v) {
        const int w = words<Words>();
        int score = 0;
        for (int c = 0; c < accepting_count_; ++c) {
            const Word* candidates = &candidates_[c * w];
            if (!has(candidates, v)) continue;
            for (int i = 0; i < w; ++i) {
                const Word rivals = graph_->neighbors(v)[i] & candidates[i];
                score += std::popcount(rivals) + 4 * std::popcount(rivals & tied_[i]);
            }
            work_ -= 2 * w;
        }
        work_ -= accepting_count_;
        return 2 * score + open_degree<Words>(v);
    }

    // Sets `tied_` to the uncolored vertices that the fewest used classes can take, and returns
    // that number of classes. It counts for 64 vertices at once, with one word for each binary
    // digit of their counts.
    template <int Words>
    int find_tied() {
        const int w = words<Words>(), places = std::bit_width(unsigned(accepting_count_));
        int fewest = k_ + 1;
        for (int i = 0; i < w; ++i) {
            Word digits[16], tied = uncolored_[i];
            tied_[i] = 0;
            if (!tied) continue;
            Word ones = 0, twos = 0, fours = 0;
            std::fill(digits + 3, digits + std::max(places, 3), 0);
            for (int c = 0; c < accepting_count_; ++c) {
                Word carry = candidates_[c * w + i];
                const auto add = [&](Word& digit) { carry &= ~(digit ^= carry); };
                add(ones), add(twos), add(fours);
                for (int place = 3; place < places; ++place) add(digits[place]);
            }
            digits[0] = ones, digits[1] = twos, digits[2] = fours;
            int least = 0;
            for (int place = places - 1; place >= 0; --place) {
                const Word zeros = tied & ~digits[place];
                least = 2 * least + !zeros;
                if (zeros) tied = zeros;
            }
            if (least < fewest) std::fill_n(tied_.begin(), i, 0), fewest = least;
            if (least == fewest) tied_[i] = tied;
        }
        return fewest;
    }

    // Undoes the latest choice, and moves to the next untried color of the deepest level that has
    // one. Returns false if no level has.
    template <int Words>
    bool next_branch() {
        const int w = words<Words>();
        for (; !levels_.empty(); levels_.pop_back()) {
            Level& level = levels_.back();
            Word* saved = &saved_[(levels_.size() - 1) * w];
            if (const int c = level.color; c >= 0) {
                for (int i = 0; i < w; ++i) allowed_[c * w + i] = saved[i];
                insert(uncolored_.data(), level.vertex);
                large_ -= --size_[c] == sizes_.small;
                used_ -= size_[c] == 0;
                if (!twins_[level.vertex].empty()) update_twins(level);
            }
            if (level.next == level.end) continue;
            const int c = level.color = choices_[level.next++];
            for (int i = 0; i < w; ++i) {
                saved[i] = allowed_[c * w + i];
                allowed_[c * w + i] &= ~graph_->neighbors(level.vertex)[i];
            }
            erase(uncolored_.data(), level.vertex);
            used_ += size_[c] == 0;
            large_ += size_[c]++ == sizes_.small;
            return true;
        }
        return false;
    }

    // Once a vertex has been tried in a used class, trying an uncolored twin there would repeat
    // that work with the two exchanged. So this bars the twins from that class, until the level
    // ends.
    void update_twins(const Level& level) {
        const int w = graph_->words;
        const auto& twins = twins_[level.vertex];
        if (level.next < level.end) {
            if (size_[level.color] > 0)
                for (int i = 0; i < w; ++i)
                    allowed_[level.color * w + i] &= ~(twins[i] & uncolored_[i]);
            return;
        }
        const int first = levels_.size() > 1 ? levels_.end()[-2].end : 0;
        for (int choice = first; choice < level.end; ++choice)
            for (int i = 0; i < w; ++i)
                allowed_[choices_[choice] * w + i] |= twins[i] & uncolored_[i];
    }

    void require_clique() const {
        for (std::size_t i = 0; i < clique_.size(); ++i) {
            if (clique_[i] < 0 || clique_[i] >= graph_->n)
                throw std::invalid_argument("no such vertex");
            for (std::size_t j = 0; j < i; ++j)
                if (!graph_->row(clique_[i])[clique_[j]])
                    throw std::invalid_argument("not a clique");
        }
    }

    std::shared_ptr<const Graph> graph_;
    int k_;
    ClassSizes sizes_;
    bool equitable_;
    std::vector<int> clique_;
    std::vector<std::vector<Word>> twins_;

    std::vector<Word> uncolored_;
    std::vector<Word> allowed_;  // For each class, the vertices without a neighbor in it.
    std::vector<int> size_;
    // The numbers of classes that are not empty, and of those with more than ⌊n/k⌋ vertices.
    int used_ = 0, large_ = 0;

    std::vector<Level> levels_;
    std::vector<int> choices_;
    std::vector<Word> saved_;  // For each level, the set in allowed_ that it overwrote.

    // These describe the present node only. `accepting_` lists the used classes that have room, and
    // `candidates_` has for each of them the uncolored vertices that it can take.
    std::vector<Word> tied_, candidates_;
    std::vector<int> accepting_;
    int accepting_count_ = 0;

    Outcome outcome_ = Outcome::open;
    Work work_ = 0;
    std::int64_t nodes_ = 0;
};

}  // namespace polycheck::search
