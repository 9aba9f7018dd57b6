#include "firmware/tektronix/tek_stream.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "firmware/fonts/stroke_font.h"
#include "firmware/isa/instruction.h"
#include "firmware/source/input_error.h"
#include "firmware/source/text.h"

namespace crtsim {
namespace {

enum Control : char {
  kBell = 0x07,
  kBackspace = 0x08,
  kTab = 0x09,
  kLineFeed = 0x0A,
  kLineUp = 0x0B,
  kFormFeed = 0x0C,
  kReturn = 0x0D,
  kEscape = 0x1B,
  kPointMode = 0x1C,        // FS
  kGraphMode = 0x1D,        // GS
  kIncrementalMode = 0x1E,  // RS
  kAlphaMode = 0x1F,        // US
  kDelete = 0x7F,
};

constexpr std::array<Point, 4> kCells = {{{56, 88}, {51, 82}, {34, 53}, {31, 48}}};
constexpr std::array<std::string_view, 8> kStyles = {"solid",     "dotted", "dash_dot", "dashed",
                                                     "long_dash", "solid",  "solid",    "solid"};

/// Puts an address together from its bytes: high Y, extra, low Y, high X, low X. All but the last
/// may be left out, and then keep their values, except that the extra bits are 0.
class Address {
 public:
  std::optional<Point> take(char byte) {
    const int bits = byte & 0x1F;
    const bool after_low_y = std::exchange(after_low_y_, byte >= 0x60);
    begun_ = true;
    if (byte >= 0x60) {
      if (after_low_y) extra_ = low_.y;
      low_.y = bits;
    } else if (byte < 0x40) {
      (after_low_y ? high_.x : high_.y) = bits;
    } else {
      const Point point{high_.x << 7 | bits << 2 | (extra_ & 3),
                        high_.y << 7 | low_.y << 2 | (extra_ >> 2 & 3)};
      restart();
      return point;
    }
    return {};
  }
  void restart() {
    extra_ = 0;
    after_low_y_ = begun_ = false;
  }
  bool begun() const { return begun_; }

 private:
  Point high_;
  Point low_;
  int extra_ = 0;
  bool after_low_y_ = false;
  bool begun_ = false;
};

class Terminal {
 public:
  void take(char byte) {
    if (escape_ != Escape::kNone) return escaped(byte);
    if (byte < ' ') return control(byte);
    if (mode_ == Mode::kAlpha) return print(byte);
    if (mode_ == Mode::kIncremental) return step(byte);
    if (std::exchange(intensity_next_, false)) return;
    if (const auto point = address_.take(byte)) plot(*point);
  }

  bool saw_graphics() const { return saw_graphics_; }
  bool cut_short() const { return address_.begun(); }
  std::string finish() {
    flush_text();
    return std::move(source_);
  }

 private:
  enum class Mode { kAlpha, kGraph, kPoint, kSpecialPoint, kIncremental };
  /// After ESC; in an ANSI sequence, ESC [; or in an ANSI string, ESC ].
  enum class Escape { kNone, kBegun, kSequence, kString };

  void enter(Mode mode) {
    mode_ = mode;
    pen_down_ = false;
    intensity_next_ = mode == Mode::kSpecialPoint;
    address_.restart();
    saw_graphics_ = saw_graphics_ || mode != Mode::kAlpha;
  }

  void control(char byte) {
    flush_text();
    if (byte == kEscape) escape_ = Escape::kBegun;
    if (byte == kGraphMode) enter(Mode::kGraph);
    if (byte == kPointMode) enter(Mode::kPoint);
    if (byte == kIncrementalMode) enter(Mode::kIncremental);
    if (byte == kAlphaMode || byte == kReturn) enter(Mode::kAlpha);
    if (byte == kBell && mode_ == Mode::kGraph) pen_down_ = true;
    if (mode_ != Mode::kAlpha) return;
    if (byte == kReturn) beam_.x = margin_;
    if (byte == kBackspace) beam_.x = std::max(beam_.x - cell_.x, 0);
    if (byte == kTab) advance();
    if (byte == kLineFeed) feed_line();
    if (byte == kLineUp) beam_.y = std::min(beam_.y + cell_.y, top_line());
  }

  void escaped(char byte) {
    const Escape state = std::exchange(escape_, Escape::kNone);
    if (state != Escape::kBegun) {
      if (byte < ' ' && byte != kBell) return control(byte);
      if (state == Escape::kSequence ? byte < 0x40 : byte != kBell) escape_ = state;
    } else if (byte == kFormFeed) {
      erase();
    } else if (byte == kPointMode) {
      enter(Mode::kSpecialPoint);
    } else if (byte == '[' || byte == ']') {
      escape_ = byte == '[' ? Escape::kSequence : Escape::kString;
    } else if (byte == '?') {
      take(kDelete);  // For hosts that cannot send that low Y.
    } else if (byte >= '8' && byte <= ';') {
      cell_ = kCells[static_cast<std::size_t>(byte - '8')];
    } else if (byte >= '`' && byte <= 'w') {
      style_ = kStyles[static_cast<std::size_t>(byte & 7)];
    } else if (byte >= kEscape && byte <= kAlphaMode) {
      control(byte);
    }
  }

  void erase() {
    source_ += "clear\n";
    saw_graphics_ = true;
    enter(Mode::kAlpha);
    style_ = kStyles[0];
    margin_ = 0;
    beam_ = {0, top_line()};
  }

  void plot(Point to) {
    if (mode_ != Mode::kGraph) {
      write("point", to);
      intensity_next_ = mode_ == Mode::kSpecialPoint;
    } else if (std::exchange(pen_down_, true)) {
      draw(to);
    } else {
      write("move", listed_pen_.emplace(to));
    }
    beam_ = to;
  }

  void step(char byte) {
    if (byte == ' ' || byte == 'P') pen_down_ = byte == 'P';
    if (byte <= '@' || byte >= 'P') return;
    const Point to{(beam_.x + (byte & 1) - (byte >> 1 & 1)) & 0xFFF,
                   (beam_.y + (byte >> 2 & 1) - (byte >> 3 & 1)) & 0xFFF};
    if (pen_down_) draw(to);
    beam_ = to;
  }

  void draw(Point to) {
    use_style(style_);
    if (listed_pen_ != beam_) write("move", beam_);
    write("draw", listed_pen_.emplace(to));
  }

  void print(char byte) {
    if (byte == kDelete) return;
    if (text_.empty()) text_start_ = beam_;
    // The font is not of fixed pitch, so a run of spaces starts a new string in its own column.
    if (byte == ' ' && text_.ends_with(' ')) flush_text();
    if (byte == '"' || byte == '\\') text_ += '\\';
    if (byte != ' ' || !text_.empty()) text_ += byte;
    advance();
  }

  void advance() {
    beam_.x += cell_.x;
    if (beam_.x < kTekWidth) return;
    flush_text();
    feed_line();
    beam_.x = margin_;
  }

  /// Nothing scrolls: past the bottom, text goes on at the top of the other half.
  void feed_line() {
    beam_.y -= cell_.y;
    if (beam_.y >= 0) return;
    margin_ = kTekWidth / 2 - margin_;
    beam_ = {beam_.x % (kTekWidth / 2) + margin_, top_line()};
  }

  int top_line() const { return (kTekHeight / cell_.y - 1) * cell_.y; }

  void flush_text() {
    if (text_.empty()) return;
    if (text_.ends_with(' ')) text_.pop_back();
    use_style(kStyles[0]);
    if (std::exchange(listed_size_, cell_.y) != cell_.y) {
      source_ += fmt::format("font simplex {{height * {} / {}}}\n", cell_.y, kTekHeight);
    }
    const auto top = text_start_.y + std::lround(StrokeGlyph::kBaseline * cell_.y);
    source_ += fmt::format("text {} {} \"{}\"\n", text_start_.x, top, text_);
    text_.clear();
  }

  void use_style(std::string_view style) {
    if (std::exchange(listed_style_, style) != style)
      source_ += fmt::format("line_style {}\n", style);
  }
  void write(std::string_view statement, Point at) {
    source_ += fmt::format("{} {} {}\n", statement, at.x, at.y);
  }

  Mode mode_ = Mode::kAlpha;
  Escape escape_ = Escape::kNone;
  Address address_;
  Point cell_ = kCells[0];
  Point beam_{0, top_line()};
  int margin_ = 0;
  std::string_view style_ = kStyles[0];
  bool pen_down_ = false;
  bool intensity_next_ = false;
  bool saw_graphics_ = false;
  std::string text_;
  Point text_start_;

  // The source so far, and the state that it leaves.
  std::string source_ = fmt::format("window 0 0 {} {}\n", kTekWidth - 1, kTekHeight - 1);
  std::optional<Point> listed_pen_;
  std::string_view listed_style_ = kStyles[0];
  int listed_size_ = 0;
};

/// A shell that saves a program's output may add a byte order mark, and widen each byte to UTF-16.
std::string as_sent(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return std::string(bytes.substr(3));
  const bool low_first = bytes.starts_with("\xFF\xFE");
  if (!low_first && !bytes.starts_with("\xFE\xFF")) return std::string(bytes);
  std::string narrow;
  for (std::size_t at = low_first ? 2 : 3; at < bytes.size(); at += 2) narrow += bytes[at];
  return narrow;
}

/// Any binary file holds some of the terminal's codes, so the usual ones are known by their start.
void refuse_other_formats(std::string_view bytes, const std::string& name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kSignatures = {
      {{"\x89PNG", "a PNG picture"},
       {"\xFF\xD8\xFF", "a JPEG picture"},
       {"%PDF", "a PDF file"},
       {"\x1F\x8B", "compressed with gzip"},
       {"PK\x03\x04", "a zip archive"},
       {"\211CRTLST", "an assembled list"}}};
  for (const auto& [signature, what] : kSignatures) {
    if (!bytes.starts_with(signature)) continue;
    throw InputError({name}, fmt::format("this is {}; a Tektronix stream is the plain bytes that a "
                                         "program sends to the terminal",
                                         what));
  }
}

}  // namespace

bool is_tek_stream(std::string_view bytes, std::string_view name) {
  const std::string start = as_sent(bytes.substr(0, 4));
  return lower_case(name).ends_with(".tek") || start.starts_with(kEscape) ||
         start.starts_with(kGraphMode);
}

ImportedList import_tek_stream(std::string_view bytes, const std::string& name) {
  refuse_other_formats(bytes, name);
  Terminal terminal;
  for (const char byte : as_sent(bytes)) terminal.take(static_cast<char>(byte & 0x7F));
  if (!terminal.saw_graphics()) {
    throw InputError(
        {name},
        "this is no Tektronix stream: it never erases the screen or enters a graph mode; gnuplot "
        "writes one after `set term tek40xx`, and so does `graph -T tek`");
  }
  ImportedList list{terminal.finish(), {}};
  if (terminal.cut_short()) {
    list.warnings.push_back(name +
                            ": warning: the stream ends within an address; is it cut short?");
  }
  return list;
}

}  // namespace crtsim
