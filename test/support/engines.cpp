// SPDX-License-Identifier: GPL-3.0-or-later

#define INSTANTIATE template
#include "engines.h"
