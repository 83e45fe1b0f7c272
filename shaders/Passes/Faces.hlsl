// Draws the flat normal of each visible triangle, and a number for its part. Lines.hlsl finds edges where they change.
#include "../BasePass/Vertex.hlsl"
#include "../BasePass/Surface.hlsl"

#define MainVS MeshVS
#include "../BasePass/MainVS.hlsl"
#undef MainVS

struct FFaceVSToPS
{
    FBasePassVSToPS Mesh;
    float Triangle : TRIANGLE_NUMBER;
};

FFaceVSToPS MainVS(
#if IS_TESSELLATED
    FDomainInput Input,
#else
    FVertexFactoryInput Input, FWireInput Wire,
#endif
    float Triangle : TRIANGLE_NUMBER)
{
    FFaceVSToPS Output;
#if IS_TESSELLATED
    Output.Mesh = MeshVS(Input);
#else
    Output.Mesh = MeshVS(Input, Wire);
#endif
    Output.Triangle = Triangle;
    return Output;
}

// The normal faces the camera. The whole part of w is the triangle's number, and its fraction tells 255 neighbouring objects apart.
float4 MainPS(FSurfacePoint Point, float Triangle : TRIANGLE_NUMBER, float4 Position : SV_Position, bool IsFrontFace : SV_IsFrontFace) : SV_Target0
{
    float3 Normal = GetFaceNormal(Point.Position, true, -ViewForward);
    // Only the surface's clipping is wanted here. The compiler drops the rest.
    GetSurface(Point, Position, IsFrontFace);
    float Number = (ObjectId % 255 + 1) / 256.0;
#if DRAWS_WIREFRAME
    Number += round(Triangle);
#endif
    return float4(Normal, Number);
}
