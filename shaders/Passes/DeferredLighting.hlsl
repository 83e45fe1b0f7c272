// Adds the lights and the sky's reflection to what the base pass left.
#if USES_USER_CODE
#include "../Lanelight.hlsl"
#include "../Materials/Interface.hlsl"
#endif
#include "../SurfacePixel.hlsl"
#include "../Lighting/LightLoop.hlsl"
#include "../Lighting/Reflections.hlsl"

// Scattered has the depth in its alpha, which is 0 where nothing scatters.
void MainPS(FSurfacePixel Pixel, float3 BasePassColor : BASE_PASS_COLOR, out float4 Color : SV_Target0, out float4 Scattered : SV_Target1)
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    FLightAccumulator Sum = (FLightAccumulator)0;
    Sum.Color = BasePassColor;
    if (IsBlurred(GBuffer))
    {
        Sum.Scattered = BasePassColor * GBuffer.CustomData.g;
        Sum.Color -= Sum.Scattered;
        GBuffer.DiffuseColor = ComputeDiffuseAlbedo(1, GBuffer.Metallic);
    }
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        float3 V = -GetViewDirection(Pixel.Position.xy);
#if HAS_LIGHTS
        AddDirectLighting(GetTranslatedWorldPosition(Pixel.Position.xy, Pixel.DeviceZ), V, GBuffer, Sum);
#endif
#if HAS_SKY_LIGHT
        Sum.Color += GetReflections(GBuffer, V);
#endif
    }
    Color = float4(Sum.Color, 1);
    Scattered = float4(Sum.Scattered, IsBlurred(GBuffer) ? ConvertFromDeviceZ(Pixel.DeviceZ) : 0);
}
