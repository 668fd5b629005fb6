/* The terms in which a method's LlAccuracy is stated. */
#pragma once

/* The blocking that the survey covers. */
#define LL_ACCURACY_LEAST_BLOCKING 1e-4
#define LL_ACCURACY_MOST_BLOCKING 0.3

/* From this error on, "within" would hide a factor of two. */
#define LL_ACCURACY_FAR_OFF 0.5

/* Rounded up, and to a tenth below 1%. */
double ll_accuracy_percent (double error);
