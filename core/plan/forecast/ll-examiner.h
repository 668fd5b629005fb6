/* Judges one design under one traffic: its circuits must fit, and its calls meet the target. */
#pragma once

#include "core/plan/forecast/ll-forecast.h"

typedef struct
{
  const LlMethod *method;
  double target;
  LlSimulationSettings settings;
  LlWork work;        /* without progress, which is the caller's to report */
  LlNotices *notices; /* may be NULL. It hears of what casts doubt on a result. */
} LlExaminer;

/* For an @answer that has its method. It settles the request's target. */
LlExaminer ll_examiner_for (LlPlanAnswer *answer, const LlStudy *study, const LlWork *work);

/* The same on other random numbers, and without notices. Each @stream from 1 has its own. */
LlExaminer ll_examiner_afresh (const LlExaminer *examiner, guint stream);

typedef enum
{
  LL_LOOK_GLANCE, /* until it is clear of the target, or has the precision */
  LL_LOOK_HOPE,   /* and then longer, if it is too close to tell but seems to meet the target */
  LL_LOOK_SETTLE, /* or longer whichever it seems */
  LL_LOOK_SHOW,   /* and to the precision, for people to read */
} LlLook;

/* @use, unless NULL, is filled as LlYear's. A glance at circuits that do not fit leaves the calls out. */
gboolean ll_examine (const LlExaminer *examiner, const LlStudy *design, LlLook look, LlFaring *faring,
                     GArray *use, GError **error);

/* Fills all of @year but `load` and `circuits`. @cuts is an array of links' positions. */
gboolean ll_examine_year (const LlExaminer *examiner, const LlStudy *design, const GArray *cuts, LlYear *year,
                          GError **error);

/* Whether @a is the further from the target, or the nearer to missing it. */
gboolean ll_faring_is_worse (const LlFaring *a, const LlFaring *b);
