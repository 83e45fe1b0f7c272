// Computes the fraction of the sky's light that the scene keeps from the ground.
//
// Each beam casts a hard shadow, whose penumbra should be as wide as the beam's angle times the distance to the caster. So the
// shadows are sorted into three layers by that width, and each layer is blurred by its own radius.
#include "../Common/GroundPlane.hlsl"
#include "../Common/Tables.hlsl"
#include "../Library/Color.hlsl"

// The layers' blurs, as standard deviations in fractions of GroundRadius.
static const float3 LAYER_WIDTHS = float3(0.0015, 0.008, 0.03);

Texture2D LayersTexture;

// Returns the distance from a point of the ground to what shadows it from a beam.
float GetCasterDistance(FSkyBeam Beam, float2 Place)
{
    float3 InMap = mul(float4(Place.x, 0, Place.y, 1), Beam.ToMap);
    int3 Texel = int3(GetBeamTexel(Beam, InMap.xy), 0);
    float Depth = GroundShadowAtlas.Load(Texel).r;
#if HAS_TINTED_SHADOWS
    Depth = Depth > 0 ? Depth : GroundShadowGlassDepths.Load(Texel).r;
#endif
    return (Depth - InMap.z) * Beam.DepthInTexels * Beam.TexelSize;
}

float4 LayersPS(float4 Position : SV_Position) : SV_Target0
{
    float2 Place = TexelToPlace(Position.xy);
    float3 Layers = 0;
    for (int i = NumSharpGroundBeams; i < NumGroundBeams; i++)
    {
        FSkyBeam Beam = GroundBeams[i];
        Beam.IsSharp = false;
        float Lost = Luminance(Beam.Power * (1 - GetGroundBeamVisibility(Beam, Place)));
        if (Lost > 0)
        {
            float Width = GetCasterDistance(Beam, Place) * (sqrt(0.5 * Beam.Variance / Beam.Direction.y) / GroundRadius);
            float2 Beyond = saturate((Width - LAYER_WIDTHS.xy) / (LAYER_WIDTHS.yz - LAYER_WIDTHS.xy));
            Layers += Lost * float3(1 - Beyond.x, Beyond.x - Beyond.y, Beyond.y);
        }
    }
    return float4(Layers, 1);
}

// Blurs each layer along one axis, with the binomial weights of nine taps, whose standard deviation is 1.41 steps.
float3 BlurLayers(float2 Texel, float2 Axis)
{
    const float Weights[5] = { 70, 56, 28, 8, 1 };
    float Along = dot(TexelToPlace(Texel), Axis);
    float3 Sum = 0;
    [unroll]
    for (int Tap = -4; Tap <= 4; Tap++)
    {
        [unroll]
        for (int Layer = 0; Layer < 3; Layer++)
        {
            float Moved = clamp(PlaceToUV(Along + Tap * LAYER_WIDTHS[Layer] * 0.707 * GroundRadius).x * HOST_GROUND_TEXELS, 0, HOST_GROUND_TEXELS - 1);
            Sum[Layer] += Weights[abs(Tap)] * LayersTexture.Load(int3(Axis.x > 0 ? float2(Moved, Texel.y) : float2(Texel.x, Moved), 0))[Layer];
        }
    }
    return Sum * (1.0 / 256);
}

float4 BlurAcrossPS(float4 Position : SV_Position) : SV_Target0 { return float4(BlurLayers(Position.xy, float2(1, 0)), 1); }

// The shadow fades out towards the edge of the map.
float BlurDownPS(float4 Position : SV_Position) : SV_Target0
{
    return dot(BlurLayers(Position.xy, float2(0, 1)), 1.0.xxx) * smoothstep(1, 0.5, length(TexelToPlace(Position.xy)) / GroundRadius);
}

Texture2D UnsoftenedTexture;
// The offset between taps, in fractions of GroundRadius.
float2 SofteningStep;

// Blurs the finished map further along one axis.
float SoftenPS(float4 Position : SV_Position) : SV_Target0
{
    const float Weights[5] = { 70, 56, 28, 8, 1 };
    float Sum = 0;
    [unroll]
    for (int Tap = -4; Tap <= 4; Tap++)
    {
        float2 UV = PlaceToUV(TexelToPlace(Position.xy) + Tap * GroundRadius * SofteningStep);
        Sum += Weights[abs(Tap)] * UnsoftenedTexture.SampleLevel(TableSampler, UV, 0).r;
    }
    return Sum * (1.0 / 256) * smoothstep(1, 0.8, length(TexelToPlace(Position.xy)) / GroundRadius);
}
