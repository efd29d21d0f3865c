#include "convex/surveyor.h"

const Surveyor SURVEYOR_PORTABLE = {survey_glance, survey_sift};
