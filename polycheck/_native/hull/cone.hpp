// The cone over a 0/1 polytope, and the steps that lead from one of its faces to another.
//
// Each point starts with 1, so the polytope's facets are those of the cone that its points
// generate. A row r stands for the inequality <r, x> >= 0, and the row of a facet is called its
// normal. `Cone` turns the points of a face into its equations and back, and finds the facet on the
// other side of a ridge. `Separator` finds a facet that cuts off a given vector.
#pragma once

#include <utility>
#include <variant>

#include "hull/algebra.hpp"

namespace polycheck::hull {

// The values of a row at all points. Where they fit in 16 bits, eight are computed at a time.
using Values = std::variant<std::vector<std::int16_t>, std::vector<std::int64_t>>;

// The cone of some points, which must span the space of the given columns.
class Cone {
public:
    Cone(std::vector<Mask> points, Mask columns, Algebra algebra)
        : points(std::move(points)), columns(columns), algebra(algebra),
          ones_(algebra.width * this->points.size()) {
        const auto count = this->points.size();
        for (std::size_t i = 0; i < count; ++i)
            for (Mask rest = this->points[i]; rest; rest &= rest - 1)
                ones_[std::countr_zero(rest) * count + i] = -1;
    }

    const std::vector<Mask> points;
    const Mask columns;
    const Algebra algebra;

    std::size_t rank() const { return std::popcount(columns); }

    // Returns a facet as a cone of its own. On the facet, one column is determined by the others
    // and is dropped, so any row of the new cone is a row of this one too.
    Cone restricted(const Row& normal, const Indices& tight) const {
        int dropped = max_columns - 1;
        while (normal[dropped] == 0) --dropped;
        const Mask kept = columns & ~(Mask{1} << dropped);
        std::vector<Mask> remaining;
        for (const auto i : tight) remaining.push_back(points[i] & kept);
        return {std::move(remaining), kept, algebra};
    }

    // Returns a quick upper bound on the rank of some points.
    std::size_t rank_bound(const Indices& face) const {
        Mask used = 0;
        for (const auto i : face) used |= points[i];
        return std::min<std::size_t>(face.size(), std::popcount(used));
    }

    // Returns a basis of the rows that vanish on a proper face.
    std::vector<Row> equations(const Indices& face, Effort& effort) const {
        auto basis = unit_rows(columns);
        // Points that are close in the order tend to be dependent, so a stride reaches the full
        // rank sooner. The prime exceeds the number of points, so the stride visits each of them.
        constexpr std::size_t prime = 65537;
        std::size_t step = 0;
        for (; step < face.size() && basis.size() > 1; ++step)
            algebra.restrict(basis, points[face[step * prime % face.size()]]);
        effort.spend(300 * rank() + 20 * step);
        return basis;
    }

    // Returns the normal of the facet with these points.
    Row normal(const Indices& tight, Effort& effort) const {
        return inward(equations(tight, effort).front());
    }

    // Given a row that vanishes on a facet, returns it or its negative, whichever is valid.
    Row inward(const Row& row) const {
        for (const auto point : points)
            if (const auto height = value(row, point)) return height > 0 ? row : negated(row);
        return row;
    }

    Values values(const Row& row) const {
        const auto count = points.size();
        std::int64_t reach = 0;
        for (int i = 0; i < algebra.width; ++i) reach += std::abs(row[i]);
        if (reach > INT16_MAX) {
            std::vector<std::int64_t> sums(count);
            for (std::size_t i = 0; i < count; ++i) sums[i] = value(row, points[i]);
            return sums;
        }
        std::vector<std::int16_t> sums(count);
        for (int column = 0; column < algebra.width; ++column) {
            const auto entry = static_cast<std::int16_t>(row[column]);
            const auto* ones = ones_.data() + column * count;
            if (entry)
                for (std::size_t i = 0; i < count; ++i) sums[i] += ones[i] & entry;
        }
        return sums;
    }

    // Returns the points at which a row is zero.
    Indices tight(const Row& normal) const {
        const auto zeros = [](const auto& slacks) {
            return positions(slacks.size(), [&](auto i) { return slacks[i] == 0; });
        };
        return std::visit(zeros, values(normal));
    }

    // Returns the facet across a ridge of the facet `from`, whose values are `heights`. Its normal
    // is ridge - t from, for the largest t that keeps this valid. The step is known as gift
    // wrapping.
    Row across(const Row& ridge, const Row& from, const Values& heights, Effort& effort) const {
        const auto turn = [&](const auto& slacks, const auto& rises) {
            using Product =
                std::conditional_t<sizeof(slacks[0]) + sizeof(rises[0]) == 4, int, __int128>;
            Product slack = 1, rise = 0;
            for (std::size_t i = 0; i < slacks.size(); ++i)
                if (slacks[i] * rise < slack * rises[i]) [[unlikely]]
                    slack = slacks[i], rise = rises[i];
            return algebra.combine(rise, ridge, -slack, from);
        };
        effort.spend(300 + 2 * points.size());
        return std::visit(turn, values(ridge), heights);
    }

    // Returns the two facets through a ridge, given the ridge's two equations a and b. Together
    // these map the cone to a wedge in the plane, and the sides of that wedge are the facets.
    std::array<Row, 2> around(const Row& a, const Row& b, Effort& effort) const {
        using Image = std::pair<std::int64_t, std::int64_t>;
        const auto turn = [](Image p, Image q) {
            return static_cast<__int128>(p.first) * q.second -
                   static_cast<__int128>(p.second) * q.first;
        };
        Image left{}, right{};
        for (const auto point : points) {
            const Image image{value(a, point), value(b, point)};
            if (left == Image{} || turn(left, image) > 0) left = image;
            if (right == Image{} || turn(right, image) < 0) right = image;
        }
        effort.spend(24 * points.size());
        return {algebra.combine(left.second, a, -left.first, b),
                algebra.combine(-right.second, a, right.first, b)};
    }

private:
    // The points by column, with -1 in place of each 1. A bitwise and then serves as a product.
    std::vector<std::int16_t> ones_;
};

// Finds a facet that cuts off a given vector, by the simplex method. It keeps a simplicial cone
// that some of the points generate, and takes a wall of that cone which the vector violates. If no
// point violates the wall, it is a facet. Otherwise such a point replaces the one opposite the
// wall.
class Separator {
public:
    Separator(const Cone& cone, Effort& effort) : cone_(cone), effort_(effort) {
        auto lines = unit_rows(cone.columns);
        for (std::size_t i = 0; i < cone.points.size() && !lines.empty(); ++i)
            if (const auto line = cone.algebra.restrict(lines, cone.points[i])) {
                walls_.push_back({*line, i});
                exchange(walls_.back(), i);
            }
        effort.spend(1000 * cone.rank());
    }

    // Returns the normal of such a facet, or nothing if the vector lies in the cone.
    std::optional<Row> separate(const Row& vector) {
        for (std::size_t step = 0;; ++step) {
            // After many greedy steps, Bland's rule takes over, which chooses the least index on
            // both sides. It is slow, but it cannot cycle.
            const bool greedy = step < max_greedy_steps;
            Wall* leaving = nullptr;
            std::int64_t depth = 0;
            for (auto& wall : walls_) {
                const auto height = cone_.algebra.value(wall.normal, vector);
                if (height >= 0) continue;
                if (!leaving || (greedy ? height < depth : wall.apex < leaving->apex))
                    leaving = &wall, depth = height;
            }
            if (!leaving) return std::nullopt;
            const auto entering = violator(leaving->normal, greedy);
            if (!entering) return leaving->normal;
            leaving->normal = negated(leaving->normal);
            exchange(*leaving, *entering);
        }
    }

private:
    static constexpr std::size_t max_greedy_steps = 1000;

    struct Wall {
        Row normal;
        std::size_t apex;  // The one point of the simplicial cone off this wall.
    };

    // Returns a point that violates a row: the worst one if `most` is set, and otherwise the first.
    std::optional<std::size_t> violator(const Row& row, bool most) {
        const auto search = [&](const auto& slacks) -> std::optional<std::size_t> {
            const auto least = std::ranges::min(slacks);
            if (least >= 0) return std::nullopt;
            const auto bound = most ? least : -1;
            const auto found = std::ranges::find_if(slacks, [&](auto s) { return s <= bound; });
            return found - slacks.begin();
        };
        effort_.spend(100 * cone_.rank() + 2 * cone_.points.size());
        return std::visit(search, cone_.values(row));
    }

    // Makes a point the apex of a wall, and turns all other walls so that they contain that point.
    void exchange(Wall& wall, std::size_t apex) {
        wall.apex = apex;
        const Mask point = cone_.points[apex];
        const auto height = value(wall.normal, point);
        for (auto& other : walls_)
            if (&other != &wall) cone_.algebra.eliminate(other.normal, wall.normal, height, point);
    }

    const Cone& cone_;
    Effort& effort_;
    std::vector<Wall> walls_;
};

}  // namespace polycheck::hull
