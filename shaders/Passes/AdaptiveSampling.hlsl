// The passes of adaptive antialiasing that choose how finely each pixel is shaded, and that finish the averaged pixel.
// AdaptiveSampling.java describes the algorithm. Display colours here are linear, with premultiplied alpha.
#include "../Generated/HostConstants.hlsl"
#include "../Library/Common.hlsl"
#include "../Common/Encoding.hlsl"
#include "../Common/Neighbours.hlsl"
#include "../Common/ScreenPass.hlsl"

// A pixel whose second differences are below this needs no shading besides its centre's. Its mean differs from its
// centre by about 1/24 of them, under half an 8-bit level. Rounding alone can cause a second difference of 2 levels.
static const float SMOOTH = 11.5 / 255;

// A pixel whose second differences are below this is shaded three times, and a crease between its triangles is too
// faint to need exact coverage.
static const float MILD = 90.5 / 255;

// A pixel whose second differences are above this, such as one in a sparkling highlight, gets the finest shading rate.
static const float HARSH = 200.5 / 255;

Texture2D CentreTexture;
Texture2D CentreDepthTexture;

// Encodes a pixel's centre as sRGB, in which neighbouring pixels are compared.
float4 EncodePS(float4 Display : SAMPLE_DISPLAY) : SV_Target0 { return float4(LinearToSrgb(Display.rgb), Display.a); }

// Returns the far and the near end of the device depths that continue the surface at a pixel's centre, and the pixel's
// shading rate.
float4 ChoosePS(float4 Position : SV_Position) : SV_Target0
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

    // A silhouette against the background gets exact coverage even if it is faint, because regular stair steps are
    // easier to see than noise.
    float Detail = max(Max3(Roughest.rgb), Roughest.a);
    bool MergesTriangles = Detail <= SMOOTH || Detail <= MILD && Far > 0;
    int Rate = Detail <= SMOOTH ? HOST_RATE_ONE : Detail <= MILD ? HOST_RATE_THREE : Detail <= HARSH ? HOST_RATE_FIVE : HOST_RATE_NINE;
    return float4(MergesTriangles ? Range : Empty, Rate, 0);
}

FPictureOutput ResolvePS(float4 Mean : SAMPLE_DISPLAY
#if HAS_LINEAR
    , float4 LinearMean : SAMPLE_LINEAR
#endif
    )
{
    FPictureOutput Output = (FPictureOutput)0;
    Output.Display = EncodeDisplay(Mean);
#if HAS_LINEAR
    Output.Linear = LinearMean;
#endif
    return Output;
}
