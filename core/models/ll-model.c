#include "core/models/ll-model.h"

#include "core/base/ll-names.h"
#include "core/models/model-list.h"

#define DECLARE_MODEL(name) extern const LlModel ll_##name##_model;
LL_EACH_MODEL (DECLARE_MODEL)

#define LIST_MODEL(name) { #name, &ll_##name##_model },
static const struct
{
  const char *name;
  const LlModel *model;
} models[] = { LL_EACH_MODEL (LIST_MODEL){ NULL, NULL } };

guint
ll_model_count (void)
{
  return G_N_ELEMENTS (models) - 1;
}

const LlModel *
ll_model_nth (guint index)
{
  g_assert (index < ll_model_count ());

  return models[index].model;
}

guint
ll_model_index (const LlModel *model)
{
  guint index = 0;

  while (ll_model_nth (index) != model)
    index++;
  return index;
}

const LlModel *
ll_model_find (const char *name, GError **error)
{
  const __typeof__ (models[0]) *entry =
      ll_names_require (models, sizeof models[0], name, _ ("unknown model"), error);

  return entry != NULL ? entry->model : NULL;
}

const LlMethod *
ll_model_find_method (const LlModel *model, const char *name, GError **error)
{
  return ll_names_require (model->methods, sizeof (LlMethod), name, _ ("unknown method"), error);
}

const LlChartPreset *
ll_model_find_chart (const LlModel *model, const char *name, GError **error)
{
  return ll_names_require (model->charts, sizeof (LlChartPreset), name, _ ("unknown chart"), error);
}

const LlDimension *
ll_model_find_dimension (const LlModel *model, const char *name, GError **error)
{
  static const LlDimension none[] = { { NULL } };

  return ll_names_require (model->dimensions != NULL ? model->dimensions : none, sizeof (LlDimension), name,
                           _ ("cannot search the key"), error);
}

const LlMetric *
ll_model_find_metric (const LlModel *model, const char *name)
{
  g_autofree char *stem = g_strndup (name, strcspn (name, ":"));

  return ll_names_find (model->metrics, sizeof (LlMetric), stem);
}
