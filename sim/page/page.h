#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/timing/video_mode.h"
#include "models/tube/tube_config.h"
#include "sim/page/frame_reel.h"
#include "sim/report/summary.h"

namespace crtsim {

/// report.html: one file that needs no other. Parts appear in the order that they are added.
/// Arguments are text, and are escaped, unless they are named `html`.
class Page {
 public:
  Page(std::string_view title, std::string_view command);

  void add_messages(std::vector<std::string> warnings, const std::vector<std::string>& notes,
                    const std::optional<Verdict>& verdict);
  void add_figures(const Figures& figures);
  /// The player and the pixel zoom.
  void add_frames(const FrameReel& reel, double frames_a_second);
  /// The tube's picture, and its flicker plot.
  void add_screen(const Screen& screen);
  /// Lengths that differ from the standard's are marked.
  void add_timing(const VideoMode& measured, const VideoMode& standard);
  void add_section(std::string_view name, std::string_view lead, std::string_view html);

  std::string html() const;

 private:
  std::string title_;
  std::string command_;
  std::string links_;
  std::string body_;
};

/// A picture as an <img>, with these attributes.
std::string image_html(const Image& image, std::string_view attributes_html);
std::string figures_html(const Figures& figures);
/// Escaped, and cut short with an ellipsis after so many characters.
std::string brief_html(std::string_view text, std::size_t most);

}  // namespace crtsim
