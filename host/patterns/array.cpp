// Finds the frames in a sketch, or in numbers pasted from one.
#include <fmt/ranges.h>

#include <algorithm>

#include "host/patterns/array_shapes.hpp"
#include "host/patterns/expression.hpp"
#include "host/patterns/picture.hpp"
#include "host/patterns/readers.hpp"

namespace host {
namespace sketch {
namespace {

/// Whether the name has one of these words in it, as ledPins and LED_PINS both have "pins".
bool has_word(const std::string& name, const Regex& wanted) {
  std::string parted;
  char before = ' ';
  for (const char letter : name.substr(0, 80)) {
    if (before >= 'a' && before <= 'z' && letter >= 'A' && letter <= 'Z') parted += '_';
    parted += before = letter;
  }
  parted = lower_case(parted);
  return std::ranges::any_of(words(parted, "_"),
                             [&](std::string_view word) { return wanted.matches(word); });
}

/// As in pinMode(NAME[i], ...), or `for (int pin : NAME) pinMode(pin, ...)`.
bool is_used_as_pins(const Array& array, const Sketch& sketch) {
  const auto& tokens = sketch.tokens;
  const auto takes_a_pin = [&](size_t i) {
    return i < tokens.size() && (tokens[i].text == "pinMode" || tokens[i].text == "digitalWrite" ||
                                 tokens[i].text == "analogWrite");
  };
  for (size_t i = 2; i + 1 < tokens.size(); ++i) {
    if (tokens[i].text != array.name) continue;
    if (takes_a_pin(i - 2)) return true;
    const size_t body = i + 2 < tokens.size() && tokens[i + 2].text == "{" ? i + 3 : i + 2;
    if (tokens[i - 1].text == ":" && takes_a_pin(body) && body + 2 < tokens.size() &&
        tokens[body + 2].text == tokens[i - 2].text) {
      return true;
    }
  }
  return false;
}

bool holds_pins(const Array& array, const Sketch& sketch) {
  static const Regex kPinWords("(led|lamp|light|out|output)?(pin|gpio)s?[0-9]*");
  static const Regex kFrameWords("(frame|pattern|state|value|mask|level|sequence)s?[0-9]*");
  const auto names_a_pin = [](const Element& element) {
    return element.text.size() <= 3 && (element.text[0] == 'A' || element.text[0] == 'D') &&
           parse_number(element.text.substr(1));
  };
  return (has_word(array.name, kPinWords) && !has_word(array.name, kFrameWords)) ||
         is_used_as_pins(array, sketch) || std::ranges::any_of(array.elements, names_a_pin);
}

bool holds_durations(const Array& array) {
  static const Regex kWords("(delay|duration|time|timing|hold|wait|interval|ms|millis)s?");
  return has_word(array.name, kWords);
}

/// False for text, for numbers that we cannot work out, and for a buffer that starts empty.
bool holds_something(const Array& array, const Sketch& sketch) {
  try {
    return std::ranges::any_of(values_of(array, sketch), std::identity());
  } catch (const Error&) {
    // A slip in the frames must be reported, and not make another array pass for them.
    return std::ranges::any_of(array.elements, [](const Element& each) {
      return parse_number(each.text).value_or(0) > 0;
    });
  }
}

std::string names_of(const std::vector<const Array*>& arrays) {
  std::string names;
  for (const Array* array : arrays) names += (names.empty() ? "" : ", ") + array->name;
  return names;
}

const Array& choose_array(const Sketch& sketch, const std::string& wanted) {
  constexpr size_t kMostArrays = 200;
  if (sketch.arrays.size() > kMostArrays)
    fail("it has {} arrays; keep only the one with the frames", sketch.arrays.size());
  std::vector<const Array*> left;
  for (const Array& array : sketch.arrays) {
    if (!wanted.empty() && array.name == wanted) return array;
    left.push_back(&array);
  }
  if (!wanted.empty()) fail("it has no array called '{}'; it has: {}", wanted, names_of(left));

  std::erase_if(left, [&](const Array* array) { return holds_pins(*array, sketch); });
  if (left.empty()) {
    const Array& pins = sketch.arrays[0];
    throw LineError(
        pins.line,
        fmt::format(
            "these are pin numbers, and there are no frames; if they are frames, add --array {}",
            pins.name));
  }
  const auto pass_over = [&](const auto& rule) {
    if (!std::ranges::all_of(left, rule)) std::erase_if(left, rule);
  };
  pass_over([&](const Array* array) { return !holds_something(*array, sketch); });
  pass_over([](const Array* array) { return holds_durations(*array); });
  if (left.size() > 1) {
    throw LineError(
        left[1]->line,
        "this is a second array that could hold the frames; choose with --array from: " +
            names_of(left));
  }
  return *left[0];
}

/// An X bitmap has rows of whole bytes, with the leftmost pixel in bit 0.
std::optional<Picture> x_bitmap(const Array& array, const Sketch& sketch) {
  if (!array.name.ends_with("_bits")) return std::nullopt;
  const std::string stem = array.name.substr(0, array.name.size() - 4);
  if (!sketch.constants.contains(stem + "width") || !sketch.constants.contains(stem + "height"))
    return std::nullopt;
  Picture picture(value_of(stem + "width", sketch), value_of(stem + "height", sketch));
  const std::vector<uint64_t> bytes = values_of(array, sketch);
  const size_t row_bytes = (picture.width + 7) / 8;
  if (bytes.size() != row_bytes * picture.height) {
    fail("a bitmap of {} x {} has {} bytes, and this has {}", picture.width, picture.height,
         row_bytes * picture.height, bytes.size());
  }
  for (size_t i = 0; i < picture.lit.size(); ++i) {
    const size_t x = i % picture.width;
    picture.lit[i] = (bytes[i / picture.width * row_bytes + x / 8] >> x % 8 & 1) != 0;
  }
  return picture;
}

void read_delay_comments(const Sketch& sketch, Pattern& pattern) {
  for (const Token& comment : sketch.comments) {
    const auto parts = words(comment.text, " \t:=");
    const bool figure = parts.size() > 1 && parts[1][0] >= '0' && parts[1][0] <= '9';
    if (!figure || (parts.size() > 2 && parts[2] != "ms")) continue;  // It is prose.
    at_line(comment.line, [&] { read_delay(comment.text, pattern); });
  }
}

Pattern read(const Sketch& sketch, const Reading& reading) {
  const Array& array = choose_array(sketch, reading.array);
  if (array.name == "sweeper_message") {  // As `sweeper encode --c-array` prints it.
    std::string message;
    for (const uint64_t value : values_of(array, sketch)) {
      if (value > 255) fail("{} does not fit in a byte", value);
      message += static_cast<char>(value);
    }
    return read_message(message);
  }

  const auto picture = x_bitmap(array, sketch);
  Pattern pattern = picture ? picture->pattern() : read_frames(array, sketch, reading.format);
  if (sketch.arrays.size() > 1 && reading.array.empty()) {
    pattern.notes.push_back(fmt::format(
        "the frames were read from '{}'; for another array, add --array NAME", array.name));
  }
  const auto fits = [&](const Array& other) {
    return &other != &array && holds_durations(other) &&
           other.elements.size() == pattern.frames.size();
  };
  if (!pattern.delay_ms && std::ranges::count_if(sketch.arrays, fits) == 1) {
    const Array& durations = *std::ranges::find_if(sketch.arrays, fits);
    pattern.notes.push_back(fmt::format("the durations were read from '{}'", durations.name));
    apply_durations(pattern, values_of(durations, sketch));
  }
  if (!pattern.delay_ms) read_delay_comments(sketch, pattern);
  return pattern;
}

}  // namespace
}  // namespace sketch

bool looks_like_array(std::string_view text) {
  std::vector<sketch::Token> tokens;
  std::vector<sketch::Token> comments;
  sketch::tokenise(text, tokens, comments);
  const auto opens = [](const sketch::Token& token) {
    return token.text == "{" || token.text == "[";
  };
  size_t values = 0;
  size_t numbers = 0;
  size_t bytes = 0;  // Numbers that could not be the cells of a drawing or a table.
  for (size_t i = 0; i < tokens.size(); ++i) {
    if (i > 0 && tokens[i - 1].text == "=" && opens(tokens[i])) return true;
    if (i > 0 && tokens[i - 1].text == "]" && tokens[i].text == "{") return true;
    if (sketch::is_punctuation(tokens[i].text)) continue;
    ++values;
    if (!parse_number(tokens[i].text)) continue;
    ++numbers;
    if (tokens[i].text.find_first_not_of("01") != std::string_view::npos) ++bytes;
    if (tokens[i].text.find_first_of("xXbB") != std::string_view::npos && numbers == values)
      return true;
  }
  if (numbers == 0) return false;
  if (opens(tokens[0])) return true;

  // Bare numbers that are mostly ones and zeros are more likely a table with a slip in it.
  const bool one_line = tokens.front().line == tokens.back().line;
  return numbers == values && (2 * bytes > numbers || (one_line && bytes > 1));
}

Pattern read_array(std::string_view text, const Reading& reading) {
  return sketch::read(sketch::Sketch(text), reading);
}

}  // namespace host
