#include "../Common/Encoding.hlsl"
#include "../Common/FilmEstimate.hlsl"
#include "../Common/ScreenPass.hlsl"
#include "../Library/ToneCurves.hlsl"

// The upper bound keeps an overflowing pixel white, since the curves would turn infinity into NaN.
float3 Expose(float3 Radiance) { return clamp(Radiance * Exposure, 0, 1e15); }

float3 ApplyToneCurve(float3 Radiance)
{
    float3 Color = Expose(Radiance);
#if TONE_MAP_FILMIC
    Color = FilmToneMap(Color);
#elif TONE_MAP_NEUTRAL
    Color = NeutralToneMap(Color);
#endif
    return saturate(Color);
}

// Adds noise of just under half a step, which breaks up the bands of 8 bits and leaves an exact code as it is.
float3 Dither(float3 Codes, float2 Pixel)
{
#if DITHERED
    Codes += (InterleavedGradientNoise(Pixel, 0) - 0.5) * (0.96 / 255);
#endif
    return Codes;
}

FPictureOutput MainPS(float4 Position : SV_Position, float4 SceneColor : SCENE_COLOR)
{
    return Show(Dither(LinearToSrgb(ApplyToneCurve(SceneColor.rgb)), Position.xy), SceneColor.rgb);
}

// The shortcut for MainPS with the filmic curve and no dither. It discards where the estimate is so near the middle
// between two 8-bit codes that the exact colour could round to the other one.
FPictureOutput FilmicShortcutPS(float4 Position : SV_Position, float4 SceneColor : SCENE_COLOR)
{
    float3 Error;
    float3 Linear = saturate(EstimateFilmToneMap(Expose(SceneColor.rgb), Error));
    float3 Encoded = EstimateSrgb(Linear);
    // Adding 2^23 rounds to a whole code. 0.25 - Offset^2 is at most the distance to the middle.
    float3 Offset = Encoded * 255 + (8388608 - (saturate(Encoded) * 255 + 8388608));
    // The slope of sRGB is at most 0.724 / sqrt(max(Linear, 0.00313)) and never changes by much within Error. The
    // factor 0.9 also covers the rounding in LinearToSrgb.
    if (!all((Offset * Offset + -0.25) * max(sqrt(Linear), 0.056) < Error * (-0.9 * 255)))
    {
        discard;
    }
    return Show(Encoded, SceneColor.rgb);
}

// Outputs a plain background. It skips the exposure and the tone curve, so it has exactly the colour that was asked
// for.
FPictureOutput SolidPS()
{
    return Show(LinearToSrgb(BackgroundColor), BackgroundColor);
}

// Tone maps a partly covered pixel, without encoding it as sRGB. The scene colour has premultiplied alpha, and the
// display colour has straight alpha. Additive light over an empty pixel is given some alpha, so that it shows in 8
// bits.
FPictureOutput Composite(float4 SceneColor)
{
    float Covered = saturate(SceneColor.a);
#if SOLID_BACKGROUND
    SceneColor.rgb = max(SceneColor.rgb - GetPlainBackground() * (1 - Covered), 0);
#endif
    float Alpha = max(Covered, saturate(Max3(SceneColor.rgb) * Exposure) * (1 - Covered) * (1 - Covered));
    float3 Color = Alpha > 0 ? ApplyToneCurve(SceneColor.rgb / Alpha) : 0;
    FPictureOutput Output;
#if CUTS_OUT
    // This colour stays premultiplied, because light may glow where nothing covers the page.
    Output.Display = float4(Color * Alpha, Covered);
    Output.Linear = float4(SceneColor.rgb, Covered);
#elif SOLID_BACKGROUND
    Output.Display = float4(saturate(Color * Alpha + BackgroundColor * (1 - Covered)), 1);
    Output.Linear = float4(SceneColor.rgb + BackgroundColor * (1 - Covered), 1);
#else
    Output.Display = float4(Color, Alpha);
    Output.Linear = SceneColor;
#endif
    return Output;
}

FPictureOutput CompositePS(float4 Position : SV_Position, float4 SceneColor : SCENE_COLOR)
{
    FPictureOutput Output = Composite(SceneColor);
#if CUTS_OUT
    Output.Display = CutOut(Output.Display);
    // A shadow's steps are in its alpha.
    Output.Display = float4(Dither(Output.Display.rgb, Position.xy), Dither(Output.Display.aaa, Position.xy).x);
#else
    Output.Display.rgb = Dither(LinearToSrgb(Output.Display.rgb), Position.xy);
#endif
    return Output;
}

// The next two passes tone map one sample of adaptive antialiasing. Its display colour is linear and has premultiplied
// alpha, so that it can be averaged.
FPictureOutput SamplePS(float4 SceneColor : SCENE_COLOR) { return Show(ApplyToneCurve(SceneColor.rgb), SceneColor.rgb); }

FPictureOutput CompositeSamplePS(float4 SceneColor : SCENE_COLOR)
{
    FPictureOutput Output = Composite(SceneColor);
#if !CUTS_OUT
    Output.Display.rgb *= Output.Display.a;
#endif
    return Output;
}
