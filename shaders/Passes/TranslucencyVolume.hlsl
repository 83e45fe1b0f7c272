// Fills the translucency lighting volume from the lights on the first lighting channel.
#include "../Translucency/Volume.hlsl"

FAmbientLight GatherAtTexel(float2 Texel)
{
    return GatherLights(VolumeOrigin + GetSliceCell(Texel, HOST_VOLUME_SIDE) * VolumeCellSize, 1);
}

float4 ColorPS(float4 Position : SV_Position) : SV_Target0 { return float4(GatherAtTexel(Position.xy).Illuminance, 1); }

float4 DirectionPS(float4 Position : SV_Position) : SV_Target0 { return float4(GatherAtTexel(Position.xy).Direction, 1); }
