// For programs that load the library themselves.
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "questloom.h"

#define NAME "libquestloom.so"

// Finds a function in `library`, and names it with an underscore at the end. ISO C has no cast from data to code.
#define FIND(function)                                  \
    __typeof__(function) *function##_;                  \
    {                                                   \
        void *address = dlsym(library, #function);      \
        memcpy(&function##_, &address, sizeof address); \
    }
