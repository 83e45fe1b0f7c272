// Fills the pixels that no surface covers.
#include "../ScreenPass.hlsl"
#include "../SkyLight.hlsl"

float4 SkyPS(float4 Position : SV_Position) : SV_Target0
{
    return float4(GetSkyBackground(GetViewDirection(Position.xy)), 1);
}

// A plain colour skips exposure and the tone curve, so that it comes out as it was asked for.
FPictureOutput SolidPS()
{
    return Show(LinearToSrgb(BackgroundColor), BackgroundColor);
}
