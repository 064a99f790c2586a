// Checks for the C tests. The first that fails ends the program.
#ifndef EXPECT_H
#define EXPECT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "questloom.h"

static inline void expect_at(bool holds, const char *what, const char *file, int line) {
    if (!holds) {
        fprintf(stderr, "%s:%d: expected %s\nlast error: %s\n", file, line, what, ql_last_error());
        exit(1);
    }
}

static inline bool close_to(float a, float b) { return a - b < 1e-3f && b - a < 1e-3f; }

static inline bool same(const char *a, const char *b) { return a && b && strcmp(a, b) == 0; }

#define EXPECT(condition) expect_at((condition), #condition, __FILE__, __LINE__)
#define OK(call) EXPECT((call) == QL_OK)
#define FAILS(call, status, cause) EXPECT((call) == (status) && strstr(ql_last_error(), (cause)))

#endif
