// A rigid mesh under one transform.
#pragma once

#include "../Interpolants.hlsl"
#include "../Primitive.hlsl"

struct FVertexFactoryInput
{
    float3 Position : POSITION;
    FVertexFactoryInterpolants Attributes;
};

struct FVertexFactoryIntermediates
{
    float4x3 LocalToWorld;
    float3x3 NormalToWorld;
    float Handedness;
};

FVertexFactoryIntermediates GetVertexFactoryIntermediates(FVertexFactoryInput Input)
{
    FVertexFactoryIntermediates Intermediates;
    Intermediates.LocalToWorld = LocalToTranslatedWorld;
    Intermediates.NormalToWorld = LocalNormalToWorld;
    Intermediates.Handedness = DeterminantSign;
    return Intermediates;
}

float3 VertexFactoryGetWorldPosition(FVertexFactoryInput Input, FVertexFactoryIntermediates Intermediates)
{
    return mul(float4(Input.Position, 1), Intermediates.LocalToWorld);
}

FVertexFactoryInterpolants VertexFactoryGetInterpolants(FVertexFactoryInput Input, FVertexFactoryIntermediates Intermediates)
{
    FVertexFactoryInterpolants Interpolants = Input.Attributes;
    Interpolants.Normal = normalize(mul(Input.Attributes.Normal, Intermediates.NormalToWorld));
#if HAS_TANGENTS
    Interpolants.Tangent.xyz = normalize(mul(Input.Attributes.Tangent.xyz, (float3x3)Intermediates.LocalToWorld));
    Interpolants.Tangent.w *= Intermediates.Handedness;
#endif
    return Interpolants;
}
