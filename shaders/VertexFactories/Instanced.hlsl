// Many copies in one draw. Those that mirror are drawn apart from the rest, since their winding is reversed.
#pragma once

#include "LocalVertex.hlsl"

struct FInstance
{
    float4x3 Transform;
};

StructuredBuffer<FInstance> Instances;

void PlaceInstance(int InstanceId, inout FLocalVertex Vertex, inout float3 PreviousPosition)
{
    float4x3 Transform = Instances[InstanceId].Transform;
    TransformVertex(Transform, Vertex);
    PreviousPosition = mul(float4(PreviousPosition, 1), Transform);
}
