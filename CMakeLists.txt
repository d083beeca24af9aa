cmake_minimum_required(VERSION 3.26)
project(reorderlab LANGUAGES CXX)

option(REORDERLAB_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

include(CheckCXXSourceCompiles)
check_cxx_source_compiles([[
  #include <charconv>
  int main() { char text[] = "1"; float value; std::from_chars(text, text + 1, value); }
]] HAS_FLOAT_FROM_CHARS)
if(NOT HAS_FLOAT_FROM_CHARS)
  message(FATAL_ERROR "reorderlab needs GCC 11 or newer, or Clang with that GCC's library. "
                      "Name such a compiler in the CXX environment variable.")
endif()

find_package(Threads REQUIRED)
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp)
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_core PRIVATE core)
target_link_libraries(_core PRIVATE Threads::Threads)
# Fused multiply-adds round differently, and would make results depend on the processor.
target_compile_options(_core PRIVATE -Wall -Wextra -Wpedantic -ffp-contract=off
                                     $<$<BOOL:${REORDERLAB_WERROR}>:-Werror>)
install(TARGETS _core LIBRARY DESTINATION reorderlab)

# A wheel carries the workflow; an editable install runs the checkout's.
if(NOT SKBUILD_STATE STREQUAL "editable")
  install(FILES Snakefile DESTINATION reorderlab/_workflow)
  install(DIRECTORY rules scripts envs workflow DESTINATION reorderlab/_workflow
          USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
endif()
