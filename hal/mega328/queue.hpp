#pragma once

#include <stdint.h>

namespace hal {

/// A queue that an interrupt fills and the main loop empties. `kSize` is a power of two.
template <typename Item, uint8_t kSize>
class Queue {
 public:
  /// False if it is full.
  [[gnu::always_inline]] bool push(const Item& item) {
    if (static_cast<uint8_t>(head_ - tail_) == kSize) return false;
    items_[head_ % kSize] = item;
    ++head_;
    return true;
  }

  bool pop(Item& item) {
    if (empty()) return false;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);  // The item is read between the two counts.
    item = items_[tail_ % kSize];
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    ++tail_;
    return true;
  }

  bool empty() const { return head_ == tail_; }

 private:
  Item items_[kSize];
  volatile uint8_t head_;
  volatile uint8_t tail_;
};

}  // namespace hal
