// The deferred lighting pass, which adds direct light and reflections to the scene colour from the base pass.
#include "../Common/SurfacePixel.hlsl"
#include "../Lighting/LightLoop.hlsl"
#include "../Lighting/Reflections.hlsl"
FLitPoint GetLitPoint(FSurfacePixel Pixel, float4 BasePassColor)
{
    FLitPoint Point;
    Point.Position = GetTranslatedWorldPosition(Pixel.Position.xy, Pixel.DeviceZ);
    Point.V = -GetViewDirection(Pixel.Position.xy);
    Point.Pixel = Pixel.Position.xy;
    Point.ScreenOcclusion = DecodePixelTag(BasePassColor.a).ScreenOcclusion;
    Point.LightingChannels = DecodePixelTag(BasePassColor.a).LightingChannels;
    return Point;
}

FLightAccumulator Light(FSurfacePixel Pixel, float4 BasePassColor)
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    FLightAccumulator Sum = (FLightAccumulator)0;
    Sum.Color = BasePassColor.rgb;
    Sum.Visibility = 1;
    if (IsBlurred(GBuffer))
    {
        Sum.Scattered = BasePassColor.rgb * GBuffer.CustomData.g;
        Sum.Color -= Sum.Scattered;
        GBuffer.DiffuseColor = ComputeDiffuseAlbedo(1, GBuffer.Metallic);
    }
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        FLitPoint Point = GetLitPoint(Pixel, BasePassColor);
#if HAS_LIGHTS
        AddDirectLighting(AtViewDepth(Point, ConvertFromDeviceZ(Pixel.DeviceZ)), GBuffer, Sum);
#endif
#if HAS_SKY_LIGHT || HAS_CAPTURES
        FMirrorPoint Mirror = GetMirrorPoint(GBuffer, Point.Position, Point.V, Point.ScreenOcclusion, DecodePixelTag(BasePassColor.a).ObjectId);
        Sum.Color += GetReflections(GBuffer, Mirror);
#endif
#if HAS_SKY_LIGHT && HAS_SKY_SHADOWS
        float3 Diffuse = GetShadowedSkyDiffuse(GBuffer, Point.V, Mirror.Sky, min(GBuffer.GBufferAO, Point.ScreenOcclusion));
        Sum.Scattered += IsBlurred(GBuffer) ? Diffuse : 0;
        Sum.Color += IsBlurred(GBuffer) ? 0 : Diffuse;
#endif
    }
    return Sum;
}

// The alpha of Scattered holds the pixel's depth for the subsurface blur, or 0 if the pixel is not blurred.
void MainPS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR, out float4 Color : SV_Target0, out float4 Scattered : SV_Target1)
{
    FLightAccumulator Sum = (FLightAccumulator)0;
    Sum.Color = BasePassColor.rgb;
    // The base pass has already lit a layered material.
    if (!IS_MODEL(GetGBufferData(Pixel), STRATA))
    {
        Sum = Light(Pixel, BasePassColor);
    }
    Color = float4(Sum.Color, 1);
    Scattered = float4(Sum.Scattered, IsBlurred(GetGBufferData(Pixel)) ? ConvertFromDeviceZ(Pixel.DeviceZ) : 0);
}

// Outputs only the direct light, for a backend that blends in each light by drawing its volume.
void LightsAlonePS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR, out float4 Color : SV_Target0, out float4 Scattered : SV_Target1)
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    GBuffer.DiffuseColor = IsBlurred(GBuffer) ? ComputeDiffuseAlbedo(1, GBuffer.Metallic) : GBuffer.DiffuseColor;
    FLightAccumulator Sum = (FLightAccumulator)0;
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT && !IS_MODEL(GBuffer, STRATA))
    {
        AddDirectLighting(AtViewDepth(GetLitPoint(Pixel, BasePassColor), ConvertFromDeviceZ(Pixel.DeviceZ)), GBuffer, Sum);
    }
    Color = float4(Sum.Color, 0);
    Scattered = float4(Sum.Scattered, 0);
}

FPictureOutput ShadowPS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR)
{
    return ShowChannel(Light(Pixel, BasePassColor).Visibility);
}

FPictureOutput AmbientOcclusionPS(float4 BasePassColor : BASE_PASS_COLOR)
{
    return ShowChannel(DecodePixelTag(BasePassColor.a).ScreenOcclusion);
}

// Shows the cost of a pixel's lights on a ramp from black through blue, green and red to white, which means 16 lights.
// Returns blue, green, red and white for 1, 2, 3 and 4.
float3 GetHeatColor(float t) { return saturate(1 - abs(t - float3(3, 2, 1))) + saturate(t - 3); }

FPictureOutput LightComplexityPS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR)
{
    float Cost = Light(Pixel, BasePassColor).EstimatedCost;
    return Show(GetHeatColor(sqrt(Cost)), Cost.xxx);
}

// The number of operations in one turn of the light loop.
int LightOperations;

FPictureOutput ShadingCostPS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR, float SurfaceOperations : UNPACKED)
{
    float Cost = SurfaceOperations + Light(Pixel, BasePassColor).EstimatedCost * LightOperations;
    return Show(GetHeatColor(log2(Cost / 16) / 3), Cost.xxx);
}
