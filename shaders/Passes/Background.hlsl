// Fills the pixels that no surface covers.
#include "../ScreenPass.hlsl"
#include "../SkyLight.hlsl"

Texture2D SkyLatLong;
SamplerState SkyLatLongSampler;

float4 SkyPS(float4 Position : SV_Position) : SV_Target0
{
    float2 UV = DirectionToLatLong(GetViewDirection(Position.xy));
    return float4(SkyLatLong.SampleLevel(SkyLatLongSampler, UV, SkyBackgroundMip).rgb * SkyBrightness, 1);
}

// A plain colour skips exposure and the tone curve, so that it comes out as it was asked for.
FPictureOutput SolidPS()
{
    FPictureOutput Output;
    Output.Display = float4(LinearToSrgb(BackgroundColor), 1);
    Output.Linear = float4(BackgroundColor, 1);
    return Output;
}
