#include "formats/xlsx/zipped_xml.h"

#include <expat.h>
#include <minizip/unzip.h>

#include <algorithm>
#include <cstdio>
#include <exception>

namespace isolith {
namespace {

/// A spreadsheet's cell holds 32,767 characters at most.
constexpr std::size_t max_bytes_between_tags = 1 << 20;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Hands Expat's events to a listener. No exception may pass through Expat, so each waits here.
class XmlEvents {
 public:
  XmlEvents(const XmlListener& listener, std::function<InputError(const std::string&)> fault)
      : listener_(listener), fault_(std::move(fault)) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(
        parser_.get(),
        [](void* self, const char* name, const char** attributes) {
          guarded(self, [&](XmlEvents& events) { events.open({without_prefix(name), attributes}); });
        },
        [](void* self, const char* name) {
          guarded(self, [&](XmlEvents& events) { events.close(without_prefix(name)); });
        });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int size) {
      guarded(self, [&](XmlEvents& events) { events.text_.append(text, size); });
    });
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
      guarded(self, [](XmlEvents& events) { throw events.fault_("declares a document type"); });
    });
  }

  /// The next piece, or none at the end. False once the listener has had enough.
  bool feed(const char* bytes, int size) {
    if ((since_tag_ += size) > max_bytes_between_tags) throw fault_("has over 1 MB in one cell or tag");
    const auto status = XML_Parse(parser_.get(), bytes, size, size == 0 ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK && !stopped_)
      throw fault_(fmt::format("is not XML ({})", XML_ErrorString(XML_GetErrorCode(parser_.get()))));
    return !stopped_;
  }

 private:
  template <class Work>
  static void guarded(void* self, Work work) {
    auto& events = *static_cast<XmlEvents*>(self);
    if (events.stopped_) return;
    try {
      work(events);
    } catch (...) {
      events.failure_ = std::current_exception();
      events.stopped_ = true;
    }
    if (events.stopped_) XML_StopParser(events.parser_.get(), XML_FALSE);
  }

  void open(const XmlTag& tag) {
    if (++depth_ > ZippedXml::max_depth)
      throw fault_(fmt::format("is nested more than {} deep", ZippedXml::max_depth));
    text_.clear();
    since_tag_ = 0;
    if (listener_.open) listener_.open(tag);
  }

  void close(std::string_view name) {
    --depth_;
    stopped_ = listener_.close && !listener_.close(name, text_);
    text_.clear();
  }

  const XmlListener& listener_;
  std::function<InputError(const std::string&)> fault_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_{XML_ParserCreate(nullptr), XML_ParserFree};
  std::string text_;
  std::size_t since_tag_ = 0;
  int depth_ = 0;
  bool stopped_ = false;
  std::exception_ptr failure_;
};

/// minizip's own way to open a file takes a narrow name, which on Windows is not UTF-8.
unzFile open_archive(const std::filesystem::path& file) {
  zlib_filefunc64_def functions;
  fill_fopen64_filefunc(&functions);
#ifdef _WIN32
  functions.zopen64_file = [](voidpf, const void* name, int) -> voidpf {
    return _wfopen(static_cast<const wchar_t*>(name), L"rb");
  };
#endif
  return unzOpen2_64(file.c_str(), &functions);
}

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char** each = attributes; *each != nullptr; each += 2) {
    if (without_prefix(each[0]) == attribute) return each[1];
  }
  return {};
}

ZippedXml::ZippedXml(const std::filesystem::path& file)
    : source_(file.string()), archive_(open_archive(file), unzClose) {
  if (!archive_) throw damaged("its list of contents is missing, as when a download is cut short");
  allowance_ = std::min<std::uint64_t>(16'000'000 + 100 * std::filesystem::file_size(file), 2'000'000'000);
}

InputError ZippedXml::damaged(const std::string& cause) const {
  return InputError(
      fmt::format("{} cannot be read as an Excel workbook: {}. Save it again, or as CSV.", source_, cause));
}

bool ZippedXml::has(const std::string& part) {
  constexpr int any_case = 2;
  return unzLocateFile(archive_.get(), part.c_str(), any_case) == UNZ_OK;
}

void ZippedXml::read(const std::string& part, const XmlListener& listener, Progress& progress) {
  const auto fault = [&](const std::string& cause) { return damaged(part + ' ' + cause); };
  void* const zip = archive_.get();
  unz_file_info64 info{};
  if (!has(part) || unzGetCurrentFileInfo64(zip, &info, nullptr, 0, nullptr, 0, nullptr, 0) != UNZ_OK)
    throw fault("is missing");
  if (info.uncompressed_size > allowance_) {
    throw fault(fmt::format("would unpack to {} MB, and the limit for a file of this size is {} MB",
                            info.uncompressed_size / 1'000'000, allowance_ / 1'000'000));
  }
  if ((info.flag & 1U) != 0) throw fault("has a password");
  if (unzOpenCurrentFile(zip) != UNZ_OK) throw fault("cannot be unpacked");
  XmlEvents events(listener, fault);
  std::string piece(1 << 16, '\0');
  std::uint64_t unpacked = 0;
  for (int size = 1; size > 0;) {
    size = unzReadCurrentFile(zip, piece.data(), static_cast<unsigned>(piece.size()));
    if (size < 0 || (unpacked += size) > info.uncompressed_size ||
        (size == 0 && unzCloseCurrentFile(zip) != UNZ_OK))
      throw fault("is damaged");
    if (!events.feed(piece.data(), size)) return;
    progress.advance(0);
  }
}

}  // namespace isolith
