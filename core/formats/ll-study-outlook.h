/* Growth and prices in a study's file, from version 3. */
#pragma once

#include "core/base/ll-json-writer.h"
#include "core/study/ll-members.h"
#include "core/study/ll-study.h"

/* The members `forecast` and `prices`. */
gboolean ll_study_read_outlook (LlStudy *study, LlMembers *top, GError **error);
void ll_study_write_outlook (LlJsonWriter *writer, const LlStudy *study);
gboolean ll_study_has_outlook (const LlStudy *study);

/* A number, or text such as "20000 EUR". The first currency that is named becomes the study's. */
gboolean ll_study_read_price (LlStudy *study, LlMembers *members, const LlKey *key, double *price,
                              GError **error);

/* The members `growth` and `by_year` of a demand whose @amount, its weight or count, has been read. */
gboolean ll_demand_read_growth (LlDemand *demand, const LlKey *amount, LlMembers *members, GError **error);
void ll_demand_write_growth (LlJsonWriter *writer, const LlDemand *demand);
