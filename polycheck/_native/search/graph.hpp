// What the searches for cliques and colorings share: bit sets, a graph, class sizes and randomness.
//
// A set of vertices is an array of 64-bit words. The graph is stored both as such sets and as a
// matrix of bytes, because some loops intersect neighborhoods and others add up rows. A long search
// is *resumable*: its method `advance` does a given amount of work and returns an `Outcome`, so
// that Python can let several searches take turns.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <map>
#include <stdexcept>
#include <vector>

namespace polycheck::search {

using Word = std::uint64_t;

// Effort, in units of roughly a nanosecond. It is counted, not timed, so that runs repeat.
using Work = std::int64_t;

constexpr int max_vertices = 30'000;  // Counts of vertices are held in 16 bits.

inline int words_for(int bits) { return (bits + 63) / 64; }
inline bool has(const Word* set, int v) { return set[v >> 6] >> (v & 63) & 1; }
inline void insert(Word* set, int v) { set[v >> 6] |= Word{1} << (v & 63); }
inline void erase(Word* set, int v) { set[v >> 6] &= ~(Word{1} << (v & 63)); }

inline int count(const Word* set, int words) {
    int total = 0;
    for (int i = 0; i < words; ++i) total += std::popcount(set[i]);
    return total;
}

// Visits the members that one word of a set stands for. `index` is the word's position in the set.
template <class Visit>
void for_each_bit(Word word, int index, Visit visit) {
    for (; word; word &= word - 1) visit(64 * index + std::countr_zero(word));
}

template <class Visit>
void for_each_member(const Word* set, int words, Visit visit) {
    for (int i = 0; i < words; ++i) for_each_bit(set[i], i, visit);
}

inline std::vector<Word> full_set(int size) {
    std::vector<Word> set(words_for(size));
    for (int v = 0; v < size; ++v) insert(set.data(), v);
    return set;
}

class Graph {
public:
    // `matrix` is a symmetric n by n table with a false diagonal.
    Graph(const bool* matrix, int size)
        : n(size), words(words_for(n)), matrix_(matrix, matrix + std::size_t(n) * n),
          bits_(std::size_t(n) * words) {
        for (int u = 0; u < n; ++u) {
            if (row(u)[u]) throw std::invalid_argument("the graph has a loop");
            for (int v = 0; v < n; ++v)
                bits_[std::size_t(u) * words + v / 64] |= Word{row(u)[v]} << (v & 63);
        }
        for (int u = 0; u < n; ++u)
            for_each_member(neighbors(u), words, [&](int v) {
                if (!has(neighbors(v), u)) throw std::invalid_argument("the graph is directed");
            });
    }

    const std::uint8_t* row(int v) const { return &matrix_[std::size_t(v) * n]; }
    const Word* neighbors(int v) const { return &bits_[std::size_t(v) * words]; }
    int degree(int v) const { return count(neighbors(v), words); }

    const int n, words;  // The number of vertices, and the length of a set of them.

private:
    std::vector<std::uint8_t> matrix_;
    std::vector<Word> bits_;
};

// Two vertices are *twins* if they have the same neighbors apart from each other. This returns, for
// each vertex, the set of it and its twins, or an empty vector if it has no twin.
inline std::vector<std::vector<Word>> twin_sets(const Graph& graph) {
    std::vector<std::vector<Word>> twins(graph.n);
    for (const bool adjacent : {false, true}) {
        std::map<std::vector<Word>, std::vector<int>> groups;
        for (int v = 0; v < graph.n; ++v) {
            std::vector<Word> neighborhood(graph.neighbors(v), graph.neighbors(v) + graph.words);
            if (adjacent) insert(neighborhood.data(), v);
            groups[neighborhood].push_back(v);
        }
        for (const auto& [neighborhood, group] : groups) {
            if (group.size() < 2) continue;
            std::vector<Word> set(graph.words);
            for (const int v : group) insert(set.data(), v);
            for (const int v : group) twins[v] = set;
        }
    }
    return twins;
}

// An equitable k-coloring has `large_classes` classes of `small + 1` vertices, and the rest
// of `small`.
struct ClassSizes {
    ClassSizes(int n, int k) {
        if (k < 1 || k > n) throw std::invalid_argument("k must be between 1 and n");
        small = n / k;
        large_classes = n % k;
        largest = small + (large_classes > 0);
    }

    int small, large_classes, largest;
};

// What a resumable search knows so far: nothing yet, a coloring, or that there is none.
enum class Outcome { open, found, exhausted };

// The generator SplitMix64. The standard library's distributions differ between platforms, and a
// seeded run should not.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    // Returns a number in 0..bound-1.
    int below(int bound) {
        std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
        z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
        z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
        return int(((z ^ (z >> 31)) >> 32) * std::uint64_t(bound) >> 32);
    }

private:
    std::uint64_t state_;
};

}  // namespace polycheck::search
