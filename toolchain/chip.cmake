# Every target is built for its CHIP, which it inherits from its folder.
define_property(DIRECTORY PROPERTY CHIP INHERITED
  BRIEF_DOCS "The chip that this folder's targets are for" FULL_DOCS "As -mmcu names it.")
define_property(TARGET PROPERTY CHIP INHERITED
  BRIEF_DOCS "The chip that this target is for" FULL_DOCS "As -mmcu names it.")
set_directory_properties(PROPERTIES CHIP attiny85)
add_compile_options(-mmcu=$<TARGET_PROPERTY:CHIP>)
add_link_options(-mmcu=$<TARGET_PROPERTY:CHIP>)
