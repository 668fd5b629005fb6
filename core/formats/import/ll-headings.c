#include "core/formats/import/ll-headings.h"

#include "core/formats/import/ll-attributes.h"
#include "core/study/ll-network.h"

#include <string.h>

#define MAX_WORDS 8

/* Of the headings that are compared with each other. */
#define MAX_COMPARED 256

/* All words are as ll_keyword gives them. */
#define SOURCE_WORDS                                                                                                       \
  " source src from origin ingress quelle von origen origine origem desde sorgente zrodło откуда источник " \
  "起点 源节点 始点 kaynak "
#define TARGET_WORDS                                                                                          \
  " target tgt dst dest destination to egress sink ziel nach destino cible hasta destinazione naar куда " \
  "назначение 终点 目的节点 宿节点 終点 hedef "
#define SITE_WORDS                                                                                           \
  " site node city pop location town station standort knoten ort nodo noeud ciudad cidade ville stadt "      \
  "citta город 城市 节点 "
#define LENGTH_WORDS                                                                                            \
  " length len distance dist lange laenge entfernung distanz strecke longueur distancia longitud "              \
  "comprimento extensao lunghezza distanza afstand lengte długosc odległosc uzunluk mesafe jarak длина " \
  "расстояние протяженность 距离 长度 距離 長さ 链路长度 "

typedef struct
{
  LlWord words[MAX_WORDS];
  guint count;
} Words;

/* "sideA_name2" has side, a, name and 2. */
static Words
split_words (const char *heading)
{
  LlWord start = ll_excerpt (heading);
  Words found = { .count = 0 };
  gunichar before = ' ';

  for (const char *at = start.text, *word = at; found.count < MAX_WORDS; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);
      gboolean in_word = g_unichar_isalnum (letter) || g_unichar_ismark (letter);

      if (!in_word || (g_unichar_isupper (letter) && g_unichar_islower (before))
          || g_unichar_isdigit (letter) != g_unichar_isdigit (before))
        {
          g_autofree char *text = g_strndup (word, at - word);

          found.words[found.count] = ll_keyword (text);
          found.count += found.words[found.count].text[0] != '\0';
          word = at;
        }
      if (letter == 0)
        break;
      before = letter;
    }
  return found;
}

/* The position of the first word that is in @list, or LL_NONE. */
static guint
find_word (const Words *words, const char *list)
{
  for (guint index = 0; index < words->count; index++)
    if (ll_keyword_in (words->words[index].text, list))
      return index;
  return LL_NONE;
}

static gboolean
has_word (const Words *words, const char *list)
{
  return find_word (words, list) != LL_NONE;
}

LlEnd
ll_end_named (const char *heading, gboolean *plain)
{
  static const char *const fillers[] = { "id", "name", "label", "node", "site", "city", "end", "knoten" };
  LlWord word = ll_keyword (heading);
  char *core = word.text;
  gboolean filled = FALSE;

  for (guint index = 0; index < G_N_ELEMENTS (fillers) && strlen (core) > 1; index++)
    {
      gsize length = strlen (fillers[index]);

      if (strlen (core) <= length)
        continue;
      if (g_str_has_suffix (core, fillers[index]))
        core[strlen (core) - length] = '\0';
      else if (strncmp (core, fillers[index], length) == 0)
        core += length;
      else
        continue;
      filled = TRUE;
    }

  *plain = ll_keyword_in (core, SOURCE_WORDS);
  if (*plain || ll_keyword_in (core, filled ? " start init a 1 u " : " start u "))
    return LL_END_SOURCE;
  *plain = ll_keyword_in (core, TARGET_WORDS);
  return *plain || ll_keyword_in (core, filled ? " end term b z 2 v " : " end v ") ? LL_END_TARGET
                                                                                   : LL_END_NONE;
}

static gboolean
find_named_ends (const GPtrArray *headings, LlEndColumns *ends)
{
  guint columns[LL_END_TARGET + 1] = { LL_NONE, LL_NONE, LL_NONE };
  gboolean plain[LL_END_TARGET + 1] = { FALSE };

  for (guint column = 0; column < headings->len; column++)
    {
      gboolean is_plain;
      LlEnd end = ll_end_named (headings->pdata[column], &is_plain);

      if (columns[end] == LL_NONE || is_plain > plain[end])
        {
          columns[end] = column;
          plain[end] = is_plain;
        }
    }
  *ends = (LlEndColumns){ columns[LL_END_SOURCE], columns[LL_END_TARGET],
                          plain[LL_END_SOURCE] && plain[LL_END_TARGET] };
  return ends->source != LL_NONE && ends->target != LL_NONE;
}

/* A heading as the word that tells its end, and the rest. */
typedef struct
{
  LlEnd end;
  gboolean is_third; /* "Site C", which no link has */
  guint rank;        /* the higher, the likelier that it names nodes; 0 if it cannot */
  LlWord stem;
} Marked;

static Marked
mark_heading (const char *heading)
{
  Words words = split_words (heading);
  guint source = find_word (&words, SOURCE_WORDS "a 1 i u s start begin first local de da van ");
  guint target = find_word (&words, TARGET_WORDS "b z 2 j v d t stop second remote vers para ");
  guint third = find_word (&words, " c 3 ");

  /* In "A end", it is only a noun. */
  if (source == LL_NONE && target == LL_NONE)
    target = find_word (&words, " end ");

  guint mark = MIN (MIN (source, target), third);
  Marked marked = { mark == LL_NONE || mark == third ? LL_END_NONE
                    : mark == source                 ? LL_END_SOURCE
                                                     : LL_END_TARGET,
                    mark != LL_NONE && mark == third };

  for (guint index = 0; index < words.count; index++)
    if (index != mark)
      g_strlcat (marked.stem.text, words.words[index].text, sizeof marked.stem.text);
  if (!has_word (&words,
                 LENGTH_WORDS "lat latitude lon lng long longitude x y km port interface if ip type date "
                              "time year loss power slot rack country state "))
    marked.rank = has_word (&words, SITE_WORDS)                        ? 3
                  : has_word (&words, " device roadm router host ne ") ? 2
                                                                       : 1;
  return marked;
}

static gboolean
find_like_ends (const GPtrArray *headings, LlEndColumns *ends)
{
  guint count = MIN (headings->len, MAX_COMPARED), best = 0;
  g_autofree Marked *marked = g_new (Marked, count);

  for (guint column = 0; column < count; column++)
    marked[column] = mark_heading (headings->pdata[column]);
  for (guint source = 0; source < count; source++)
    {
      guint target = LL_NONE;
      gboolean has_third = FALSE;

      /* Alone, "A" and "B" are as likely to be nodes. */
      if (marked[source].end != LL_END_SOURCE || marked[source].rank <= best
          || marked[source].stem.text[0] == '\0')
        continue;
      for (guint other = count; other-- > 0;)
        if (strcmp (marked[other].stem.text, marked[source].stem.text) == 0)
          {
            target = marked[other].end == LL_END_TARGET ? other : target;
            has_third |= marked[other].is_third;
          }
      if (target == LL_NONE || has_third)
        continue;
      best = marked[source].rank;
      *ends = (LlEndColumns){ source, target, .by_likeness = TRUE };
    }
  return best > 0;
}

gboolean
ll_find_end_columns (const GPtrArray *headings, LlEndColumns *ends)
{
  gboolean source_is_plain, target_is_plain;

  if (!find_named_ends (headings, ends))
    return find_like_ends (headings, ends);
  ll_end_named (headings->pdata[ends->source], &source_is_plain);
  ll_end_named (headings->pdata[ends->target], &target_is_plain);
  /* Beside "Node A" and "Node B", "Source" says where the row's facts came from. */
  if (source_is_plain != target_is_plain)
    find_like_ends (headings, ends);
  return TRUE;
}

LlLengthUnit
ll_length_unit_named (const char *text)
{
  static const char *const names[] = {
    [LL_UNIT_KM] = " km kms kilometre kilometres kilometer kilometers kilometros км 公里 千米 ",
    [LL_UNIT_METRES] = " m metre metres meter meters metros м 米 ",
    [LL_UNIT_MILES] = " mi mile miles meilen millas ",
    [LL_UNIT_FEET] = " ft foot feet ",
    [LL_UNIT_CENTIMETRES] = " cm centimetres centimeters ",
    [LL_UNIT_INCHES] = " in inch inches ",
  };
  LlWord word = ll_keyword (text);

  for (LlLengthUnit unit = LL_UNIT_KM; unit <= LL_UNIT_INCHES; unit++)
    if (ll_keyword_in (word.text, names[unit]))
      return unit;
  return LL_UNIT_UNSTATED;
}

double
ll_length_in_km (double length, LlLengthUnit unit)
{
  /* A division leaves 1250 m as exactly 1.25 km. */
  static const double factors[][2] = {
    [LL_UNIT_UNSTATED] = { 1, 1 },      [LL_UNIT_KM] = { 1, 1 },          [LL_UNIT_METRES] = { 1, 1e3 },
    [LL_UNIT_MILES] = { 1.609344, 1 },  [LL_UNIT_FEET] = { 0.3048, 1e3 }, [LL_UNIT_CENTIMETRES] = { 1, 1e5 },
    [LL_UNIT_INCHES] = { 0.0254, 1e3 },
  };

  return length * factors[unit][0] / factors[unit][1];
}

char *
ll_length_without_unit (const char *text, LlLengthUnit *unit)
{
  char *number = ll_name_clean (text);
  char *word = number + strlen (number);

  while (word > number && g_unichar_isalpha (g_utf8_get_char (g_utf8_prev_char (word))))
    word = g_utf8_prev_char (word);
  if (word > number && *word != '\0' && ll_length_unit_named (word) != LL_UNIT_UNSTATED)
    {
      *unit = ll_length_unit_named (word);
      *word = '\0';
    }
  return g_strchomp (number);
}

static gboolean
is_length_word (const char *word)
{
  /* German joins its words. */
  return ll_keyword_in (word, LENGTH_WORDS)
         || ((g_str_has_suffix (word, "lange") || g_str_has_suffix (word, "laenge"))
             && !g_str_has_prefix (word, "wellen"));
}

LlLengthHeading
ll_length_heading (const char *heading, LlLengthUnit *unit)
{
  static const LlLengthUnit attribute_units[] = { LL_UNIT_KM, LL_UNIT_METRES, LL_UNIT_MILES,
                                                  LL_UNIT_UNSTATED };
  LlAttribute attribute = ll_attribute_from_name (heading);
  Words words = split_words (heading);
  guint nouns = 0, others = 0;

  *unit = LL_UNIT_UNSTATED;
  if (ll_attribute_is_length (attribute))
    {
      *unit = attribute_units[attribute - LL_ATTRIBUTE_LENGTH_KM];
      return LL_PLAIN_LENGTH;
    }
  for (guint index = 0; index < words.count; index++)
    {
      const char *word = words.words[index].text;

      if (is_length_word (word))
        nouns++;
      else if (ll_length_unit_named (word) != LL_UNIT_UNSTATED && ll_length_unit_named (word) <= LL_UNIT_FEET)
        *unit = ll_length_unit_named (word);
      else
        others +=
            !ll_keyword_in (word, " in en em de del do da du la of link edge fibre fiber fibra span cable "
                                  "route enlace lien total physical ");
    }
  if (has_word (&words,
                " id no nr index capacity capacities bandwidth bw speed rate gbps mbps delay latency ms us "
                "ps nm db loss attenuation att per year date slots wave wavelengths channels port lat "
                "latitude lon lng long longitude x y unit ")
      || (strchr (heading, '/') != NULL && nouns == 0))
    return LL_NOT_LENGTH;

  gboolean is_distance = *unit == LL_UNIT_KM || *unit == LL_UNIT_MILES;

  if (others == 0 && (nouns > 0 || is_distance))
    return LL_PLAIN_LENGTH;
  return (nouns > 0 && *unit != LL_UNIT_UNSTATED) || (is_distance && !has_word (&words, " cost price "))
             ? LL_SOME_LENGTH
             : LL_MAYBE_LENGTH;
}

gboolean
ll_heading_is_unit (const char *heading)
{
  Words words = split_words (heading);

  return has_word (&words, " unit units uom einheit unidad unidade unite unita ");
}

LlNodeHeading
ll_node_heading (const char *heading)
{
  static const char *const names[] = {
    [LL_NODE_ID] = " id nodeid index no nr number code ",
    [LL_NODE_PLACE] = (SITE_WORDS), /* the brackets say that its pieces are one string */
    [LL_NODE_NAME] = " name label nodename nom nombre nome naam название 名称 ",
    [LL_NODE_LATITUDE] = " lat latitude latitud latitudine breite breitengrad широта 纬度 緯度 ",
    [LL_NODE_LONGITUDE] =
        " lon lng long longitude longitud longitudine lange laenge langengrad долгота 经度 経度 ",
    [LL_NODE_X] = " x xcoord xpos posx ",
    [LL_NODE_Y] = " y ycoord ypos posy ",
    [LL_NODE_TYPE] = " type typ tipo ",
  };
  static const LlNodeHeading order[] = { LL_NODE_LATITUDE, LL_NODE_LONGITUDE, LL_NODE_X,    LL_NODE_Y,
                                         LL_NODE_TYPE,     LL_NODE_ID,        LL_NODE_NAME, LL_NODE_PLACE };
  Words words = split_words (heading);

  for (guint index = 0; index < G_N_ELEMENTS (order); index++)
    if (has_word (&words, names[order[index]]))
      return order[index];
  return LL_NODE_OTHER;
}

LlTopic
ll_topic_of_word (const char *word)
{
  LlWord keyword = ll_keyword (word);

  if (ll_keyword_in (keyword.text, " link links edge edges edgelist arc arcs span spans cables fibres fibers "
                                   "kanten strecken verbindungen enlaces aristas liens "))
    return LL_TOPIC_LINKS;
  if (ll_keyword_in (keyword.text, " node nodes vertex vertices site sites router routers cities positions "
                                   "coordinates knoten standorte nodos noeuds "))
    return LL_TOPIC_NODES;
  return ll_keyword_in (keyword.text,
                        " traffic demand demands service services request requests circuits flows "
                        "eqpt equipment roadms verkehr bedarf trafico demandas trafic readme license ")
             ? LL_TOPIC_OTHER
             : LL_TOPIC_NONE;
}

LlTopic
ll_topic_of_name (const char *name)
{
  Words words = split_words (strrchr (name, '/') != NULL ? strrchr (name, '/') + 1 : name);
  LlTopic topic = LL_TOPIC_NONE;

  /* The last word is the noun: "Site links". */
  for (guint index = 0; index < words.count && topic != LL_TOPIC_OTHER; index++)
    if (ll_topic_of_word (words.words[index].text) != LL_TOPIC_NONE)
      topic = ll_topic_of_word (words.words[index].text);
  return topic;
}
