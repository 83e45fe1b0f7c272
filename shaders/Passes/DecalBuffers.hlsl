// Draws all decals over the depth of a pre-pass, into the buffers that BasePass/DecalBuffers.hlsl reads. It runs on a triangle that
// covers the picture, because the decals' materials need derivatives, which a screen pass lacks.
#if USES_USER_CODE
#include "../Lanelight.hlsl"
#endif
#include "../BasePass/Decals.hlsl"
#include "../Common/Neighbours.hlsl"
#include "../Common/View.hlsl"

Texture2D ReceiverDepths;
Texture2D ReceiverNormals;
// The left, top, right and bottom of the pixels that each decal may cover.
StructuredBuffer<float4> DecalRectangles;

// The standard material calls this, as it does on a mesh. A decal always has a tangent frame.
float3 GetMaterialDirection(FMaterialPixelParameters Parameters, float3 Direction) { return TangentToWorld(Parameters, Direction); }

FMaterialPixelParameters GetReceiver(float2 Pixel, float DeviceZ)
{
    float3 Position = GetTranslatedWorldPosition(Pixel, max(DeviceZ, 1e-10));
    FMaterialPixelParameters Parameters = (FMaterialPixelParameters)0;
    Parameters.WorldNormal = OctahedronToUnitVector(ReceiverNormals.Load(GetTexel((int2)Pixel)).xy * 2 - 1);
    Parameters.WorldPosition = Position * 0.01 + ViewOrigin;
    Parameters.CameraVector = GetCameraVector(Position);
    Parameters.PixelPosition = Pixel;
    Parameters.PixelDepth = dot(Position, ViewForward) * 0.01;
    Parameters.Time = GameTime;
    Parameters.PrecomputedAO = 1;
    return Parameters;
}

void MainPS(float4 Position : SV_Position, out float4 Color : SV_Target0, out float4 Bump : SV_Target1, out float4 Emission : SV_Target2)
{
    FMaterialPixelParameters Surface = GetReceiver(Position.xy, ReceiverDepths.Load(GetTexel((int2)Position.xy)).r);
    // Blending into inputs of zero premultiplies them by the coverage.
    FPixelMaterialInputs Sum = (FPixelMaterialInputs)0;
    float3 N = Surface.WorldNormal;
    [loop]
    for (int Index = 0; Index < DECAL_COUNT; Index++)
    {
        if (all(Position.xy > DecalRectangles[Index].xy && Position.xy < DecalRectangles[Index].zw))
        {
            float Weight;
            FMaterialPixelParameters Parameters = GetDecalParameters(Surface, Decals[Index], Weight);
            FPixelMaterialInputs Decal = GetDecalInputs(Parameters, Decals[Index]);
            BlendDecal(Parameters, Decal, Weight, Sum, N);
            Sum.Coverage = lerp(Sum.Coverage, 1, GetDecalShare(Decal, Weight));
        }
    }
    Color = float4(Sum.BaseColor, Sum.Coverage);
    Bump = float4((N - Surface.WorldNormal + 1) * (127.0 / 255), Sum.Roughness);
    Emission = float4(Sum.EmissiveColor, round(saturate(Sum.Metallic) * 4095) * 4096 + round(saturate(Sum.Specular) * 4095));
}
