# The firmware's build runs this on every image: see image.cmake.
add_folders(stack_bound stack PUBLIC sim_image)
add_executable(stack_check stack_check.cpp)
target_link_libraries(stack_check PRIVATE stack_bound)
