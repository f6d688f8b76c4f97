#pragma once

#include "math/gstlvector.h"

using GsTLPoint = GsTLVector<GsTLCoord>;
using GsTLTriplet = GsTLVector<double>;
using GsTLGridNode = GsTLVector<GsTLInt>;
