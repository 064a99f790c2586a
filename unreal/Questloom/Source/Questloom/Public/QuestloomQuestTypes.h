// Games include this file by name. The types themselves are generated.
#pragma once

#include "QuestloomTypes.h"
