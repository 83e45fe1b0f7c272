#include "../Library/ToneCurves.hlsl"
#include "../ScreenPass.hlsl"

float3 ApplyToneCurve(float3 Radiance)
{
    // The upper bound keeps an overflow white: the curves would turn infinity into NaN.
    float3 Color = clamp(Radiance * Exposure, 0, 1e15);
#if TONE_MAP_FILMIC
    Color = FilmToneMap(Color);
#elif TONE_MAP_NEUTRAL
    Color = NeutralToneMap(Color);
#endif
    return saturate(Color);
}

FPictureOutput MainPS(float4 SceneColor : SCENE_COLOR)
{
    return Show(LinearToSrgb(ApplyToneCurve(SceneColor.rgb)), SceneColor.rgb);
}

// A plain colour skips exposure and the tone curve, so that it comes out as it was asked for.
FPictureOutput SolidPS()
{
    return Show(LinearToSrgb(BackgroundColor), BackgroundColor);
}

// For pixels that are partly covered. Their colour is times their alpha, and the picture's is not. Light that was added
// where nothing covers needs some alpha of its own to show in 8 bits.
FPictureOutput CompositePS(float4 SceneColor : SCENE_COLOR)
{
    float Covered = saturate(SceneColor.a);
#if SOLID_BACKGROUND
    SceneColor.rgb = max(SceneColor.rgb - GetPlainBackground() * (1 - Covered), 0);
#endif
    float Alpha = max(Covered, saturate(Max3(SceneColor.rgb) * Exposure) * (1 - Covered) * (1 - Covered));
    float3 Color = Alpha > 0 ? ApplyToneCurve(SceneColor.rgb / Alpha) : 0;
    FPictureOutput Output;
#if SOLID_BACKGROUND
    Output.Display = float4(LinearToSrgb(saturate(Color * Alpha + BackgroundColor * (1 - Covered))), 1);
    Output.Linear = float4(SceneColor.rgb + BackgroundColor * (1 - Covered), 1);
#else
    Output.Display = float4(LinearToSrgb(Color), Alpha);
    Output.Linear = SceneColor;
#endif
    return Output;
}
