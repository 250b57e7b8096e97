#pragma once

/// Marks a function that is compiled twice, with AVX2 and without. The loader picks the version that the processor
/// supports. The results are bit-identical, since neither uses fused multiply-add. It is disabled under
/// ThreadSanitizer, whose runtime starts after the loader makes that choice.
#if defined(__x86_64__) && defined(__gnu_linux__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define FOGSCOPE_WIDE __attribute__((target_clones("avx2", "default"), flatten))
#else
#define FOGSCOPE_WIDE
#endif
