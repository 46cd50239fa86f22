add_executable(judge judge.c)
target_link_libraries(judge huffle_static)

add_executable(calls calls.c)
target_link_libraries(calls huffle)
add_test(NAME calls COMMAND calls)

# This one reaches inside, and decides which allocations succeed.
add_executable(faults faults.c)
target_link_libraries(faults objects m)
target_link_options(faults PRIVATE "LINKER:--wrap=malloc,--wrap=calloc,--wrap=mmap,--wrap=mremap")
add_test(NAME faults COMMAND faults)

if(HUFFLE_FUZZ)
  add_executable(fuzz fuzz.c)
  target_link_libraries(fuzz huffle_static)
  target_link_options(fuzz PRIVATE -fsanitize=fuzzer)
endif()
