#include "geology/frames/frame.h"

namespace isolith {
namespace {

class ChainedFrames : public Frame {
 public:
  ChainedFrames(std::shared_ptr<const Frame> younger, std::shared_ptr<const Frame> older)
      : younger_(std::move(younger)), older_(std::move(older)) {}

  [[nodiscard]] Targets restore(const Targets& targets, Progress& progress) const override {
    return older_->restore(younger_->restore(targets, progress), progress);
  }

 private:
  std::shared_ptr<const Frame> younger_, older_;
};

}  // namespace

std::shared_ptr<const Frame> chained(std::shared_ptr<const Frame> younger,
                                     std::shared_ptr<const Frame> older) {
  if (!younger) return older;
  return std::make_shared<const ChainedFrames>(std::move(younger), std::move(older));
}

}  // namespace isolith
