// What the loops of the witness engine share: the colorings in question, and a linear form on them.
//
// The engine asks whether some coloring with k colors gives a form a value of at least zero
// (branching.hpp), and it walks among the colorings at which a form is zero (face.hpp). Both rest
// on one observation. Colors whose columns of coefficients are equal, which we call colors of one
// *kind*, can be exchanged without changing the value of the form.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <vector>

#include "search/graph.hpp"

namespace polycheck::witness {

using search::Random;
using search::Work;
using Value = __int128;           // The caller keeps the sum of a form's entries below 2^120.
using Colors = std::vector<int>;  // Each vertex's color, from 0.

constexpr int max_vertices = 256;

class VertexSet {
public:
    bool has(int v) const { return search::has(words_.data(), v); }
    void insert(int v) { search::insert(words_.data(), v); }
    void erase(int v) { search::erase(words_.data(), v); }
    int size() const { return search::count(words_.data(), word_count); }
    bool empty() const { return *this == VertexSet{}; }
    bool operator==(const VertexSet&) const = default;

    int first() const {
        int i = 0;
        while (!words_[i]) ++i;
        return 64 * i + std::countr_zero(words_[i]);
    }

    template <class Visit>
    void each(Visit visit) const {
        search::for_each_member(words_.data(), word_count, visit);
    }

    friend VertexSet operator&(VertexSet left, const VertexSet& right) {
        for (int i = 0; i < word_count; ++i) left.words_[i] &= right.words_[i];
        return left;
    }
    friend VertexSet operator|(VertexSet left, const VertexSet& right) {
        for (int i = 0; i < word_count; ++i) left.words_[i] |= right.words_[i];
        return left;
    }
    friend VertexSet operator-(VertexSet left, const VertexSet& right) {
        for (int i = 0; i < word_count; ++i) left.words_[i] &= ~right.words_[i];
        return left;
    }

private:
    static constexpr int word_count = max_vertices / 64;
    std::array<search::Word, word_count> words_{};
};

// The proper colorings of a graph that use the colors 0..k-1, equitable or not.
struct Colorings {
    Colorings(const search::Graph& graph, bool is_equitable)
        : n(graph.n), equitable(is_equitable), neighbors(n), twins(n) {
        const auto twin_sets = search::twin_sets(graph);
        for (int v = 0; v < n; ++v) {
            vertices.insert(v);
            for (int u = 0; u < n; ++u) {
                if (graph.row(v)[u]) neighbors[v].insert(u);
                if (!twin_sets[v].empty() && search::has(twin_sets[v].data(), u))
                    twins[v].insert(u);
            }
        }
    }

    // These are the least and the greatest size of a class. Any k sizes between them that add up to
    // n are allowed.
    int smallest(int k) const { return equitable ? n / k : 1; }
    int largest(int k) const { return equitable ? (n + k - 1) / k : n - k + 1; }

    int n;
    bool equitable;
    VertexSet vertices;
    std::vector<VertexSet> neighbors;
    std::vector<VertexSet> twins;  // Exchanging a vertex with one of its twins is an automorphism.
};

// A linear form: a coefficient for each x[v,j], then for each w[j], then a constant.
class Form {
public:
    Form(int size, std::vector<Value> entries) : n(size), entries_(std::move(entries)), kind_(n) {
        std::map<std::vector<Value>, int> kinds;
        std::vector<Value> column(n);
        for (int j = 0; j < n; ++j) {
            for (int v = 0; v < n; ++v) column[v] = x(v, j);
            kind_[j] = kinds.try_emplace(column, int(kinds.size())).first->second;
        }
    }

    Value x(int v, int j) const { return entries_[v * n + j]; }

    // Returns what the w[j] and the constant add to the value of a coloring with k colors.
    Value base(int k) const {
        Value sum = entries_.back();
        for (int j = 0; j < k; ++j) sum += entries_[n * n + j];
        return sum;
    }

    // Returns whether two vertices have the same coefficient for each color.
    bool same_row(int u, int v) const {
        return std::equal(&entries_[u * n], &entries_[u * n + n], &entries_[v * n]);
    }

    // Returns the colors 0..k-1, with one list for each kind.
    std::vector<std::vector<int>> kinds(int k) const {
        std::vector<std::vector<int>> lists(1 + *std::max_element(&kind_[0], &kind_[0] + k));
        for (int j = 0; j < k; ++j) lists[kind_[j]].push_back(j);
        return lists;
    }

    const int n;

private:
    std::vector<Value> entries_;
    std::vector<int> kind_;  // The kind of each color. Kinds are numbered as they first appear.
};

inline int color_count(const Colors& colors) {
    return 1 + *std::max_element(colors.begin(), colors.end());
}

template <class Item>
void shuffle(std::vector<Item>& items, Random& random) {
    for (int i = int(items.size()); i > 1; --i) std::swap(items[i - 1], items[random.below(i)]);
}

}  // namespace polycheck::witness
