#include "core/study/ll-model.h"

#include "core/base/ll-names.h"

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

const LlDerived *
ll_model_find_derived (const LlModel *model, const char *name)
{
  return model->derived != NULL ? ll_names_find (model->derived, sizeof (LlDerived), name) : NULL;
}

const LlKey *
ll_model_find_settable (const LlModel *model, const char *name)
{
  const LlDerived *derived = ll_model_find_derived (model, name);

  return derived != NULL && derived->sets != NULL ? &derived->key : ll_keys_find (model->keys, name);
}

const LlDerived *
ll_model_derived_of (const LlModel *model, const LlKey *key)
{
  for (const LlDerived *derived = model->derived; derived != NULL && derived->key.name != NULL; derived++)
    if (&derived->key == key)
      return derived;
  return NULL;
}

const LlKey *
ll_model_stored_key (const LlModel *model, const LlKey *key)
{
  const LlDerived *derived = ll_model_derived_of (model, key);

  return derived != NULL ? ll_keys_find (model->keys, derived->sets) : key;
}

const LlMetric *
ll_model_find_metric (const LlModel *model, const char *name)
{
  g_autofree char *stem = g_strndup (name, strcspn (name, ":"));

  return ll_names_find (model->metrics, sizeof (LlMetric), stem);
}

const LlMetric *
ll_model_metric_in_role (const LlModel *model, LlMetricRole role)
{
  for (const LlMetric *metric = model->metrics; metric->name != NULL; metric++)
    if (metric->role == role)
      return metric;
  return NULL;
}

const LlMethod *
ll_model_method_of_kind (const LlModel *model, LlMethodKind kind)
{
  for (const LlMethod *method = model->methods; method->name != NULL; method++)
    if (method->kind == kind)
      return method;
  return NULL;
}

const LlMethod *
ll_model_default_method (const LlModel *model)
{
  return model->since_version >= 3 ? ll_model_method_of_kind (model, LL_METHOD_AUTO) : model->methods;
}
