# With link-time optimisation, code is generated at the link, so both steps need every option.
set(avr_options
  -Os -g -flto -flto-partition=one -mrelax
  -fno-exceptions -fno-rtti -fno-threadsafe-statics
  -ffunction-sections -fdata-sections)

# Each option below saves flash, and was found by trying it on the kit.
list(APPEND avr_options
  -mstrict-X                  # X has no offsets, so do not reach fields through it.
  -fno-move-loop-invariants   # Hoisting spills the few registers that are left.
  -fno-optimize-sibling-calls # A tail call repeats the epilogue; the linker makes the free ones.
  -fno-tree-loop-ivcanon -fno-tree-phiprop)
if(CMAKE_CXX_COMPILER_VERSION MATCHES "^5[.]")
  list(APPEND avr_options
    -fno-ipa-cp               # Fields reached through `this` take 2 bytes, and by address 4.
    -fira-algorithm=priority  # It copes better with so few registers.
    -fno-tree-vrp -fno-expensive-optimizations -fno-ipa-sra -fno-tree-copy-prop -frename-registers)
else()
  list(APPEND avr_options
    -fno-jump-tables          # This one costs a little, but the stack check cannot read them.
    -maccumulate-args -fno-ipa-pure-const -fno-tree-dominator-opts -fno-tree-tail-merge -fno-tree-ter)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 11)
    list(APPEND avr_options -fno-ipa-modref -freorder-blocks-algorithm=stc)
  endif()
endif()

# The interrupts keep their state here: see hal/tiny85/registers.hpp.
foreach(register RANGE 2 11)
  list(APPEND avr_options -ffixed-r${register})
endforeach()

add_compile_options(${avr_options})
add_link_options(${avr_options} ${warnings} LINKER:--gc-sections)
