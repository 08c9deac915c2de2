# Makes PATH.hex from PATH.elf, but only within the budget. The RAM budget is for static data, and
# the stack's bound must fit in the rest. That is worked out by a program for the PC, so a build of
# the firmware alone goes without it.
#
# `kind` is the protocol::ImageKind for its mark. The image is for its folder's CHIP.
function(add_image target path kind flash_budget ram_budget)
  get_property(chip DIRECTORY PROPERTY CHIP)

  # The budgets are for the compiler that the tests use. Another has only to fit the chip.
  if(NOT CMAKE_CXX_COMPILER_VERSION MATCHES "^5[.]" AND chip STREQUAL "attiny85")
    set(flash_budget 8192)
  endif()

  if(NOT TARGET mark_${kind})
    configure_file(${PROJECT_SOURCE_DIR}/firmware/runtime/mark.cpp.in mark_${kind}.cpp @ONLY)
    add_library(mark_${kind} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/mark_${kind}.cpp)
  endif()

  # It links only targets, which keeps the code in the same order whatever the generator.
  add_executable(${target})
  target_link_libraries(${target} PRIVATE ${ARGN} mark_${kind})
  cmake_path(GET path PARENT_PATH folder)
  cmake_path(GET path FILENAME name)
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} SUFFIX .elf
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${folder})
  set(elf $<TARGET_FILE:${target}>)
  set(hex ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${path}.hex)
  add_custom_command(OUTPUT ${hex}
    COMMAND ${CMAKE_COMMAND} -E rm -f ${hex}
    COMMAND ${CMAKE_COMMAND} -DELF=${elf} -DFLASH=${flash_budget} -DRAM=${ram_budget}
            -P ${PROJECT_SOURCE_DIR}/toolchain/budget.cmake
    COMMAND "$<IF:$<BOOL:${SWEEPER_STACK_CHECK}>,${SWEEPER_STACK_CHECK},${CMAKE_COMMAND};-E;true>" ${elf} ${chip}
    COMMAND ${CMAKE_OBJCOPY} -O ihex -j .text -j .data ${elf} ${hex}
    DEPENDS ${target}
    COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(${target}_hex ALL DEPENDS ${hex})
endfunction()
