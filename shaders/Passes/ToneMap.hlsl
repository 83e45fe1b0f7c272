#include "../Library/ToneCurves.hlsl"
#include "../ScreenPass.hlsl"

float4 MainPS(float4 SceneColor : SCENE_COLOR) : SV_Target0
{
    // The upper bound keeps an overflow white: the curves would turn infinity into NaN.
    float3 Color = clamp(SceneColor.rgb * Exposure, 0, 1e15);
#if TONE_MAP_FILMIC
    Color = FilmToneMap(Color);
#elif TONE_MAP_NEUTRAL
    Color = NeutralToneMap(Color);
#endif
    return float4(LinearToSrgb(saturate(Color)), SceneColor.a);
}
