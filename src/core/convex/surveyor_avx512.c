#define FLOATS_AVX512
#include "convex/surveyor.h"

const Surveyor SURVEYOR_AVX512 = {survey_glance, survey_sift};
