#pragma once

/// Marks a function that is compiled twice, with AVX2 and without. The loader picks the one that the processor has.
/// Both give the same bits, since neither fuses a product with a sum. The thread sanitizer starts too late for this.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define FOGSCOPE_WIDE __attribute__((target_clones("avx2", "default"), flatten))
#else
#define FOGSCOPE_WIDE
#endif
