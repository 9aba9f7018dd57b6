#include "sim/run/load_list.h"

#include <fmt/core.h>

#include <utility>

#include "firmware/assembler/assembler.h"
#include "firmware/isa/list_file.h"
#include "firmware/source/text.h"
#include "sim/files/files.h"

namespace crtsim {

LoadedList load_list(const std::filesystem::path& path, const Target& target) {
  const std::string bytes = read_file(path);
  const std::string name = path.string();
  if (!is_list_file(bytes)) {
    const auto read = [&](const std::string& file) { return read_file(path.parent_path() / file); };
    DisplayList list = assemble(bytes, name, target, read);
    return {std::move(list), decode_text(bytes, name)};
  }
  DisplayList list = decode_list_file(bytes, name);
  if (list.target != target) {
    throw InputError({name}, fmt::format("this list was assembled for {}, and the machine has {}; "
                                         "give the machine flags that `crtsim asm` had, or "
                                         "assemble it again",
                                         to_string(list.target), to_string(target)));
  }
  return {std::move(list), ""};
}

std::string to_string(const Target& target) {
  return fmt::format("{}x{} {}", target.width, target.height,
                     target.text ? "text cells" : fmt::format("at {} bpp", target.bpp));
}

}  // namespace crtsim
