#include "firmware/kit/input/levels.hpp"

namespace firmware {
namespace levels {
namespace {

uint8_t board;

}  // namespace

void choose_board(uint8_t position) { board = position; }

bool chosen(uint8_t position) { return position == board; }

}  // namespace levels
}  // namespace firmware
