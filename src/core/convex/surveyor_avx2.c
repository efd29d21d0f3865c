#define FLOATS_AVX2
#include "convex/surveyor.h"

const Surveyor SURVEYOR_AVX2 = {survey_glance, survey_sift};
