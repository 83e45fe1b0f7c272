// Adaptive antialiasing: which samples of a pixel need shading, their sum, and the finished pixel.
// AdaptiveSampling.java describes the steps. A display colour here is linear and has premultiplied alpha.
#include "../Library/Common.hlsl"
#include "../Neighbours.hlsl"
#include "../ScreenPass.hlsl"

#define SAMPLES 16

// A pixel's mean differs from its centre by about a 24th of the second differences, so below this the centre is
// right to a fraction of an 8-bit step. Rounding alone can make a second difference of 2 steps.
static const float SMOOTH_ENOUGH = 4.5 / 255;

Texture2D CentreTexture;
Texture2D CentreDepthTexture;

// Each holds left, top, right and bottom, in pixels.
StructuredBuffer<float4> TranslucentRectangles;
int NumTranslucentRectangles;

struct FSums
{
    float Count : SV_Target0;
    float4 Display : SV_Target1;
    float4 Linear : SV_Target2;
};

#if HAS_LINEAR
#define LINEAR_INPUT(Name, Semantic) , float4 Name : Semantic
#else
#define LINEAR_INPUT(Name, Semantic)
#endif

bool MayBeTranslucent(float2 Pixel)
{
    bool Inside = false;
    [loop]
    for (int i = 0; i < NumTranslucentRectangles; i++)
    {
        Inside = Inside || (all(Pixel >= TranslucentRectangles[i].xy) && all(Pixel <= TranslucentRectangles[i].zw));
    }
    return Inside;
}

// Finds the device depths between which a sample can be taken to look like the pixel's centre.
void ChoosePS(float4 Position : SV_Position, out float Far : SV_Target0, out float Near : SV_Target1)
{
    int2 Pixel = (int2)Position.xy;
    float4 Centre = CentreTexture.Load(GetTexel(Pixel));
    float4 Roughest = 0;
    Far = Near = CentreDepthTexture.Load(GetTexel(Pixel)).r;
    const int2 Directions[4] = { int2(1, 0), int2(0, 1), int2(1, 1), int2(1, -1) };
    [unroll]
    for (int i = 0; i < 4; i++)
    {
        int3 Before = GetTexel(Pixel - Directions[i]), After = GetTexel(Pixel + Directions[i]);
        Roughest = max(Roughest, abs(CentreTexture.Load(Before) + CentreTexture.Load(After) - 2 * Centre));
        float2 Depths = float2(CentreDepthTexture.Load(Before).r, CentreDepthTexture.Load(After).r);
        Far = min(Far, min(Depths.x, Depths.y));
        Near = max(Near, max(Depths.x, Depths.y));
    }
    // A curved surface bulges a little past its neighbours, and a flat one that faces the camera has rounding errors.
    float Slack = 0.25 * (Near - Far) + 1e-6 * Near;
    bool Abrupt = max(Max3(Roughest.rgb), Roughest.a) > SMOOTH_ENOUGH || MayBeTranslucent(Position.xy);
    Far = Abrupt ? 2 : max(Far - Slack, 0.5 * Far);
    Near = Abrupt ? 0 : Near + Slack;
}

FSums StartPS() { return (FSums)0; }

FSums AddPS(float Count : SUM_COUNT, float4 Sum : SUM_DISPLAY, float4 Sample : SAMPLE_DISPLAY LINEAR_INPUT(LinearSum, SUM_LINEAR) LINEAR_INPUT(Linear, SAMPLE_LINEAR))
{
    FSums Sums = { Count + 1, Sum + Sample, float4(0, 0, 0, 0) };
#if HAS_LINEAR
    Sums.Linear = LinearSum + Linear;
#endif
    return Sums;
}

FSums KeepPS(float Count : NEW_COUNT, float4 Sum : NEW_DISPLAY LINEAR_INPUT(LinearSum, NEW_LINEAR))
{
    FSums Sums = { Count, Sum, float4(0, 0, 0, 0) };
#if HAS_LINEAR
    Sums.Linear = LinearSum;
#endif
    return Sums;
}

// The centre stands in for the samples that were skipped. It is left out if there are none, since it may be infinite.
float4 GetMean(float Count, float4 Sum, float4 Centre)
{
    return (Count < SAMPLES ? Sum + (SAMPLES - Count) * Centre : Sum) * (1.0 / SAMPLES);
}

FPictureOutput ResolvePS(float Count : SUM_COUNT, float4 Sum : SUM_DISPLAY, float4 Centre : CENTRE_DISPLAY LINEAR_INPUT(LinearSum, SUM_LINEAR) LINEAR_INPUT(LinearCentre, CENTRE_LINEAR))
{
    float4 Mean = GetMean(Count, Sum, Centre);
    FPictureOutput Output = (FPictureOutput)0;
    Output.Display = float4(LinearToSrgb(Mean.a > 0 ? saturate(Mean.rgb / Mean.a) : 0), Mean.a);
#if HAS_LINEAR
    Output.Linear = GetMean(Count, LinearSum, LinearCentre);
#endif
    return Output;
}
