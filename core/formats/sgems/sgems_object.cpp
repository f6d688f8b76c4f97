// The layout is that of a big-endian QDataStream in single precision.
#include "formats/sgems/sgems_object.h"

#include <utf8proc.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "base/error.h"
#include "base/text.h"
#include "formats/files/atomic_file.h"

namespace isolith {
namespace {

constexpr std::string_view sgems_magic = "\xB2\x11\x17\x5D";
constexpr std::uint32_t sgems_version = 100;

std::uint32_t big_endian_word(const char* bytes) {
  std::uint32_t word = 0;
  for (int i = 0; i < 4; ++i) word = word << 8U | static_cast<unsigned char>(bytes[i]);
  return word;
}

/// Names are in the writer's code page, which for SGeMS is Latin-1 and for us UTF-8.
std::string utf8_or_latin1(const std::string& bytes) {
  if (utf8proc_decompose(reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()), std::ssize(bytes), nullptr,
                         0, UTF8PROC_STABLE) >= 0)
    return bytes;
  std::string widened;
  for (const unsigned char byte : bytes) {
    if (byte >= 0x80) widened += static_cast<char>(0xC0U | byte >> 6U);
    widened += static_cast<char>(byte >= 0x80 ? byte & 0xBFU : byte);
  }
  return widened;
}

/// Holds every size against what is left of the file before it allocates.
class SgemsReader {
 public:
  explicit SgemsReader(const std::filesystem::path& file) : file_(file), in_(file, std::ios::binary) {
    std::error_code failure;
    size_ = std::filesystem::file_size(file, failure);
    if (failure || !in_) throw InputError(fmt::format("{}: cannot open the file.", file.string()));
  }

  [[nodiscard]] bool at_end() const { return next_ == size_; }
  [[nodiscard]] InputError fault(const std::string& cause) const {
    return InputError(fmt::format("{}, byte {}: {}", file_.string(), last_, cause));
  }

  std::string bytes(std::uint64_t count, const std::string& what) {
    last_ = next_;
    if (count > size_ - next_) {
      throw fault(
          fmt::format("{} should take {} bytes, but only {} are left; the file is cut short or damaged.",
                      what, count, size_ - next_));
    }
    std::string out(count, '\0');
    if (!in_.read(out.data(), static_cast<std::streamsize>(count))) throw fault("cannot read the file.");
    next_ += count;
    return out;
  }
  std::uint32_t word(const std::string& what) { return big_endian_word(bytes(4, what).data()); }
  std::string text(const std::string& what) {
    const std::string raw = bytes(word(what), what);
    return utf8_or_latin1(raw.substr(0, raw.find('\0')));
  }
  std::vector<std::string> texts(const std::string& what) {
    std::vector<std::string> out;
    for (std::uint32_t left = word(what); left > 0; --left) out.push_back(text(what));
    return out;
  }
  std::vector<float> floats(std::uint64_t count, const std::string& what) {
    const std::string raw = bytes(4 * count, what);
    std::vector<float> out(count);
    for (std::size_t i = 0; i < count; ++i) out[i] = std::bit_cast<float>(big_endian_word(&raw[4 * i]));
    return out;
  }
  std::vector<bool> flags(std::uint64_t count, const std::string& what) {
    const std::string raw = bytes(count, what);
    return {raw.begin(), raw.end()};
  }

 private:
  std::filesystem::path file_;
  std::ifstream in_;
  std::uint64_t size_ = 0;
  std::uint64_t last_ = 0;
  std::uint64_t next_ = 0;
};

Grid read_sgems_grid(SgemsReader& in) {
  std::vector<double> numbers(9);
  for (std::size_t axis = 0; axis < 3; ++axis) numbers[axis] = in.word("the grid's size");
  const auto geometry = in.floats(6, "the grid's geometry");
  std::rotate_copy(geometry.begin(), geometry.begin() + 3, geometry.end(), numbers.begin() + 3);
  try {
    return sgems_grid(numbers);
  } catch (const InputError& error) {
    throw in.fault(std::string("the grid is damaged: ") + error.what());
  }
}

/// Reads up to the first value, and gives the properties' names.
std::vector<std::string> read_sgems_nodes(SgemsReader& in, const std::string& type, SgemsObject& object) {
  const std::string names = "the properties' names";
  const std::uint64_t count = type == "Cgrid" ? 0 : in.word("the number of nodes");
  if (type == "Point_set") {
    auto properties = in.texts(names);
    const auto xyz = in.floats(3 * count, fmt::format("the coordinates of {} points", count));
    for (std::size_t i = 0; i < count; ++i) {
      object.points.push_back({xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]});
      if (!std::isfinite(squared_norm(object.points[i])))
        throw in.fault(fmt::format("a coordinate of point {} is not a number.", i + 1));
    }
    return properties;
  }
  object.grid = read_sgems_grid(in);
  if (type == "Masked_grid") {
    object.mask = in.flags(object.grid->size(), "the mask");
    if (object.size() != count)
      throw in.fault(
          fmt::format("the mask has {} active cells, but the header says {}.", object.size(), count));
  }
  return in.texts(names);
}

void read_sgems_block(SgemsReader& in, SgemsObject& object) {
  const std::string block = in.text("the name of a further block");
  if (block == "RegionBlock") {
    for (const auto& name : in.texts("the regions' names"))
      object.regions.push_back({name, in.flags(object.size(), fmt::format("region \"{}\"", name))});
  } else if (block == "GroupBlock") {
    for (std::uint32_t left = in.word("the number of groups"); left > 0; --left) {
      SgemsObject::Group& group = object.groups.emplace_back();
      group.name = in.text("a group's name");
      group.type = in.text("a group's type");
      group.members = in.texts("a group's members");
    }
  } else {
    throw in.fault("what follows the values is neither regions nor groups; the file is damaged.");
  }
}

class SgemsWriter {
 public:
  explicit SgemsWriter(std::ostream& out) : out_(*out.rdbuf()), stream_(out) {}

  void word(std::size_t value) {
    for (int shift = 24; shift >= 0; shift -= 8) byte(static_cast<char>(value >> shift & 0xFFU));
  }
  void number(double value) { word(std::bit_cast<std::uint32_t>(static_cast<float>(value))); }
  void point(const Point& p) {
    for (std::size_t axis = 0; axis < 3; ++axis) number(p[axis]);
  }
  void text(const std::string& value) {
    word(value.size() + 1);
    stream_ << value << '\0';
  }
  void flags(const std::vector<bool>& values) {
    for (const bool value : values) byte(value ? 1 : 0);
  }
  template <class Named>
  void names(const std::vector<Named>& items) {
    word(items.size());
    for (const auto& item : items) text(item.name);
  }

 private:
  void byte(char value) {
    if (out_.sputc(value) == std::char_traits<char>::eof()) stream_.setstate(std::ios::badbit);
  }

  std::streambuf& out_;
  std::ostream& stream_;
};

void write_sgems_nodes(SgemsWriter& out, const SgemsObject& object) {
  const bool masked = !object.mask.empty();
  out.word(big_endian_word(sgems_magic.data()));
  out.text(masked ? "Masked_grid" : object.grid ? "Cgrid" : "Point_set");
  out.text(object.name);
  out.word(sgems_version);
  if (masked || !object.grid) out.word(object.size());
  if (object.grid) {
    for (const std::size_t count : object.grid->counts) out.word(count);
    out.point(object.grid->cell);
    out.point(object.grid->origin);
    out.flags(object.mask);
  }
  out.names(object.properties);
  for (const auto& p : object.points) out.point(p);
}

void write_sgems_blocks(SgemsWriter& out, const SgemsObject& object) {
  if (!object.regions.empty()) {
    out.text("RegionBlock");
    out.names(object.regions);
    for (const auto& region : object.regions) out.flags(region.inside);
  }
  if (object.groups.empty()) return;
  out.text("GroupBlock");
  out.word(object.groups.size());
  for (const auto& group : object.groups) {
    out.text(group.name);
    out.text(group.type);
    out.word(group.members.size());
    for (const auto& member : group.members) out.text(member);
  }
}

double single_precision_error(double value) { return std::abs(static_cast<float>(value) - value); }

/// How far along any axis single precision moves a node.
double largest_rounding(const SgemsObject& object) {
  double largest = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (const auto& p : object.points) largest = std::max(largest, single_precision_error(p[axis]));
    if (const auto& grid = object.grid) {
      largest = std::max(largest, single_precision_error(grid->origin[axis]) +
                                      single_precision_error(grid->cell[axis]) * (grid->counts[axis] - 1));
    }
  }
  return largest;
}

}  // namespace

std::size_t SgemsObject::size() const {
  if (!grid) return points.size();
  return mask.empty() ? grid->size() : std::count(mask.begin(), mask.end(), true);
}

Grid sgems_grid(std::vector<double> numbers) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (numbers.at(axis) == 1 && numbers.at(6 + axis) == 0) numbers[6 + axis] = 1;
  }
  return Grid::parse(numbers_text(numbers));
}

bool is_sgems_object(const std::filesystem::path& file) {
  std::string start(sgems_magic.size(), '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), static_cast<std::streamsize>(start.size()));
  return start == sgems_magic;
}

SgemsObject read_sgems_object(const std::filesystem::path& file) {
  SgemsReader in(file);
  if (in.bytes(sgems_magic.size(), "the magic number") != sgems_magic)
    throw in.fault("the magic number is not B2 11 17 5D, so this is not a binary SGeMS object.");
  const std::string type = in.text("the object's type");
  if (type != "Point_set" && type != "Cgrid" && type != "Masked_grid")
    throw in.fault(fmt::format("the type \"{:.40}\" is not Point_set, Cgrid or Masked_grid.", type));
  SgemsObject object{.name = in.text("the object's name")};
  if (const auto version = in.word("the version"); version < sgems_version)
    throw in.fault(
        fmt::format("version {} is older than {}; save it again in SGeMS.", version, sgems_version));
  for (const auto& name : read_sgems_nodes(in, type, object)) {
    auto values = in.floats(object.size(), fmt::format("the {} values of \"{}\"", object.size(), name));
    std::ranges::replace(values, sgems2_no_data, std::numeric_limits<float>::quiet_NaN());
    object.properties.push_back({name, std::move(values)});
  }
  while (!in.at_end()) read_sgems_block(in, object);
  return object;
}

void write_sgems_object(const std::filesystem::path& file, const SgemsObject& object, Progress& progress,
                        float no_data) {
  progress.start("Writing " + file.filename().string(), object.properties.size());
  write_file(file, [&](std::ostream& stream) {
    SgemsWriter out(stream);
    write_sgems_nodes(out, object);
    for (const auto& property : object.properties) {
      for (const float value : property.view()) out.number(std::isnan(value) ? no_data : value);
      progress.advance();
    }
    write_sgems_blocks(out, object);
  });
  if (std::ranges::any_of(object.properties, [](const SgemsObject::Property& each) {
        return !each.definition.empty() && each.definition != "Default";
      })) {
    progress.warn(
        fmt::format("{} holds the codes of categories but not their names; csv and a project keep those.",
                    file.string()));
  }
  if (const double moved = largest_rounding(object); moved > 1e-3) {
    progress.warn(fmt::format("{} holds coordinates in single precision, which moves them by up to {:.2g}.",
                              file.string(), moved));
  }
  if (object.grid && object.grid->rotation != 0) {
    progress.warn(fmt::format("{} cannot hold the grid's rotation of {} degrees, and will load without it.",
                              file.string(), object.grid->rotation));
  }
}

}  // namespace isolith
