# With link-time optimisation, code is generated at the link, so both steps need every option.
set(avr_options
  -Os -g -flto -flto-partition=one -mrelax
  -fno-exceptions -fno-rtti -fno-threadsafe-statics
  -ffunction-sections -fdata-sections)

# Each of these saves flash with avr-g++ 5.4.
list(APPEND avr_options
  -mstrict-X                  # X has no offsets, so do not reach fields through it.
  -fno-ipa-cp                 # Fields reached through `this` take 2 bytes, and by address 4.
  -fno-move-loop-invariants   # Hoisting spills the few registers that are left.
  -fno-optimize-sibling-calls # A tail call repeats the epilogue; the linker makes the free ones.
  -fira-algorithm=priority    # It copes better with so few registers.
  -fno-tree-vrp -fno-expensive-optimizations -fno-ipa-sra
  -fno-tree-loop-ivcanon -fno-tree-copy-prop -fno-tree-phiprop)

# The stack check can read avr-g++ 5's jump tables, but not every later version's.
if(NOT CMAKE_CXX_COMPILER_VERSION MATCHES "^5[.]")
  list(APPEND avr_options -fno-jump-tables)
endif()

# The interrupts keep their state here: see hal/tiny85/registers.hpp.
foreach(register RANGE 2 11)
  list(APPEND avr_options -ffixed-r${register})
endforeach()

add_compile_options(${avr_options})
add_link_options(${avr_options} ${warnings} LINKER:--gc-sections)
