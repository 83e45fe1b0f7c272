// Runs the light loop on a stored G-buffer. What a frame keeps in the alpha of its colour comes from images of their own here.

#include "../Common/SurfacePixel.hlsl"
#include "../Lighting/LightLoop.hlsl"

struct FStoredPixel
{
    float4 Position : SV_Position;
#if HAS_BASE_PASS_COLOR
    float4 Color : BASE_PASS_COLOR;
#endif
#if HAS_SCREEN_OCCLUSION
    float4 Occlusion : SCREEN_OCCLUSION;
#endif
#if HAS_CHANNELS_IMAGE
    float4 Channels : LIGHTING_CHANNELS;
#endif
};

float4 MainPS(FSurfacePixel Pixel, FStoredPixel Stored) : SV_Target0
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    FLightAccumulator Sum = (FLightAccumulator)0;
    float2 Here = Pixel.Position.xy;
    FLitPoint Point = { GetTranslatedWorldPosition(Here, Pixel.DeviceZ), -GetViewDirection(Here), Here, 1, 1 };
#if HAS_BASE_PASS_COLOR
    Sum.Color = Stored.Color.rgb;
#endif
#if HAS_SCREEN_OCCLUSION
    Point.ScreenOcclusion = Stored.Occlusion.r;
#endif
#if HAS_CHANNELS_IMAGE
    Point.LightingChannels = (int)(Stored.Channels.r * 255 + 0.5);
#endif
#if HAS_LIGHTS
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT && !IS_MODEL(GBuffer, STRATA))
    {
        AddDirectLighting(AtViewDepth(Point, ConvertFromDeviceZ(Pixel.DeviceZ)), GBuffer, Sum);
    }
#endif
    return float4(Sum.Color, 1);
}
