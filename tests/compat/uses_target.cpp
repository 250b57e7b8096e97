#include <core/dsp/series.h>

#ifdef GIVES_EIGEN
#include <Eigen/src/Core/util/Macros.h>
#endif

int main()
{
    return fogscope::mean(std::vector{1.0, 3.0}) == 2 ? 0 : 1;
}
