# Fails unless includes point one way, only runtime/platform goes beyond standard C++, and only
# cgal/ beyond what CGAL documents.
# usage: cmake -DROOT=<checkout> -P layers.cmake
cmake_policy(VERSION 3.21)

# A folder may include those before it.
set(layers runtime cgal geometry input meshes/halfedge generators sorting search hull ball polytopes
    delaunay boxes closest_pairs graphs clustering point_sets alpha_shapes meshes
    reconstruction io distributed)
set(base ${ROOT}/include/CGAL/Parallel)

file(GLOB_RECURSE headers RELATIVE ${base} ${base}/*.h)
if(NOT headers)
  message(FATAL_ERROR "no headers in ${base}")
endif()
foreach(header IN LISTS headers)
  file(READ ${base}/${header} text)
  if(NOT header MATCHES /platform/ AND
     text MATCHES "__builtin|__attribute__|gnu::|__atomic|__asm|__int128|__restrict|_mm_|_mm256|_mm512|<sys/|pragma GCC")
    message(SEND_ERROR "${header}: ${CMAKE_MATCH_0} belongs in runtime/platform")
  endif()
  if(NOT header MATCHES /cgal/ AND text MATCHES
     "CGAL::internal::|internal_np|get_parameter|CGAL_VERSION|::s_iterator_to|CONTAINER_BLOCK_SIZE|\nnamespace CGAL {")
    message(SEND_ERROR "${header}: ${CMAKE_MATCH_0} belongs in cgal")
  endif()
  if(NOT header MATCHES "^(internal/distributed|Distributed)/" AND text MATCHES "mpi\\.h|MPI_|/[Dd]istributed/")
    message(SEND_ERROR "${header}: ${CMAKE_MATCH_0} belongs in the distributed part")
  endif()
  if(NOT header MATCHES "^internal/(meshes/halfedge|[a-z_]+)/")
    continue()
  endif()
  list(FIND layers ${CMAKE_MATCH_1} own)
  string(REGEX MATCHALL "<CGAL/Parallel/[^>]+" includes "${text}")
  list(TRANSFORM includes REPLACE "<CGAL/Parallel/" "")
  foreach(include IN LISTS includes)
    if(include MATCHES "^internal/(meshes/halfedge|[a-z_]+)/")
      list(FIND layers ${CMAKE_MATCH_1} other)
      if(own LESS other OR other LESS 0)
        message(SEND_ERROR "${header} includes ${include}, which is above it")
      endif()
    else()
      file(STRINGS ${base}/${include} inner REGEX "<CGAL/Parallel/internal/")
      list(FILTER inner EXCLUDE REGEX /runtime/)
      if(inner)
        message(SEND_ERROR "${header} includes ${include}, which has more than types")
      endif()
    endif()
  endforeach()
endforeach()
