/* The list of models that core/study/ll-model.h promises. Meson writes its names. */
#include "core/base/ll-names.h"
#include "core/models/model-list.h"
#include "core/study/ll-model.h"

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
