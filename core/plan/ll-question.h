/* One interface for every planning question. It owns the choice of method, the answer's life in the study and
 * its file, and whether it still holds; pages, commands and the report ask any question through it. A
 * question is about the study's own values: the sweeps and methods there play no part. */
#pragma once

#include "core/answer/ll-answer.h"
#include "core/numeric/ll-interval.h"
#include "core/run/ll-work.h"
#include "core/study/ll-members.h"
#include "core/study/ll-part.h"

/* Each question reads the members that mean something to it. */
typedef struct
{
  const LlDimension *dimension; /* the key to search */
  double target;                /* the blocking to meet, or 0 for none */
  gboolean worst;               /* every item must meet it, and not only `all` */
  const LlMethod *method;       /* NULL: `auto` */
  double min, max;              /* of the values to try; NAN for no bound */
  gboolean confirm;             /* an answer by formula is simulated too */
  gboolean detail;              /* keep the rows of every item */
  gboolean buy;                 /* find the purchases that meet the target */
  gboolean survive;             /* it must also be met under any single cut that leaves each demand a path */

  /* With no method: the best analysis, checked by a short simulation, unless it refuses the design or would
   * answer for a simpler one. Scripts rely on its rows. */
  gboolean analysis_first;

  /* May be NULL. A search pushes a copy of each LlTrial here as it ends. The answer does not keep it. */
  GAsyncQueue *tried;
} LlPlanRequest;

/* The start of every answer, which is a part of the study. Free it with ll_part_unref. */
typedef struct
{
  LlPart part;
  LlPlanRequest request;
  const LlMethod *method; /* that was used */
  LlMeans by;             /* of its main number */
  gboolean stopped;       /* it holds what was done until Stop */
  LlNotices *notices;     /* to be shown beside it */
  char *fingerprint;
  char *extra;
} LlPlanAnswer;
G_DEFINE_AUTOPTR_CLEANUP_FUNC (LlPlanAnswer, ll_part_unref)

/* One of several answers, as a command gives them. */
typedef struct
{
  guint point; /* of the sweeps */
  gpointer answer;
} LlPlanEntry;

typedef struct _LlRanking LlRanking;

/* Each @answer is the question's own struct. */
typedef struct
{
  LlPartKind kind; /* first, so that an answer leads to its question; see ll-question-file.h */
  gsize size;      /* of an answer */
  void (*init) (gpointer answer);
  void (*clear) (gpointer answer);

  /* May be NULL. Says why not, if the question cannot be asked of @model. */
  gboolean (*check_model) (const LlModel *model, GError **error);

  /* Fills an answer that has its request and method. After Stop it fails, or sets `stopped`. */
  gboolean (*find) (gpointer answer, const LlStudy *study, const LlWork *work, GError **error);

  /* Of all that @method's answer depends on. NULL takes that of a run at the study's own values. */
  char *(*fingerprint) (gconstpointer answer, const LlStudy *study, const LlMethod *method);

  /* Its own members in the study file. */
  gboolean (*read) (gpointer answer, LlMembers *members, GError **error);
  void (*write) (gconstpointer answer, LlJsonWriter *writer);

  /* Appends the answer in a few sentences. */
  void (*summarize) (gconstpointer answer, const LlStudy *study, LlDecimalMark mark, GString *text);

  /* May be NULL. Makes in @study the change that the answer proposes; after an error that is unchanged. */
  gboolean (*apply) (gconstpointer answer, LlStudy *study, LlNotices *notices, GError **error);

  const LlRanking *ranking; /* if it ranks the links; see ll-link-words.h */
} LlQuestion;

gboolean ll_question_check_model (const LlQuestion *question, const LlModel *model, GError **error);

/* A new answer, which depends on neither the clock nor the threads. A target that cannot be met is an answer,
 * not an error. */
gpointer ll_question_ask (const LlQuestion *question, const LlStudy *study, const LlPlanRequest *request,
                          const LlWork *work, GError **error);

/* An empty one. */
gpointer ll_plan_answer_new (const LlQuestion *question, const LlModel *model);
void ll_plan_answer_clear (gpointer answer);

static inline const LlQuestion *
ll_question_of (gconstpointer answer)
{
  return (const LlQuestion *) ((const LlPart *) answer)->kind;
}

/* Whether @study still has all that the answer depends on, and has set no other target. */
gboolean ll_plan_answer_is_current (gconstpointer answer, const LlStudy *study);

/* Borrowed; NULL unless the study has an answer that is current. */
gconstpointer ll_study_get_current_answer (const LlStudy *study, const LlQuestion *question);

/* Plain text. It says so if the answer is for a simpler design, as it may stand far from its notices. */
char *ll_plan_answer_summarize (gconstpointer answer, const LlStudy *study, LlDecimalMark mark);

/* How it was found: "Simulation", or "Best analysis, Paths simplified". */
char *ll_plan_answer_name_method (gconstpointer answer);

/* For the questions' own sentences. */
void ll_append_sentence (GString *text, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* "1.42%", "1.39% (1.33% to 1.45%)", or "< 0.00037%" where a simulation saw no loss. */
char *ll_blocking_text (LlInterval blocking, LlDecimalMark mark);

static inline LlInterval
ll_interval_exactly (double value)
{
  return (LlInterval){ value, NAN, NAN };
}

static inline LlInterval
ll_interval_of_row (const LlRow *row)
{
  return (LlInterval){ row->value, row->low, row->high };
}

static inline LlInterval
ll_interval_scaled (LlInterval interval, double factor)
{
  return (LlInterval){ factor * interval.value, factor * interval.low, factor * interval.high };
}

static inline gboolean
ll_row_is_blocking (const LlRow *row, const LlModel *model)
{
  return g_str_equal (row->metric, ll_model_metric_in_role (model, LL_METRIC_BLOCKING)->name);
}
