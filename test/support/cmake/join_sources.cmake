# Most of a test's time in the compiler and in clang-tidy goes to headers and templates that others
# have too. So many sources become one translation unit, each in a namespace of its own. They are
# copied and not included, since some checks look at the main file alone.

# The namespace of a source.
function(namespace_of source result)
  string(REGEX MATCH "[^/]*/?[^/]*$" stem ${source})
  string(MAKE_C_IDENTIFIER "in_${stem}" name)
  set(${result} ${name} PARENT_SCOPE)
endfunction()

# join_sources(TARGET EPILOGUE SOURCE...) adds the sources, and then the text EPILOGUE. A source's
# namespace begins after its includes. One that defines a part of `support` or `bench` gets none.
# If the variable `outer_namespace` is set, those lie within it.
function(join_sources target epilogue)
  set(joined "")
  set(seen "")
  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source NORMALIZE OUTPUT_VARIABLE path)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
    cmake_path(GET path PARENT_PATH folder)
    target_include_directories(${target} PRIVATE ${folder})
    file(READ ${path} text)
    string(REGEX MATCH "^.*\n#include[^\n]*\n(#[^\n]*\n)*" head "${text}")
    string(LENGTH "${head}" length)
    string(SUBSTRING "${text}" ${length} -1 body)
    string(REGEX MATCHALL "#include [^ \n]*" includes "${head}")
    foreach(include IN LISTS seen)
      string(REPLACE "${include}" "" head "${head}")
    endforeach()
    list(APPEND seen ${includes})
    list(REMOVE_DUPLICATES seen)
    namespace_of(${source} name)
    if(outer_namespace)
      set(name ${outer_namespace}::${name})
    endif()
    if(NOT body MATCHES "\nnamespace (support|bench) {|^\n*$")
      set(body "namespace ${name} {${body}}\n")
    endif()
    string(APPEND joined "#line 1 \"${path}\"\n${head}${body}")
  endforeach()
  set(unit ${CMAKE_CURRENT_BINARY_DIR}/${target}_joined.cpp)
  file(WRITE ${unit}.new "${joined}${epilogue}")
  file(COPY_FILE ${unit}.new ${unit} ONLY_IF_DIFFERENT)
  target_sources(${target} PRIVATE ${unit})
endfunction()
