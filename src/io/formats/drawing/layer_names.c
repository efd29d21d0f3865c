/* A name is split into words, which are put in small letters without accents, and looked up. In the
 * lists, a word that ends in '*' stands for all that start so, since many languages inflect a stem
 * or join it to "line". */
#include "formats/drawing/layer_names.h"

#include "text/ascii.h"

#include <string.h>

static const char MARKING_WORDS[] =
    /* English */
    "engrav* etch etched etching score scores scoring scribe scribing mark marks marking markings "
    "bend bends bending bendline* fold folds foldline* crease creases tangent dim dims dimension* "
    "text texts annotation* note notes label labels hidden centerline* centreline* centermark* "
    "centremark* construction hatch hatching defpoints "
    /* German and Dutch */
    "gravur* gravier* graveer* graveren markier* markeer* markering* beschrift* biege* biegung* "
    "biegen falz falzlinie* ritzen bemass* masslinie* mittellinie* hilfslinie* schraffur* "
    "verdeckt* "
    "notiz* texte tekst* buiglijn* zetlijn* vouwlijn* maatvoering bemating hartlijn* hulplijn* "
    "arcering verborgen "
    /* French */
    "gravage graver marquage* pli plis pliage* cotation* cotes hachure* textes etiquette* "
    /* Spanish and Portuguese */
    "grabad* grabar gravac* gravar marcado marcaje marcac* plegado* pliegue* doblez doblado dobra "
    "dobras cota cotas acotacion* texto textos notas etiqueta* eje ejes eixo eixos oculta ocultas "
    "sombreado hachura* "
    /* Italian */
    "incision* marcatur* piega pieghe piegatur* quote quotatur* testo testi etichett* tratteggi* "
    "nascoste "
    /* Nordic languages and Finnish */
    "gravyr* graver* markning* merking bock* bukkelin* kaiverru* merkinta taivutu* mitoitus "
    /* Polish, Czech, Slovak, Hungarian and Romanian */
    "grawer* znakowani* giecie giecia wymiar* gravir* znaceni ohyb* koty kotovani hajlitas* "
    "jeloles* marcare indoire "
    /* Russian and Ukrainian */
    "гравир* гравію* маркир* маркув* разметк* гиб гибка гиба сгиб* згин* размер* розмір* текст* "
    "осевые штриховк*";

/* These outweigh a word for a marking, as in "cut and fold". */
static const char CUT_WORDS[] =
    "cut cuts cutting outline profile schnitt schneiden snijden snijlijn* decoupe* corte cortar "
    "taglio ciecie rez рез резка";

static const char EITHER_WORDS[] =
    "pocket* center centers centre centres tasche* poche poches tasca tasche cajeado* kieszen*";

/* These outweigh a word that may mean either, as in "centre hole". */
static const char HOLE_WORDS[] =
    "hole holes drill bore slot slots cutout cutouts through thru interior";

/* Inventor's flat patterns have one layer for the outline and one for holes, beside these. */
static const char *const INVENTOR_MARKINGS[] = {"IV_ARC_CENTERS",  "IV_TOOL_CENTER", "IV_FEATURE",
                                                "IV_ALTREP",       "IV_UNCONSUMED",  "IV_ROLL",
                                                "FEATURE PROFILE", "FEATURE_PROFILE"};

/* The plain letter of each from U+00C0 to U+017F. The sharp s, '$', is two. */
static const char PLAIN_LETTERS[] =
    "aaaaaaaceeeeiiiidnooooo-ouuuuyt$aaaaaaaceeeeiiiidnooooo-ouuuuyty"
    "aaaaaaccccccccddddeeeeeeeeeegggggggghhhhiiiiiiiiiiiijjkkklllllll"
    "lllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

typedef struct LayerWord {
  char text[40]; /* as much of it as fits */
  size_t size;
} LayerWord;

static void append(LayerWord *word, unsigned byte) {
  if (word->size + 1 < sizeof word->text)
    word->text[word->size++] = (char)byte;
}

/* Appends a Latin or Cyrillic letter that takes two bytes. False if it is anything else. */
static bool append_wide(LayerWord *word, const char *at) {
  if ((at[0] & 0xE0) != 0xC0 || (at[1] & 0xC0) != 0x80)
    return false;
  unsigned code = (at[0] & 0x1FU) << 6 | (at[1] & 0x3FU);
  if (code >= 0xC0 && code < 0x180) {
    char plain = PLAIN_LETTERS[code - 0xC0];
    if (plain == '$')
      append(word, 's');
    append(word, plain == '$' ? 's' : (unsigned)plain);
    return true;
  }
  if (code >= 0x400 && code < 0x460) {
    code += code < 0x410 ? 0x50 : code < 0x430 ? 0x20 : 0;
    append(word, 0xC0 | code >> 6);
    append(word, 0x80 | (code & 0x3F));
    return true;
  }
  return code >= 0x300 && code < 0x370; /* an accent that is stored apart from its letter */
}

/* Reads up to the end of a word, or to a capital within it, as in "LaserEngrave". */
static const char *read_word(const char *at, LayerWord *word) {
  *word = (LayerWord){0};
  for (bool small = false;;) {
    if (is_letter(*at) && !(small && *at < 'a')) {
      small = *at >= 'a';
      append(word, (unsigned)ascii_lower(*at++));
    } else if (append_wide(word, at)) {
      at += 2;
    } else {
      return at;
    }
  }
}

static bool is_listed(const LayerWord *word, const char *list) {
  while (*list) {
    size_t size = strcspn(list, "* ");
    if ((list[size] == '*' ? word->size >= size : word->size == size) &&
        memcmp(word->text, list, size) == 0)
      return true;
    list += size + strspn(list + size, "* ");
  }
  return false;
}

static bool has_word(const char *name, const char *list) {
  while (*name) {
    LayerWord word;
    const char *end = read_word(name, &word);
    if (word.size && is_listed(&word, list))
      return true;
    name = end > name ? end : name + 1;
  }
  return false;
}

LayerKind layer_kind(const char *name) {
  if (!name)
    return LAYER_UNKNOWN;
  for (size_t i = 0; i < sizeof INVENTOR_MARKINGS / sizeof *INVENTOR_MARKINGS; i++)
    if (ascii_after(name, INVENTOR_MARKINGS[i]))
      return LAYER_MARKING;
  if (has_word(name, CUT_WORDS))
    return LAYER_CUT;
  if (has_word(name, MARKING_WORDS))
    return LAYER_MARKING;
  if (has_word(name, HOLE_WORDS))
    return LAYER_CUT;
  return has_word(name, EITHER_WORDS) ? LAYER_EITHER : LAYER_UNKNOWN;
}
