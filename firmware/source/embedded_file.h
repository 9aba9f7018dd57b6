#pragma once

#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace crtsim {

/// A text file that cmake/embed.cmake compiled into the program.
struct EmbeddedFile {
  std::string_view name;
  std::string_view text;
};

using EmbeddedFiles = std::span<const EmbeddedFile>;

inline std::string_view embedded_text(EmbeddedFiles files, std::string_view name) {
  for (const EmbeddedFile& file : files) {
    if (file.name == name) return file.text;
  }
  throw std::logic_error("this build lacks " + std::string(name));
}

}  // namespace crtsim
