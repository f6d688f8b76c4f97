#pragma once

using GsTLInt = int;
using GsTLCoord = double;
