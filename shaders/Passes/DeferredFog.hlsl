#include "../Fog/Fog.hlsl"

float4 MainPS(float4 Position : SV_Position, float DeviceZ : SCENE_DEPTH, float4 Color : SCENE_COLOR) : SV_Target0
{
    return float4(ApplyFog(Color.rgb, GetFog(GetRayTo(GetTranslatedWorldPosition(Position.xy, DeviceZ)), Position.xy)), Color.a);
}
