// Declares buffers that nothing reads, so that the host can learn where each field of the interface lies.
#pragma once

#include "Interface.hlsl"

StructuredBuffer<FMaterialPixelParameters> ParametersLayout;
StructuredBuffer<FPixelMaterialInputs> InputsLayout;
