// An upper bound on a linear form over the k-colorings at one node of the branch and bound.
//
// At a node, the colors are divided into *groups* of interchangeable colors, and each group has a
// set of allowed vertices. The relaxation puts each vertex into a group that allows it. A group of
// m colors must get as many vertices as m classes can have, and at most m from each clique in a
// greedy cover of its allowed vertices. Every coloring of the node gives such a *placement*, and
// the best placement is a minimum-cost flow (network.hpp).
#pragma once

#include <numeric>
#include <optional>

#include "witness/network.hpp"

namespace polycheck::witness {

// Colors that nothing tells apart so far. They are `count` colors of one kind, from position
// `first` in the list of that kind.
struct Group {
    int kind, first, count;
    VertexSet allowed;  // The vertices that may take one of them.
};

class Relaxation {
public:
    Relaxation(const Colorings& colorings, const Form& form, int k, Random& random)
        : kinds(form.kinds(k)), colorings_(colorings), form_(form), n_(form.n), k_(k),
          ceiling_(form.base(k)), best_(n_), order_(n_), group_of_(n_) {
        for (int v = 0; v < n_; ++v) {
            best_[v] = profit(v, 0);
            for (int kind = 1; kind < int(kinds.size()); ++kind)
                best_[v] = std::max(best_[v], profit(v, kind));
            ceiling_ += best_[v];
        }
        std::iota(order_.begin(), order_.end(), 0);
        shuffle(order_, random);
        weigh();
    }

    // Returns whether some placement gives the form a value of at least zero. If so, it keeps the
    // best placement in `members`. It also takes from each group's allowed vertices those whose
    // reduced cost shows that no such placement puts them there.
    bool solve(std::vector<Group>& groups) {
        build(groups);
        for (const int v : order_)
            if (!network_.route(v)) return false;
        Value bound = ceiling_;
        members.assign(groups.size(), {});
        for (const Option& option : options_) {
            if (!network_.used(option.arc)) continue;
            bound -= loss(option.vertex, groups[option.group].kind);
            members[group_of_[option.vertex] = option.group].insert(option.vertex);
        }
        if (bound < 0) return false;
        for (const Option& option : options_)
            if (!network_.used(option.arc) && network_.reduced_cost(option.arc) > bound)
                groups[option.group].allowed.erase(option.vertex);
        return true;
    }

    // Returns the group in which the best placement has v.
    int group_of(int v) const { return group_of_[v]; }
    const std::vector<int>& order() const { return order_; }
    Work work() const { return network_.work; }

    // Returns how much more than most vertices v gains from this kind of color. A vertex with a
    // positive weight is *weighty*. The weights only steer the search, and play no part in the
    // bound.
    Value weight(int v, int kind) const { return weights_[kind * n_ + v]; }
    const VertexSet& weighty(int kind) const { return weighty_[kind]; }

    const std::vector<std::vector<int>> kinds;
    std::vector<VertexSet> members;

private:
    struct Option {
        int vertex, group, arc;
    };

    Value profit(int v, int kind) const { return form_.x(v, kinds[kind][0]); }
    Value loss(int v, int kind) const { return best_[v] - profit(v, kind); }

    // Builds the network. A unit flows from each vertex to a group, through a gate if its clique
    // needs one. A group keeps the least number of vertices that it must get, and passes the rest
    // to `surplus`.
    void build(const std::vector<Group>& groups) {
        const int smallest = colorings_.smallest(k_), spare = colorings_.largest(k_) - smallest;
        network_.clear();
        options_.clear();
        for (int v = 0; v < n_; ++v) network_.add_node();
        const int surplus = network_.add_node(n_ - k_ * smallest);
        for (int g = 0; g < int(groups.size()); ++g) {
            const Group& group = groups[g];
            const int node = network_.add_node(group.count * smallest);
            for (VertexSet rest = group.allowed; !rest.empty();) {
                const VertexSet clique = take_clique(rest, weighty_[group.kind]);
                int gate = node;
                if (clique.size() > group.count && smallest + spare > 1)
                    network_.add_arc(gate = network_.add_node(), node, group.count);
                clique.each([&](int v) {
                    options_.push_back({v, g, network_.add_arc(v, gate, 1, loss(v, group.kind))});
                });
            }
            network_.add_arc(node, surplus, group.count * spare);
        }
    }

    // Removes a greedy clique from `rest` and returns it. It takes `preferred` vertices first.
    VertexSet take_clique(VertexSet& rest, const VertexSet& preferred) const {
        VertexSet clique;
        for (VertexSet open = rest; !open.empty();) {
            const VertexSet better = open & preferred;
            const int v = (better.empty() ? open : better).first();
            clique.insert(v);
            open = open & colorings_.neighbors[v];
        }
        rest = rest - clique;
        return clique;
    }

    // Computes the weights. Adding a constant to a vertex's row of coefficients changes nothing,
    // and under equity, adding one to a color's column changes little. So each entry is measured
    // from the median of its row. It gets a weight if it is above the lowest eighth of its column,
    // or if another entry of its row is further below the median of its own column than this one
    // is.
    void weigh() {
        const int count = int(kinds.size());
        std::vector<Value> centered(count * n_), usual(count), low(count);
        std::vector<std::pair<Value, int>> row(count);
        for (int v = 0; v < n_; ++v) {
            for (int i = 0; i < count; ++i) row[i] = {profit(v, i), int(kinds[i].size())};
            std::sort(row.begin(), row.end());
            auto median = row.begin();
            for (int seen = median->second; 2 * seen < k_;) seen += (++median)->second;
            for (int i = 0; i < count; ++i) centered[i * n_ + v] = profit(v, i) - median->first;
        }
        for (int i = 0; i < count; ++i) {
            std::vector<Value> column(&centered[i * n_], &centered[i * n_] + n_);
            std::sort(column.begin(), column.end());
            low[i] = column[n_ / 8], usual[i] = column[n_ / 2];
            if (!colorings_.equitable) low[i] = std::min<Value>(low[i], 0);
        }
        weights_.resize(count * n_);
        weighty_.resize(count);
        for (int v = 0; v < n_; ++v) {
            Value worst = 0;
            for (int i = 0; i < count; ++i)
                worst = std::min(worst, centered[i * n_ + v] - usual[i]);
            for (int i = 0; i < count; ++i) {
                const Value entry = centered[i * n_ + v];
                weights_[i * n_ + v] =
                    std::max({Value{0}, 2 * (entry - low[i]), entry - usual[i] - worst});
                if (weights_[i * n_ + v]) weighty_[i].insert(v);
            }
        }
    }

    const Colorings& colorings_;
    const Form& form_;
    const int n_, k_;
    Value ceiling_;  // The value of the form if each vertex could have its best color.
    std::vector<Value> best_, weights_;
    std::vector<VertexSet> weighty_;
    std::vector<int> order_, group_of_;
    std::vector<Option> options_;
    Network network_;
};

// Returns the coloring with the same classes whose colors make the form largest.
inline Colors best_renaming(const Form& form, const Colors& colors) {
    const int k = color_count(colors);
    auto kinds = form.kinds(k);
    const int count = int(kinds.size());
    std::vector<Value> profit(k * count);
    for (int v = 0; v < form.n; ++v)
        for (int i = 0; i < count; ++i) profit[colors[v] * count + i] += form.x(v, kinds[i][0]);
    Network network;
    std::vector<int> arcs, names(k);
    for (int c = 0; c < k; ++c) network.add_node();
    for (const auto& kind : kinds) network.add_node(int(kind.size()));
    for (int c = 0; c < k; ++c) {
        const Value* row = &profit[c * count];
        const Value best = *std::max_element(row, row + count);
        for (int i = 0; i < count; ++i) arcs.push_back(network.add_arc(c, k + i, 1, best - row[i]));
    }
    for (int c = 0; c < k; ++c) network.route(c);
    for (int at = 0; at < k * count; ++at) {
        if (!network.used(arcs[at])) continue;
        names[at / count] = kinds[at % count].back();
        kinds[at % count].pop_back();
    }
    Colors renamed;
    for (const int c : colors) renamed.push_back(names[c]);
    return renamed;
}

}  // namespace polycheck::witness
