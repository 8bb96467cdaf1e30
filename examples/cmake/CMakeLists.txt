cmake_minimum_required(VERSION 3.20)
project(quotes C)

find_program(BROLGA brolga REQUIRED)
find_package(Threads REQUIRED)

# A static library holds the runtime too, so the link needs only system libraries besides.
set(source ${CMAKE_CURRENT_SOURCE_DIR}/pricing.scm)
set(library ${CMAKE_CURRENT_BINARY_DIR}/libpricing.a)
set(header ${CMAKE_CURRENT_BINARY_DIR}/pricing.h)
add_custom_command(
  OUTPUT ${library} ${header}
  COMMAND ${BROLGA} build ${source} --emit staticlib --target ${CMAKE_SYSTEM_PROCESSOR}
          --depfile ${library}.d -o ${library}
  DEPENDS ${source}
  DEPFILE ${library}.d
  VERBATIM)

add_executable(quotes main.c ${header})
target_include_directories(quotes PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(quotes PRIVATE ${library} Threads::Threads ${CMAKE_DL_LIBS} m)
