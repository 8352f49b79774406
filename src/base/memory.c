#include "base/memory.h"

#include "base/error.h"

#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct Held {
    const void *block;
    struct Held *next;
} Held;

typedef struct {
    atomic_uint owners;
    uint32_t units; /* the size in UNIT bytes, for the budget */
    Finalizer finalize;
    const void *first_held;
    Held *more_held;
} Header;

enum { UNIT = 256 };

static _Thread_local struct {
    const void **blocks;
    long count, capacity;
} pool;

static atomic_long units_in_use;

static Header *header_of(const void *block) { return (Header *)block - 1; }

static _Noreturn void fail_out_of_memory(void)
{
    fail("out of memory\nwork with smaller values, or assign none to large variables");
}

/* The kernel would rather kill a process than refuse it memory, so refuse it here first. */
static void check_budget(size_t bytes)
{
    static atomic_long budget;
    if (bytes < UNIT)
        return;
    if (!budget)
        budget = sysconf(_SC_PHYS_PAGES) / 4 * 3 * (sysconf(_SC_PAGESIZE) / UNIT);
    if (bytes / UNIT > UINT32_MAX || (budget > 0 && units_in_use + (long)(bytes / UNIT) > budget))
        fail_out_of_memory();
}

void mem_keep_pages(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

static void reserve_pool(void)
{
    if (pool.count < pool.capacity)
        return;
    long capacity = 2 * pool.capacity + 256;
    const void **blocks = realloc(pool.blocks, capacity * sizeof *blocks);
    if (!blocks)
        fail_out_of_memory();
    pool.blocks = blocks;
    pool.capacity = capacity;
}

void *mem_alloc(long count, size_t size)
{
    size_t bytes;
    if (count < 0 || __builtin_mul_overflow((size_t)count, size, &bytes))
        fail_out_of_memory();
    check_budget(bytes);
    reserve_pool();
    Header *header;
    if (bytes < UNIT) { /* calloc bypasses the allocator's per-thread cache */
        header = malloc(sizeof *header + bytes);
        if (header) {
            *header = (Header){0};
            memset(header + 1, 0, bytes);
        }
    } else {
        header = calloc(1, sizeof *header + bytes);
    }
    if (!header)
        fail_out_of_memory();
    atomic_init(&header->owners, 1);
    header->units = (uint32_t)(bytes / UNIT);
    if (header->units)
        units_in_use += header->units;
    pool.blocks[pool.count++] = header + 1;
    return header + 1;
}

void *mem_copy(const void *source, long count, size_t size)
{
    void *copy = mem_alloc(count, size);
    return count ? memcpy(copy, source, count * size) : copy;
}

void mem_on_free(void *block, Finalizer finalize) { header_of(block)->finalize = finalize; }

void mem_retain(const void *block)
{
    if (block)
        atomic_fetch_add_explicit(&header_of(block)->owners, 1, memory_order_relaxed);
}

void mem_release(const void *block)
{
    if (!block)
        return;
    Header *header = header_of(block);
    if (mem_is_shared(block) && atomic_fetch_sub(&header->owners, 1) > 1)
        return;
    if (header->finalize)
        header->finalize(header + 1);
    mem_release(header->first_held);
    for (Held *held = header->more_held, *next; held; held = next) {
        next = held->next;
        mem_release(held->block);
        free(held);
    }
    if (header->units)
        units_in_use -= header->units;
    free(header);
}

const void *mem_borrow(const void *block)
{
    if (block) {
        reserve_pool();
        mem_retain(block);
        pool.blocks[pool.count++] = block;
    }
    return block;
}

const void *mem_hold(const void *owner, const void *child)
{
    Header *header = header_of(owner);
    if (!child)
        return NULL;
    if (header->first_held) {
        Held *held = malloc(sizeof *held);
        if (!held)
            fail_out_of_memory();
        *held = (Held){child, header->more_held};
        header->more_held = held;
    } else {
        header->first_held = child;
    }
    mem_retain(child);
    return child;
}

bool mem_is_shared(const void *block)
{
    return block && atomic_load_explicit(&header_of(block)->owners, memory_order_acquire) > 1;
}

Scope scope_open(void) { return (Scope){pool.count}; }

void scope_close(Scope scope)
{
    while (pool.count > scope.depth)
        mem_release(pool.blocks[--pool.count]);
}

const void *scope_keep(Scope scope, const void *const *blocks, size_t count)
{
    for (size_t i = 0; i < count; i++)
        mem_retain(blocks[i]);
    scope_close(scope);
    for (size_t i = 0; i < count; i++) {
        reserve_pool();
        pool.blocks[pool.count++] = blocks[i];
    }
    return blocks[0];
}

void scope_thread_done(void)
{
    if (pool.count)
        return;
    free(pool.blocks);
    pool.blocks = NULL;
    pool.capacity = 0;
}

static long buffer_units(const Buffer *buffer)
{
    return (long)(buffer->capacity * buffer->item_size / UNIT);
}

static void buffer_free(void *block)
{
    const Buffer *buffer = block;
    if (buffer_units(buffer))
        units_in_use -= buffer_units(buffer);
    free(buffer->items);
}

Buffer *buffer_new(size_t item_size)
{
    Buffer *buffer = NEW(Buffer);
    buffer->item_size = item_size;
    mem_on_free(buffer, buffer_free);
    buffer_extend(buffer, 0); /* so that `items` is never NULL */
    return buffer;
}

void *buffer_extend(Buffer *buffer, long count)
{
    if (!buffer->items || buffer->count + count > buffer->capacity) {
        long capacity = max_long(buffer->count + count, buffer->capacity / 2 * 3 + 8);
        long old_units = buffer_units(buffer);
        check_budget((capacity - buffer->capacity) * buffer->item_size);
        void *items = realloc(buffer->items, capacity * buffer->item_size + 1);
        if (!items)
            fail_out_of_memory();
        buffer->items = items;
        buffer->capacity = capacity;
        if (buffer_units(buffer) != old_units)
            units_in_use += buffer_units(buffer) - old_units;
    }
    char *added = (char *)buffer->items + buffer->count * buffer->item_size;
    buffer->count += count;
    return memset(added, 0, count * buffer->item_size);
}
