// Calls a user's functions with every argument unknown, which shows what they read and set.
#include "../Lanelight.hlsl"
#include "Layouts.hlsl"

void ProbeMaterial(FMaterialPixelParameters Parameters, inout FPixelMaterialInputs Inputs)
{
    Code::CalcPixelMaterialInputs(Parameters, Inputs);
}

FDirectLighting ProbeShadingModel(FGBufferData GBuffer, float3 V, FLightSample Light)
{
    return Code::CustomBxDF(GBuffer, V, Light);
}
