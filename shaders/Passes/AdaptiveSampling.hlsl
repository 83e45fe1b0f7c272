// The passes of adaptive antialiasing, which choose the samples of each pixel that need shading, sum them, and resolve
// the pixel. AdaptiveSampling.java describes the algorithm. Display colours here are linear, with premultiplied alpha.
#include "../Generated/HostConstants.hlsl"
#include "../Library/Common.hlsl"
#include "../Common/Neighbours.hlsl"
#include "../Common/ScreenPass.hlsl"

// A pixel whose second differences are below this needs no samples besides its centre. Its mean differs from its centre
// by about 1/24 of them, a fraction of an 8-bit level. Rounding alone can cause a second difference of 2 levels.
static const float SMOOTH_ENOUGH = 4.5 / 255;

// A pixel whose second differences are below this gets only its centre and the first samples, whose noise is too faint
// to see.
static const float MILD_ENOUGH = 48.5 / 255;

// In a pixel of mild contrast, each of the first samples has this weight, and the centre has the rest of the total of 16.
static const float MILD_WEIGHT = 3;

Texture2D CentreTexture;
Texture2D CentreDepthTexture;

// The screen bounds of the translucent objects: left, top, right and bottom, in pixels.
StructuredBuffer<float4> TranslucentRectangles;
int NumTranslucentRectangles;

struct FSums
{
    float Weight : SV_Target0;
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

// A pixel's plan. A sample is skipped if its device depth lies in a range, because the pixel's centre can then stand
// for it. There is one range for the first samples and one for the later ones.
struct FChoice
{
    float FirstFar : SV_Target0;
    float FirstNear : SV_Target1;
    float LaterFar : SV_Target2;
    float LaterNear : SV_Target3;
    float FirstWeight : SV_Target4;
};

FChoice ChoosePS(float4 Position : SV_Position)
{
    int2 Pixel = (int2)Position.xy;
    float4 Centre = CentreTexture.Load(GetTexel(Pixel));
    float4 Roughest = 0;
    float Far = CentreDepthTexture.Load(GetTexel(Pixel)).r, Near = Far;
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
    // The range gets some slack, because a curved surface bulges past its neighbours' depths and a flat one has
    // rounding errors.
    float Slack = 0.25 * (Near - Far) + 1e-6 * Near;
    float2 Range = float2(max(Far - Slack, 0.5 * Far), Near + Slack);
    const float2 Empty = float2(2, 0);

    // A silhouette against the background gets every sample even if it is faint, because regular stair steps are easier
    // to see than noise.
    float Detail = MayBeTranslucent(Position.xy) ? 1 : max(Max3(Roughest.rgb), Roughest.a);
    bool Smooth = Detail <= SMOOTH_ENOUGH;
    bool Mild = !Smooth && Detail <= MILD_ENOUGH && Far > 0;
    float2 First = Smooth ? Range : Empty, Later = Smooth || Mild ? Range : Empty;
    FChoice Choice = { First.x, First.y, Later.x, Later.y, Mild ? MILD_WEIGHT : 1 };
    return Choice;
}

FSums StartPS() { return (FSums)0; }

FSums AddPS(float FirstWeight : FIRST_WEIGHT, float Weight : SUM_WEIGHT, float4 Sum : SUM_DISPLAY, float4 Sample : SAMPLE_DISPLAY LINEAR_INPUT(LinearSum, SUM_LINEAR) LINEAR_INPUT(Linear, SAMPLE_LINEAR))
{
    float Own = TemporalSampleIndex < HOST_FIRST_SAMPLES ? FirstWeight : 1;
    FSums Sums = { Weight + Own, Sum + Own * Sample, float4(0, 0, 0, 0) };
#if HAS_LINEAR
    Sums.Linear = LinearSum + Own * Linear;
#endif
    return Sums;
}

FSums KeepPS(float Weight : NEW_WEIGHT, float4 Sum : NEW_DISPLAY LINEAR_INPUT(LinearSum, NEW_LINEAR))
{
    FSums Sums = { Weight, Sum, float4(0, 0, 0, 0) };
#if HAS_LINEAR
    Sums.Linear = LinearSum;
#endif
    return Sums;
}

// Returns the mean of all samples, with the centre in place of those that were skipped. If none was, the centre is not
// touched, since it may be infinite.
float4 GetMean(float Weight, float4 Sum, float4 Centre)
{
    return (Weight < HOST_ADAPTIVE_SAMPLES ? Sum + (HOST_ADAPTIVE_SAMPLES - Weight) * Centre : Sum) / max(Weight, HOST_ADAPTIVE_SAMPLES);
}

FPictureOutput ResolvePS(float Weight : SUM_WEIGHT, float4 Sum : SUM_DISPLAY, float4 Centre : CENTRE_DISPLAY LINEAR_INPUT(LinearSum, SUM_LINEAR) LINEAR_INPUT(LinearCentre, CENTRE_LINEAR))
{
    float4 Mean = GetMean(Weight, Sum, Centre);
    FPictureOutput Output = (FPictureOutput)0;
    Output.Display = float4(LinearToSrgb(Mean.a > 0 ? saturate(Mean.rgb / Mean.a) : 0), Mean.a);
#if HAS_LINEAR
    Output.Linear = GetMean(Weight, LinearSum, LinearCentre);
#endif
    return Output;
}
