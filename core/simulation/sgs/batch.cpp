#include "simulation/sgs/batch.h"

#include <bit>

#include "base/parallel.h"
#include "simulation/sgs/lanes.h"

namespace isolith::sgs {

void Batch::start(int first, int count, std::uint64_t seed, std::uint32_t stream) {
  count_ = count;
  width_ = count == 1 ? 1 : std::max<std::size_t>(4, std::bit_ceil(count_));
  const std::size_t size = std::max(blocks() * block, nodes_ + samples_) * width_;
  if (size > room_) {
    values_.reset();
    values_ = large_array(size);  // not cleared, so that all threads share the page faults
    room_ = size;
  }
  parallel_for(blocks(), 16, [&](std::size_t begin, std::size_t end) {
    std::array<float, block> normals{};
    const std::size_t width = width_;
    for (std::size_t b = begin; b < end; ++b) {
      float* const values = values_.get() + b * block * width;
      const std::size_t draws = (std::min(block, nodes_ - b * block) + draw_size - 1) / draw_size * draw_size;
      if (count_ < width) std::fill_n(values, block * width, 0.0F);
      for (std::size_t lane = 0; lane < count_; ++lane) {
        const Random random(seed, first + lane, Purpose::sgs_value);
        draw_normals(random, (std::uint64_t{stream} << 32) + b * block, draws, normals.data());
        for (std::size_t i = 0; i < block; ++i) values[i * width + lane] = normals[i];
      }
    }
  });
}

void Batch::set_samples(int first, const Scores& scores, const sequential::Sites& sites) {
  for (std::size_t lane = 0; lane < width_; ++lane) {
    const std::vector<double>& residuals = scores.residuals_of(first + static_cast<int>(lane));
    for (std::size_t i = 0; i < samples_; ++i)
      values_[(nodes_ + i) * width_ + lane] = static_cast<float>(residuals[sites.samples[i]]);
  }
}

void Batch::follow(const sequential::Plan& plan) { follow_plan(plan, width_, values_.get()); }

void Batch::finish(const Scores& scores, const sequential::Sites& sites) {
  parallel_for(blocks(), 16, [&](std::size_t begin, std::size_t end) {
    const std::size_t width = width_;
    std::vector<float> mixed(block * width);
    std::array<float, block> means{};
    for (std::size_t b = begin; b < end; ++b) {
      float* const values = values_.get() + b * block * width;
      const std::size_t size = std::min(block, nodes_ - b * block);
      for (std::size_t i = 0; i < size && !scores.means.empty(); ++i) {
        means[i] = static_cast<float>(scores.means[sites.targets[b * block + i]]);
      }
      std::copy_n(values, mixed.size(), mixed.begin());
      for (std::size_t lane = 0; lane < count_; ++lane) {
        float* const own = values + lane * block;
        for (std::size_t i = 0; i < size; ++i) own[i] = mixed[i * width + lane] + means[i];
        if (scores.transform) scores.transform->back_transform({own, size});
      }
    }
  });
}

}  // namespace isolith::sgs
