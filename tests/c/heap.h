// Takes the place of glibc's allocator, so that a test sees each allocation of the library's.
#ifndef HEAP_H
#define HEAP_H

#include <errno.h>
#include <malloc.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);
void __libc_free(void *block);

// The bytes that are allocated now, and the most since a test last set `heap_peak`.
static long heap_held;
static long heap_peak;

// If a test sets this, it is called before each allocation on its thread.
static __thread void (*before_allocating)(void);

// The library tries whether memory can be had with a block that it at once shrinks to one byte. That block is no part
// of the peak, so the peak from before each allocation is kept, to go back to.
static __thread long peak_before_block;

// A block's bytes, with the allocator's own word before it.
static long bytes_of(void *block) { return block ? (long)(malloc_usable_size(block) + sizeof(size_t)) : 0; }

static void *count_block(void *block, long freed) {
    long held = __atomic_add_fetch(&heap_held, bytes_of(block) - freed, __ATOMIC_RELAXED);
    peak_before_block = __atomic_load_n(&heap_peak, __ATOMIC_RELAXED);
    if (held > peak_before_block) __atomic_store_n(&heap_peak, held, __ATOMIC_RELAXED);
    return block;
}

void *malloc(size_t size) {
    if (before_allocating) before_allocating();
    return count_block(__libc_malloc(size), 0);
}

void *calloc(size_t count, size_t size) { return count_block(__libc_calloc(count, size), 0); }

void *realloc(void *block, size_t size) {
    if (size == 1) __atomic_store_n(&heap_peak, peak_before_block, __ATOMIC_RELAXED);
    long freed = bytes_of(block);
    void *moved = __libc_realloc(block, size);
    return moved ? count_block(moved, freed) : NULL;
}

int posix_memalign(void **block, size_t alignment, size_t size) {
    *block = count_block(__libc_memalign(alignment, size), 0);
    return *block ? 0 : ENOMEM;
}

void free(void *block) {
    __atomic_sub_fetch(&heap_held, bytes_of(block), __ATOMIC_RELAXED);
    __libc_free(block);
}

#endif
