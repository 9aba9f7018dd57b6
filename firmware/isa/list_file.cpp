#include "firmware/isa/list_file.h"

#include <fmt/core.h>

#include <algorithm>

namespace crtsim {
namespace {

// The first byte is no text, so that no source file is taken for an assembled one.
constexpr std::string_view kMagic = "\211CRTLST\n";
constexpr std::uint32_t kVersion = 1;

template <typename Integer>
void put(std::string& bytes, Integer value) {
  const auto word = static_cast<std::uint32_t>(value);
  for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(word >> shift);
}

class Reader {
 public:
  Reader(std::string_view bytes, const std::string& name) : rest_(bytes), name_(name) {}

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) damaged("it is cut short");
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }

  std::uint32_t word() {
    std::uint32_t value = 0;
    int shift = 0;
    for (const char byte : take(4)) {
      value |= std::uint32_t{static_cast<std::uint8_t>(byte)} << shift;
      shift += 8;
    }
    return value;
  }

  int integer(std::string_view what, std::uint32_t min, std::uint32_t max) {
    const std::uint32_t value = word();
    if (value < min || value > max) damaged(fmt::format("its {} is {}", what, value));
    return static_cast<int>(value);
  }

  bool at_end() const { return rest_.empty(); }

  [[noreturn]] void damaged(std::string_view why) const {
    throw InputError({name_}, fmt::format("this assembled list is damaged ({}); make it again "
                                          "with crtsim asm",
                                          why));
  }

 private:
  std::string_view rest_;
  const std::string& name_;
};

}  // namespace

bool is_list_file(std::string_view bytes) { return bytes.starts_with(kMagic.substr(0, 7)); }

std::string encode_list_file(const DisplayList& list) {
  std::string bytes(kMagic);
  put(bytes, kVersion);
  put(bytes, list.target.width);
  put(bytes, list.target.height);
  put(bytes, list.target.bpp);
  put(bytes, list.target.text);
  put(bytes, list.source_name.size());
  put(bytes, list.origins.size());
  put(bytes, list.words.size());
  bytes += list.source_name;
  bytes.append(-list.source_name.size() % 4, '\0');
  for (const DisplayList::Origin& origin : list.origins) {
    put(bytes, origin.address);
    put(bytes, origin.line);
    put(bytes, origin.column);
  }
  for (const std::uint32_t word : list.words) put(bytes, word);
  return bytes;
}

DisplayList decode_list_file(std::string_view bytes, const std::string& name) {
  if (!is_list_file(bytes)) {
    throw InputError({name}, "this is not an assembled list; crtsim asm makes one from source");
  }
  Reader in(bytes, name);
  if (in.take(kMagic.size()) != kMagic)
    in.damaged("its line ends were converted as if it were text");
  if (const std::uint32_t version = in.word(); version != kVersion) {
    throw InputError({name}, fmt::format("this list has format version {} and this crtsim reads "
                                         "version {}; assemble its source again",
                                         version, kVersion));
  }

  DisplayList list;
  list.target.width = in.integer("width", 1, kMaxCoordinate + 1);
  list.target.height = in.integer("height", 1, kMaxCoordinate + 1);
  list.target.bpp = in.integer("depth", 1, 24);
  list.target.text = in.integer("text flag", 0, 1) == 1;
  const auto name_bytes = static_cast<std::size_t>(in.integer("name's length", 0, 0xFFFF));
  const int origins = in.integer("number of origins", 0, kMaxListWords);
  const int words = in.integer("number of words", 0, kMaxListWords);

  list.source_name = name_bytes == 0 ? name : in.take(name_bytes);
  in.take(-name_bytes % 4);
  for (int n = 0; n < origins; ++n) {
    list.origins.push_back({in.word(), in.integer("source line", 0, 0x7FFFFFFF),
                            in.integer("source column", 0, 0x7FFFFFFF)});
  }
  if (!std::ranges::is_sorted(list.origins, {}, &DisplayList::Origin::address)) {
    in.damaged("its origins are out of order");
  }
  for (int n = 0; n < words; ++n) list.words.push_back(in.word());
  if (!in.at_end()) in.damaged("bytes follow its last word");
  return list;
}

}  // namespace crtsim
