// Adds the lights and the sky's reflection to what the base pass left.
#include "../ScreenPass.hlsl"
#include "../SkyLight.hlsl"

StructuredBuffer<FDeferredLightData> Lights;

// The backend lists, in order, at least the lights that reach the pixels being shaded.
StructuredBuffer<int> CulledLightIndices;

cbuffer LightGridCell
{
    int NumCulledLights;
};

float4 MainPS(FSurfacePixel Pixel, float3 BasePassColor : BASE_PASS_COLOR) : SV_Target0
{
    FGBufferData GBuffer = DecodeGBufferData(Pixel.A, Pixel.B, Pixel.C);
    float3 Color = BasePassColor;
    if (GBuffer.ShadingModelID != SHADINGMODELID_UNLIT)
    {
        float3 V = -GetViewDirection(Pixel.Position.xy);
#if HAS_LIGHTS
        float3 Position = GetTranslatedWorldPosition(Pixel.Position.xy, Pixel.DeviceZ);
        for (int i = 0; i < NumCulledLights; i++)
        {
            GetDynamicLighting(Position, V, GBuffer, Lights[CulledLightIndices[i]], Color);
        }
#endif
#if HAS_SKY_LIGHT
        Color += GetSkyLightReflection(GBuffer, V);
#endif
    }
    return float4(Color, 1);
}
