// Turns "which LEDs are on" into light, in the render style.
#pragma once

#include <stdint.h>

#include "protocol/command/command.hpp"

namespace firmware {
namespace display {

using protocol::kBrightnessSteps;

/// The unit of show_gauge() is this fraction of an LED.
constexpr int16_t kLedWidth = 256;

/// Switches the LEDs in `mask` to their bits in `states`. Bit 0 is LED 1.
void show(uint8_t states, uint8_t mask = 0xFF);

/// Holds one LED at this glow, as the eye sees it, until show() switches it.
void show_level(uint8_t led, uint8_t glow);

/// Shows, at once and in no style, a bar of this length and a dot this far past LED 1.
void show_gauge(int16_t bar, int16_t dot);

/// Shows these LEDs in place of whatever else is going on, until they are 0.
void warn(uint8_t states);

void set_style(protocol::Style style);
protocol::Style style();

/// From 1 to kBrightnessSteps.
void set_brightness(uint8_t step);
uint8_t brightness();

/// Whether every LED is out, and will stay so.
bool dark();

/// Call every kTickMs.
void tick();

/// Whether any LED is due to be drawn.
bool stale();

/// Brings one LED up to date, so as to return quickly. Only when stale().
void draw();

}  // namespace display
}  // namespace firmware
