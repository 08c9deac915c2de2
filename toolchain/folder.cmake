# Makes a library of every source in some folders, which are given with semicolons between. What
# follows goes to target_link_libraries.
#
# The library is compiled as one file, because most of the time goes in the standard headers. Only
# the simulated chip is worth optimising hard; the rest has just to keep up with a wire.
function(add_folders target folders)
  list(TRANSFORM folders APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${folders})
  add_library(${target} STATIC ${sources})
  target_link_libraries(${target} ${ARGN})
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()
