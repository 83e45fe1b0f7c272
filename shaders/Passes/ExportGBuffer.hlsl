// Writes what the light loop reads, and what it makes of that, so that a frame can be lit again without its scene.

#include "DeferredLighting.hlsl"

// The number of the image or of the light to write.
int Exported;

// The images are in the order of GBufferImage.java.
float4 ImagePS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR) : SV_Target0
{
    FPixelTag Tag = DecodePixelTag(BasePassColor.a);
    switch (Exported)
    {
    case 0: return Pixel.A;
    case 1: return Pixel.B;
    case 2: return Pixel.C;
#if HAS_GBUFFER_D
    case 3: return Pixel.D;
#endif
#if HAS_BAKE
    case 4: return Pixel.E;
#endif
#if HAS_GBUFFER_F
    case 5: return Pixel.F;
#endif
    case 6: return float4(Pixel.DeviceZ.xxx, 1);
    case 7: return float4(BasePassColor.rgb, 1);
    case 8: return float4(Tag.ScreenOcclusion.xxx, 1);
    case 9: return float4((Tag.LightingChannels / 255.0).xxx, 1);
#if HAS_CONTACT_SHADOWS
    case 10: return float4(ContactDepthTexture.Load(GetTexel((int2)Pixel.Position.xy)).rrr, 1);
#endif
    default: return 0;
    }
}

// The colour after the light loop, without the reflections that the same pass adds in a frame.
float4 LitPS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR) : SV_Target0
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    FLightAccumulator Sum = (FLightAccumulator)0;
    Sum.Color = BasePassColor.rgb;
#if HAS_LIGHTS
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT && !IS_MODEL(GBuffer, STRATA))
    {
        AddDirectLighting(AtViewDepth(GetLitPoint(Pixel, BasePassColor), ConvertFromDeviceZ(Pixel.DeviceZ)), GBuffer, Sum);
    }
#endif
    return float4(Sum.Color, 1);
}

#if HAS_SHADOWS
// The images of one light, in the order of StoredLighting.hlsl.
void LightImagesPS(FSurfacePixel Pixel, float4 BasePassColor : BASE_PASS_COLOR, out float4 Mask : SV_Target0, out float4 Function : SV_Target1, out float4 Tint : SV_Target2, out float4 Analytic : SV_Target3)
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    FDeferredLightData Light = GetLight(Exported);
    float3 Position = AtViewDepth(GetLitPoint(Pixel, BasePassColor), ConvertFromDeviceZ(Pixel.DeviceZ)).Position;
    FIncidence Incidence = GetIncidence(Light, Position);
    Mask = Function = Tint = Analytic = 1;
    if (Incidence.Mask > 0 && GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        float3 N = GetShadowNormal(GBuffer, Incidence.L);
        Mask = GetScreenShadowMask(Light, Position, N, Incidence.L, GetSubsurfaceDensity(GBuffer));
#ifdef LIGHT_FUNCTIONS
        if (Light.Function >= 0)
        {
            Function.rgb = GetLightFunction(Light, Position, Incidence.L);
        }
#endif
        Tint.rgb = GetShadowTint(Light, Position, GBuffer.WorldNormal, Incidence.L);
        Analytic.r = GetFarShadow(Light, Position, N, Incidence.L, GetStaticShadow(Light, GBuffer));
        Analytic.g = GetShareBesideCapsules(Light, GBuffer, Position, Incidence.L);
    }
}
#endif
