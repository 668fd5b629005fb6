/* What the commands of lightload-cli share. */
#pragma once

#include "core/base/ll-error.h"
#include "core/base/ll-notices.h"

/* Each gets the arguments from its own name on. An error in G_OPTION_ERROR is bad usage. */
gboolean ll_cli_bottlenecks (int argc, char **argv, GError **error);
gboolean ll_cli_circuits (int argc, char **argv, GError **error);
gboolean ll_cli_failures (int argc, char **argv, GError **error);
gboolean ll_cli_forecast (int argc, char **argv, GError **error);
gboolean ll_cli_info (int argc, char **argv, GError **error);
gboolean ll_cli_run (int argc, char **argv, GError **error);
gboolean ll_cli_plan (int argc, char **argv, GError **error);
gboolean ll_cli_scenario (int argc, char **argv, GError **error);
gboolean ll_cli_merge (int argc, char **argv, GError **error);
gboolean ll_cli_report (int argc, char **argv, GError **error);
gboolean ll_cli_convert (int argc, char **argv, GError **error);
gboolean ll_cli_models (int argc, char **argv, GError **error);
gboolean ll_cli_examples (int argc, char **argv, GError **error);

/* @usage is like "info FILE". */
GOptionContext *ll_cli_options_new (const char *usage, const char *summary, const GOptionEntry *entries);

/* Leaves the @least to @most operands in @argv from position 1, with a NULL behind them. */
gboolean ll_cli_options_parse (GOptionContext *options, int argc, char **argv, int least, int most,
                               GError **error);

/* Both return FALSE. The second makes a usage error of one that is already set. */
gboolean ll_cli_bad_usage (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
gboolean ll_cli_blame_usage (GError **error);

/* The position in @names, which end with NULL, of an option's value; NULL is the first. -1 after an error. */
int ll_cli_choose (const char *option, const char *value, const char *const *names, GError **error);

/* Writes UTF-8 to standard output whatever the locale, and reports a failed write. */
gboolean ll_cli_print (const char *text, GError **error);

/* To standard error. */
void ll_cli_notice (const char *format, ...) G_GNUC_PRINTF (1, 2);
void ll_cli_notices (const LlNotices *notices);
