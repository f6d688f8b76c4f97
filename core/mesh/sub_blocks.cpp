#include "mesh/sub_blocks.h"

#include <optional>

#include "base/error.h"
#include "base/parallel.h"
#include "geometry/triangle_tree.h"
#include "mesh/block_shares.h"

namespace isolith {
namespace {

/// A parent that a contact cuts, with the rock of each of its parts.
struct CutBlock {
  std::uint32_t target;
  std::size_t level;
  std::vector<int> rocks;
};

/// Calls `visit(index)` for the parts in a box, until it gives false.
template <class Visit>
bool all_parts_in(const Grid& parts, const SubBlock& box, const Visit& visit) {
  for (std::size_t k = 0; k < box.count[2]; ++k) {
    for (std::size_t j = 0; j < box.count[1]; ++j) {
      for (std::size_t i = 0; i < box.count[0]; ++i) {
        if (!visit(parts.index(box.first[0] + i, box.first[1] + j, box.first[2] + k))) return false;
      }
    }
  }
  return true;
}

/// Grows each box along x, then y, then z.
void join_parts(CutBlock& block, const Grid& parts, std::vector<SubBlock>& boxes) {
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (block.rocks[part] == no_category) continue;
    SubBlock box{block.target, block.rocks[part], {}, {1, 1, 1}};
    std::ranges::copy(parts.ijk(part), box.first.begin());
    for (std::size_t axis = 0; axis < 3; ++axis) {
      SubBlock next = box;
      while (++next.first[axis] < parts.counts[axis] &&
             all_parts_in(parts, next, [&](std::size_t i) { return block.rocks[i] == box.rock; }))
        ++box.count[axis];
    }
    all_parts_in(parts, box, [&](std::size_t i) { return block.rocks[i] = no_category, true; });
    boxes.push_back(box);
  }
}

/// Gives a rock to the parts, in one column of parents, whose centres its solid holds.
void fill_parts(int rock, const TriangleTree& solid, const Point& corner, const Grid& parts,
                std::span<CutBlock* const> column) {
  std::vector<Crossing> crossings;
  const std::size_t level = parts.counts[0] * parts.counts[1];
  for (std::size_t line = 0; line < level; ++line) {
    crossings.clear();
    solid.cross(corner + parts.centre(line), 2, crossings);
    std::size_t passed = 0;
    for (CutBlock* block : column) {
      for (std::size_t k = 0; k < parts.counts[2]; ++k) {
        const double height = block->level + (k + 0.5) * parts.cell.z;
        while (passed < crossings.size() && crossings[passed].at < height) ++passed;
        if (passed % 2 == 1) block->rocks[line + k * level] = rock;
      }
    }
  }
}

}  // namespace

std::array<std::size_t, 3> SubBlockOptions::parts() const {
  const auto is_whole = [](double count) { return count == std::floor(count); };
  if ((sub_blocks.size() != 1 && sub_blocks.size() != 3) || !std::ranges::all_of(sub_blocks, is_whole))
    throw ParameterError("sub-blocks", "takes one whole number or three, as in 4,4,2.");
  const auto along = [&](std::size_t axis) {
    return static_cast<std::size_t>(sub_blocks[axis % sub_blocks.size()]);
  };
  return {along(0), along(1), along(2)};
}

Parameters parameters_of(SubBlockOptions& options) {
  return {parameter("sub-blocks", options.sub_blocks,
                    {.help = "Into how many parts a block on a contact is divided along each axis",
                     .syntax = "NX,NY,NZ",
                     .limits = {.minimum = 1, .maximum = 32}})};
}

std::vector<SubBlock> sub_blocks(std::span<const Solid> solids, const Targets& blocks,
                                 const FieldTable& shares, const SubBlockOptions& options) {
  check_options(options);
  const Grid& grid = *blocks.grid();
  Grid parts{.counts = options.parts()};
  SubBlock whole;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    parts.cell[axis] = 1.0 / parts.counts[axis];
    whole.count[axis] = static_cast<std::uint8_t>(parts.counts[axis]);
  }
  parts.origin = parts.cell * 0.5;
  std::vector<std::optional<TriangleTree>> trees(solids.size());
  parallel_for(solids.size(), 1,
               [&](std::size_t s, std::size_t) { trees[s].emplace(in_block_units(solids[s].mesh, grid)); });

  std::vector<std::vector<SubBlock>> rows(grid.counts[1]);
  parallel_for(rows.size(), 1, [&](std::size_t j, std::size_t) {
    for (std::size_t i = 0; i < grid.counts[0]; ++i) {
      std::vector<CutBlock> cut;
      for (std::size_t k = 0; k < grid.counts[2] && !solids.empty(); ++k) {
        const auto target = blocks.target_of_cell(grid.index(i, j, k));
        if (!target) continue;
        const auto row = shares.row(*target);
        const auto maximum = std::ranges::max_element(row);
        const auto parent = static_cast<std::uint32_t>(*target);
        if (*maximum == 1) {
          rows[j].push_back({parent, static_cast<int>(maximum - row.begin()), {}, whole.count});
        } else if (*maximum > 0) {
          cut.push_back({parent, k, std::vector(parts.size(), no_category)});
        }
      }
      for (std::size_t s = 0; s < solids.size(); ++s) {
        std::vector<CutBlock*> column;
        for (CutBlock& block : cut) {
          if (shares(block.target, s) > 0) column.push_back(&block);
        }
        if (!column.empty()) fill_parts(static_cast<int>(s), *trees[s], {1.0 * i, 1.0 * j, 0}, parts, column);
      }
      for (CutBlock& block : cut) join_parts(block, parts, rows[j]);
    }
    std::ranges::stable_sort(rows[j], {}, &SubBlock::parent);
  });

  std::vector<SubBlock> ordered;
  std::vector<std::size_t> taken(rows.size());
  for (std::size_t k = 0; k < grid.counts[2]; ++k) {
    for (std::size_t j = 0; j < rows.size(); ++j) {
      for (; taken[j] < rows[j].size() && blocks.cell(rows[j][taken[j]].parent) < grid.index(0, 0, k + 1);
           ++taken[j])
        ordered.push_back(rows[j][taken[j]]);
    }
  }
  return ordered;
}

}  // namespace isolith
