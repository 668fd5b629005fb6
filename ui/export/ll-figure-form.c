#include "ui/export/ll-figure-form.h"

#include "ui/figure/chart/ll-chart-style.h"
#include "ui/panels/parts/ll-field.h"

#define FORM_WIDTH 310   /* px */
#define WIDE_CONTROL 176 /* px */
#define MOST_NAME_FIELDS 72
#define LABEL "ll-label" /* on the field that renames a series */

typedef struct
{
  LlField *title, *min, *max;
} AxisFields;

struct _LlFigureForm
{
  AdwBin parent_instance;

  LlDocument *document;
  LlFigurePreview *preview;
  LlChart *chart; /* unstyled: the one whose caption is shown. NULL at first. */
  GStrv labels;   /* of its series */

  GtkWidget *size, *greyscale, *titled, *x_scale;
  GtkBox *custom_rows, *caption_rows, *name_rows;
  LlField *width, *height, *text_size, *title, *legend_title;
  AxisFields x, y;
  GPtrArray *name_fields;
  gboolean following; /* the study is setting the controls, and not the user */
};

G_DEFINE_FINAL_TYPE (LlFigureForm, ll_figure_form, ADW_TYPE_BIN)

static const LlStudy *
study_of (LlFigureForm *self)
{
  return ll_document_get_study (self->document);
}

/* A blank is NAN. */
static gboolean
read_number (guint key, const char *text, double *value, GError **error)
{
  *value = NAN;
  return ll_text_is_blank (text) || ll_local_parse (&ll_figure_keys[key], text, value, error);
}

/* Both limits are read together, so that a range can move past its old end. */
static gboolean
read_range (const AxisFields *fields, gboolean logarithmic, LlAxisStyle *axis, GError **error)
{
  return read_number (LL_FIGURE_MIN, ll_field_get_text (fields->min), &axis->min, error)
         && read_number (LL_FIGURE_MAX, ll_field_get_text (fields->max), &axis->max, error)
         && ll_axis_style_check (axis, logarithmic, error);
}

static gboolean
read_into_caption (LlFigureForm *self, LlField *field, const char *text, LlCaption *caption, GError **error)
{
  if (field == self->x.min || field == self->x.max)
    return read_range (&self->x, caption->x_scale == LL_AXIS_LOG, &caption->x, error);
  if (field == self->y.min || field == self->y.max)
    return read_range (&self->y, self->chart->y.logarithmic, &caption->y, error);

  if (field == self->title)
    ll_caption_set_text (&caption->title, text);
  else if (field == self->x.title)
    ll_caption_set_text (&caption->x.title, text);
  else if (field == self->y.title)
    ll_caption_set_text (&caption->y.title, text);
  else if (field == self->legend_title)
    ll_caption_set_text (&caption->legend_title, text);
  else
    ll_caption_set_name (caption, g_object_get_data (G_OBJECT (field), LABEL), text);
  return TRUE;
}

static gboolean
read_into_style (LlFigureForm *self, LlField *field, const char *text, LlFigureStyle *style, GError **error)
{
  if (field == self->width)
    return ll_local_parse (&ll_figure_keys[LL_FIGURE_WIDTH], text, &style->width, error);
  if (field == self->height)
    return ll_local_parse (&ll_figure_keys[LL_FIGURE_HEIGHT], text, &style->height, error);
  if (field == self->text_size)
    return read_number (LL_FIGURE_TEXT_SIZE, text, &style->text_size, error);
  return read_into_caption (self, field, text, ll_figure_style_edit_caption (style, self->chart->id), error);
}

/* A copy of the study with @text applied, or NULL. */
static LlStudy *
study_with_text (LlFigureForm *self, LlField *field, const char *text, GError **error)
{
  g_autoptr (LlStudy) study = ll_study_copy (study_of (self));
  g_autoptr (LlFigureStyle) style = ll_figure_style_copy (study);

  return read_into_style (self, field, text, style, error) && ll_figure_style_store (style, study, error)
             ? g_steal_pointer (&study)
             : NULL;
}

static gboolean
apply_field (gpointer data, LlField *field, const char *text, GError **error)
{
  LlFigureForm *self = data;
  LlStudy *study = study_with_text (self, field, text, error);

  if (study != NULL)
    ll_document_commit (self->document, study, _ ("Change the Figure"));
  return study != NULL;
}

static void
on_typed (LlFigureForm *self, LlField *field)
{
  if (!self->following)
    ll_figure_preview_set_draft (self->preview,
                                 study_with_text (self, field, ll_field_get_text (field), NULL));
}

static void
show_axis (const AxisFields *fields, const LlAxisStyle *axis, const LlChartAxis *own)
{
  ll_field_show (fields->title, axis->title);
  ll_field_set_placeholder (fields->title, own->title);
  ll_field_show_number (fields->min, axis->min);
  ll_field_show_number (fields->max, axis->max);
}

/* Whether the row that holds @control shows. */
static void
show_row (gpointer control, gboolean shown)
{
  gtk_widget_set_visible (gtk_widget_get_parent (control), shown);
}

static void
show_caption (LlFigureForm *self, const LlCaption *caption)
{
  const LlChart *chart = self->chart;
  g_autofree char *own_title = ll_chart_own_title (study_of (self), chart);

  gtk_check_button_set_active (GTK_CHECK_BUTTON (self->titled), !caption->untitled);
  ll_field_show (self->title, caption->title);
  ll_field_set_placeholder (self->title, own_title);
  ll_form_set_sensitive (GTK_WIDGET (self->title), !caption->untitled);

  show_axis (&self->x, &caption->x, &chart->x);
  show_axis (&self->y, &caption->y, &chart->y);
  ll_field_set_placeholder (self->x.min, chart->x.categories != NULL ? _ ("First") : _ ("Automatic"));
  ll_field_set_placeholder (self->x.max, chart->x.categories != NULL ? _ ("Last") : _ ("Automatic"));
  ll_chooser_show (self->x_scale, caption->x_scale);
  show_row (self->x_scale, ll_chart_can_have_log_x (chart) || caption->x_scale != LL_AXIS_AUTOMATIC);

  ll_field_show (self->legend_title, caption->legend_title);
  ll_field_set_placeholder (self->legend_title, chart->groups_title);
  show_row (self->legend_title, chart->groups->len > 1);
  for (guint i = 0; i < self->name_fields->len; i++)
    ll_field_show (self->name_fields->pdata[i], ll_caption_find_name (caption, self->labels[i]));
}

static void
follow_study (LlFigureForm *self)
{
  const LlFigureStyle *style = ll_figure_style_of (study_of (self));
  LlFigureStyle with_own_text = { .size = style->size, .text_size = NAN };

  self->following = TRUE;
  ll_chooser_show (self->size, style->size);
  ll_form_set_sensitive (GTK_WIDGET (self->custom_rows), style->size == LL_SIZE_CUSTOM);
  gtk_widget_set_visible (GTK_WIDGET (self->custom_rows), style->size == LL_SIZE_CUSTOM);
  ll_field_show_number (self->width, style->width);
  ll_field_show_number (self->height, style->height);
  ll_field_show_number (self->text_size, style->text_size);
  ll_field_set_placeholder (self->text_size,
                            ll_local_number (ll_figure_style_page (&with_own_text).text_size).text);
  gtk_check_button_set_active (GTK_CHECK_BUTTON (self->greyscale), style->greyscale);
  ll_form_set_sensitive (GTK_WIDGET (self->caption_rows), self->chart != NULL);
  if (self->chart != NULL)
    show_caption (self, ll_figure_style_caption (style, self->chart->id));
  self->following = FALSE;
}

/* Takes @style. A choice that is refused goes back. */
static void
commit (LlFigureForm *self, LlFigureStyle *style)
{
  g_autoptr (LlStudy) study = ll_study_copy (study_of (self));
  g_autoptr (GError) error = NULL;

  if (ll_figure_style_store (style, study, &error))
    ll_document_commit (self->document, g_steal_pointer (&study), _ ("Change the Figure"));
  else
    {
      ll_document_tell (self->document, error->message);
      follow_study (self);
    }
  ll_part_unref (style);
}

static void
on_size_chosen (gpointer self, guint position)
{
  LlFigureStyle *style = ll_figure_style_copy (study_of (self));

  ll_figure_style_set_size (style, position);
  commit (self, style);
}

static void
on_x_scale_chosen (gpointer data, guint position)
{
  LlFigureForm *self = data;
  LlFigureStyle *style = ll_figure_style_copy (study_of (self));

  ll_figure_style_edit_caption (style, self->chart->id)->x_scale = position;
  commit (self, style);
}

static void
on_toggled (LlFigureForm *self, GtkWidget *button)
{
  gboolean active = gtk_check_button_get_active (GTK_CHECK_BUTTON (button));
  LlFigureStyle *style;

  if (self->following)
    return;
  style = ll_figure_style_copy (study_of (self));
  if (button == self->greyscale)
    style->greyscale = active;
  else
    ll_figure_style_edit_caption (style, self->chart->id)->untitled = !active;
  commit (self, style);
}

/* @name is for screen readers, which do not hear the heading above. */
static LlField *
add_field (LlFigureForm *self, GtkBox *box, const char *title, const char *name)
{
  LlField *field = ll_field_new (name, apply_field, self);

  if (title != NULL)
    ll_field_place (box, title, field);
  else
    {
      gtk_box_append (box, GTK_WIDGET (field));
      ll_field_set_error_note (field, ll_form_add_note (box, "error"));
    }
  gtk_widget_set_size_request (GTK_WIDGET (field), WIDE_CONTROL, -1);
  g_signal_connect_swapped (field, "changed", G_CALLBACK (on_typed), self);
  return field;
}

static void
make_name_fields (LlFigureForm *self)
{
  guint n_labels = g_strv_length (self->labels);

  for (guint i = 0; i < MIN (n_labels, MOST_NAME_FIELDS); i++)
    {
      g_autofree char *name = g_strdup_printf (_ ("Name of the series %s"), self->labels[i]);
      LlField *field = add_field (self, self->name_rows, self->labels[i], name);

      g_object_set_data_full (G_OBJECT (field), LABEL, g_strdup (self->labels[i]), g_free);
      ll_field_set_placeholder (field, self->labels[i]);
      g_ptr_array_add (self->name_fields, field);
    }
}

static void
follow_preview (LlFigureForm *self)
{
  LlChart *chart = ll_figure_preview_get_shown (self->preview)->unstyled;

  gtk_widget_set_visible (GTK_WIDGET (self->caption_rows), chart != NULL);
  if (chart == NULL)
    return;

  g_auto (GStrv) labels = ll_chart_list_labels (chart);
  gboolean same_chart = self->chart != NULL && g_str_equal (self->chart->id, chart->id);

  /* What was being typed was meant for the chart before. */
  self->following = TRUE;
  if (!same_chart)
    ll_fields_revert (self->caption_rows);
  g_clear_pointer (&self->chart, ll_chart_unref);
  self->chart = ll_chart_ref (chart);
  if (!same_chart || !g_strv_equal ((const char *const *) labels, (const char *const *) self->labels))
    {
      ll_fields_revert (self->name_rows);
      g_ptr_array_set_size (self->name_fields, 0);
      ll_form_clear (self->name_rows);
      g_strfreev (self->labels);
      self->labels = g_steal_pointer (&labels);
      make_name_fields (self);
    }
  follow_study (self);
}

static GtkWidget *
add_chooser (LlFigureForm *self, GtkBox *box, guint key, const char *name, LlChosenFunc chosen)
{
  GtkWidget *chooser = ll_chooser_new (name, chosen, self);
  g_autoptr (GPtrArray) options = g_ptr_array_new ();

  for (const LlChoice *choice = ll_figure_keys[key].choices; choice->name != NULL; choice++)
    g_ptr_array_add (options, _ (choice->label));
  g_ptr_array_add (options, NULL);
  ll_chooser_set_options (chooser, (const char *const *) options->pdata);
  ll_form_add_row (box, _ (ll_figure_keys[key].label), chooser);
  gtk_widget_set_size_request (chooser, WIDE_CONTROL, -1);
  return chooser;
}

static GtkWidget *
add_check (LlFigureForm *self, GtkBox *box, const char *label)
{
  GtkWidget *button = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", label, "name", label, NULL);

  g_signal_connect_swapped (button, "toggled", G_CALLBACK (on_toggled), self);
  gtk_box_append (box, button);
  return button;
}

static GtkBox *
add_rows (GtkBox *box)
{
  GtkBox *rows = ll_form_box_new (GTK_ORIENTATION_VERTICAL);

  gtk_box_append (box, GTK_WIDGET (rows));
  return rows;
}

static LlField *
add_number (LlFigureForm *self, GtkBox *box, guint key)
{
  g_autofree char *title = ll_key_title (&ll_figure_keys[key]);

  return add_field (self, box, title, title);
}

/* @names are those of the title and the two limits. */
static void
add_axis (LlFigureForm *self, AxisFields *fields, const char *heading, const char *const *names)
{
  GtkBox *box = self->caption_rows, *range = ll_form_box_new (GTK_ORIENTATION_HORIZONTAL);
  LlField **limits[] = { &fields->min, &fields->max };
  GtkLabel *note;

  ll_form_add_heading (box, heading);
  fields->title = add_field (self, box, NULL, names[0]);
  ll_form_add_row (box, _ ("Range"), GTK_WIDGET (range));
  gtk_widget_set_size_request (GTK_WIDGET (range), WIDE_CONTROL + 40, -1);
  note = ll_form_add_note (box, "error");
  for (guint i = 0; i < G_N_ELEMENTS (limits); i++)
    {
      LlField *field = *limits[i] = ll_field_new (names[1 + i], apply_field, self);

      if (i > 0)
        gtk_box_append (range, gtk_label_new ("–"));
      gtk_box_append (range, GTK_WIDGET (field));
      ll_field_set_error_note (field, note);
      ll_field_set_placeholder (field, _ ("Automatic"));
      g_signal_connect_swapped (field, "changed", G_CALLBACK (on_typed), self);
    }
}

static void
add_controls (LlFigureForm *self)
{
  GtkBox *column = ll_form_column_new (ADW_BIN (self), FORM_WIDTH);

  self->size = add_chooser (self, column, LL_FIGURE_SIZE, _ ("Size of the figure"), on_size_chosen);
  self->custom_rows = add_rows (column);
  self->width = add_number (self, self->custom_rows, LL_FIGURE_WIDTH);
  self->height = add_number (self, self->custom_rows, LL_FIGURE_HEIGHT);
  self->text_size = add_number (self, column, LL_FIGURE_TEXT_SIZE);
  self->greyscale = add_check (self, column, _ ("Greyscale"));

  self->caption_rows = add_rows (column);
  ll_form_add_heading (self->caption_rows, _ ("Title"));
  self->title = add_field (self, self->caption_rows, NULL, _ ("Title of the figure"));
  self->titled = add_check (self, self->caption_rows, _ ("Show the title"));
  add_axis (
      self, &self->x, _ ("X Axis"),
      (const char *[]){ _ ("Title of the x axis"), _ ("Start of the x axis"), _ ("End of the x axis") });
  self->x_scale =
      add_chooser (self, self->caption_rows, LL_FIGURE_X_SCALE, _ ("Scale of the x axis"), on_x_scale_chosen);
  add_axis (
      self, &self->y, _ ("Y Axis"),
      (const char *[]){ _ ("Title of the y axis"), _ ("Start of the y axis"), _ ("End of the y axis") });
  ll_form_add_heading (self->caption_rows, _ ("Legend"));
  self->legend_title = add_field (self, self->caption_rows, _ ("Heading"), _ ("Heading of the legend"));
  self->name_rows = add_rows (self->caption_rows);
}

static void
ll_figure_form_dispose (GObject *object)
{
  LlFigureForm *self = LL_FIGURE_FORM (object);

  self->following = TRUE;
  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  G_OBJECT_CLASS (ll_figure_form_parent_class)->dispose (object);
  g_clear_pointer (&self->chart, ll_chart_unref);
  g_clear_pointer (&self->labels, g_strfreev);
  g_clear_pointer (&self->name_fields, g_ptr_array_unref);
  g_clear_object (&self->document);
}

static void
ll_figure_form_class_init (LlFigureFormClass *class)
{
  G_OBJECT_CLASS (class)->dispose = ll_figure_form_dispose;
}

static void
ll_figure_form_init (LlFigureForm *self)
{
  self->name_fields = g_ptr_array_new ();
}

GtkWidget *
ll_figure_form_new (LlDocument *document, LlFigurePreview *preview)
{
  LlFigureForm *self = g_object_new (LL_TYPE_FIGURE_FORM, NULL);

  self->document = g_object_ref (document);
  self->preview = preview;
  add_controls (self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (follow_study), self);
  g_signal_connect_object (preview, "drawn", G_CALLBACK (follow_preview), self, G_CONNECT_SWAPPED);
  follow_study (self);
  return GTK_WIDGET (self);
}
