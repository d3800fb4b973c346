// A minimum-cost flow from sources of one unit each, by successive shortest paths in integers.
//
// The sources are routed one at a time, each along a shortest path in the residual network to a
// node that still has demand. Every node has a price, which keeps the reduced costs of the residual
// arcs from being negative, so that Dijkstra's algorithm finds those paths. At the end, the reduced
// costs also bound what any other flow would cost.
#pragma once

#include <functional>
#include <utility>

#include "witness/problem.hpp"

namespace polycheck::witness {

class Network {
public:
    void clear() {
        nodes_.clear();
        arcs_.clear();
        search_ = 0;
    }

    // Adds a node and returns its number. The demands of all nodes must add up to the number of
    // sources.
    int add_node(int demand = 0) {
        nodes_.push_back({.demand = demand});
        return int(nodes_.size()) - 1;
    }

    // Adds an arc, whose cost must not be negative, and returns its number. Its reverse is `arc ^
    // 1`.
    int add_arc(int tail, int head, int capacity, Value cost = 0) {
        const int arc = int(arcs_.size());
        arcs_.push_back({cost, head, capacity, std::exchange(nodes_[tail].first_arc, arc)});
        arcs_.push_back({-cost, tail, 0, std::exchange(nodes_[head].first_arc, arc + 1)});
        work += 12;
        return arc;
    }

    // Sends a source's unit to the nearest node with demand left. Returns false if none can be
    // reached, in which case no flow meets all demands. Once every source is routed, the flow is a
    // cheapest one.
    bool route(int source) {
        const int sink = nearest_demand(source);
        if (sink < 0) return false;
        for (const int u : settled_) nodes_[u].price += nodes_[u].distance - nodes_[sink].distance;
        for (int u = sink; u != source; u = arcs_[nodes_[u].via ^ 1].head) {
            --arcs_[nodes_[u].via].room;
            ++arcs_[nodes_[u].via ^ 1].room;
        }
        --nodes_[sink].demand;
        return true;
    }

    bool used(int arc) const { return arcs_[arc ^ 1].room > 0; }

    // For an arc that this flow does not use, returns how much more any flow that uses it costs at
    // least.
    Value reduced_cost(int arc) const {
        return arcs_[arc].cost + nodes_[arcs_[arc ^ 1].head].price - nodes_[arcs_[arc].head].price;
    }

    Work work = 0;

private:
    struct Node {
        Value price = 0, distance = 0;
        int demand = 0, first_arc = -1, via = -1, reached_in = 0, settled_in = 0;
    };
    struct Arc {
        Value cost;
        int head, room, next;
    };
    using Entry = std::pair<Value, int>;

    // Returns the nearest node with demand left, or -1. This is Dijkstra's algorithm, but most
    // steps cost nothing, and those go to the stack `level_` and bypass the heap.
    int nearest_demand(int source) {
        ++search_;
        settled_.clear();
        heap_.clear();
        level_.assign(1, source);
        nodes_[source].distance = 0;
        nodes_[source].reached_in = search_;
        for (int u; (u = pop()) >= 0;) {
            if (nodes_[u].demand) return u;
            nodes_[u].settled_in = search_;
            settled_.push_back(u);
            for (int arc = nodes_[u].first_arc; arc >= 0; arc = arcs_[arc].next) {
                work += 2;
                if (!arcs_[arc].room) continue;
                Node& head = nodes_[arcs_[arc].head];
                const Value step = arcs_[arc].cost + nodes_[u].price - head.price;
                const Value distance = nodes_[u].distance + step;
                if (head.reached_in == search_ && head.distance <= distance) continue;
                head.distance = distance, head.via = arc, head.reached_in = search_;
                work += 8;
                if (step) {
                    heap_.emplace_back(distance, arcs_[arc].head);
                    std::push_heap(heap_.begin(), heap_.end(), std::greater<>{});
                } else if (head.demand) {
                    return arcs_[arc].head;
                } else {
                    level_.push_back(arcs_[arc].head);
                }
            }
        }
        return -1;
    }

    // Returns a nearest node that is not yet settled, or -1.
    int pop() {
        if (!level_.empty()) {
            const int u = level_.back();
            level_.pop_back();
            return u;
        }
        while (!heap_.empty()) {
            std::pop_heap(heap_.begin(), heap_.end(), std::greater<>{});
            const int u = heap_.back().second;
            heap_.pop_back();
            if (nodes_[u].settled_in != search_) return u;
        }
        return -1;
    }

    std::vector<Node> nodes_;
    std::vector<Arc> arcs_;
    std::vector<int> settled_, level_;
    std::vector<Entry> heap_;
    int search_ = 0;  // The number of the present search, with which it marks the nodes.
};

}  // namespace polycheck::witness
