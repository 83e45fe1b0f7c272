// IES profiles and light functions, which vary a light by direction. The macro LIGHT_FUNCTIONS(Run) lists each function
// with its number.
#pragma once

#include "../Generated/HostConstants.hlsl"
#include "../Library/DynamicLighting.hlsl"
#include "../Materials/Interface.hlsl"
#include "../Common/Tables.hlsl"
#include "../Common/View.hlsl"

Texture2DArray IESProfiles;

#define IES_SIZE float2(HOST_IES_WIDTH, HOST_IES_HEIGHT)

// Transforms a vector to the light's own axes: right, up and ahead.
float3 ToLightSpace(FDeferredLightData Light, float3 v)
{
    return float3(dot(v, cross(Light.Tangent, Light.Direction)), dot(v, Light.Tangent), -dot(v, Light.Direction));
}

// Returns the angle from the light's axis divided by pi, and the fraction of a turn from its tangent, anticlockwise as
// seen from behind the light.
float2 GetPolarUV(float3 Local)
{
    return float2(atan2(length(Local.xy), Local.z) * (1 / PI), frac(atan2(-Local.x, Local.y) * (0.5 / PI)));
}

float GetProfileFactor(FDeferredLightData Light, float3 L)
{
    float2 UV = (GetPolarUV(ToLightSpace(Light, -L)) * (IES_SIZE - 1) + 0.5) / IES_SIZE;
    return IESProfiles.SampleLevel(TableSampler, float3(UV, Light.Profile), 0).r;
}

#ifdef LIGHT_FUNCTIONS
// Returns a light function's texture coordinates. They span a spot light's cone, a 90-degree projection from a rect
// light, a point light's whole sphere, or a square of side FunctionScale across a directional light's beam.
float2 GetFunctionUV(FDeferredLightData Light, float3 Local)
{
    if (Light.Type == LIGHT_TYPE_POINT)
    {
        return GetPolarUV(Local).yx;
    }
    float Width = Light.Type == LIGHT_TYPE_DIRECTIONAL ? Light.FunctionScale : 2 * Local.z;
    Width *= Light.Type == LIGHT_TYPE_SPOT ? sqrt(1 - Pow2(Light.SpotAngles.x)) / Light.SpotAngles.x : 1;
    return 0.5 + Local.xy * float2(1, -1) / Width;
}

float3 GetLightFunction(FDeferredLightData Light, float3 Position, float3 L)
{
    FMaterialPixelParameters Parameters = (FMaterialPixelParameters)0;
    float3 Local = ToLightSpace(Light, Position - Light.Position);
    Parameters.TexCoords[0] = GetFunctionUV(Light, Local);
    Parameters.VertexColor = 1;
    Parameters.TangentToWorld = GetTangentBasis(L);
    Parameters.TwoSidedSign = 1;
    Parameters.WorldNormal = L;
    Parameters.CameraVector = L;
    Parameters.WorldPosition = Position * 0.01 + ViewOrigin;
    Parameters.LocalPosition = Local * 0.01;
    Parameters.ObjectPosition = Light.Position * 0.01 + ViewOrigin;
    Parameters.ObjectRadius = 1;
    Parameters.Time = GameTime;
    FPixelMaterialInputs Inputs = GetDefaultMaterialInputs();
#define RUN_FUNCTION(Number, Material) if (Light.Function == Number) { Material(Parameters, Inputs); }
    LIGHT_FUNCTIONS(RUN_FUNCTION)
    return max(Inputs.EmissiveColor, 0);
}
#endif
