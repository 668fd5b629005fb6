#include "ui/figure/pictures/ll-picture.h"

const LlPicture ll_flexgrid_picture = { .list_converters = ll_list_attached_converters };
