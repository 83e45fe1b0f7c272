// Draws the lines and the caption over the finished picture, where no exposure or tone curve can change their colours.
#include "../Common/Neighbours.hlsl"
#include "../Common/ScreenPass.hlsl"

cbuffer Overlay
{
    float3 LineColor;
    // The left, top, right and bottom of the pixels that the caption touches.
    float4 CaptionBox;
    float StrokeRadius;
    int NumStrokes;
};

Texture2D LineCoverageTexture;

// The two ends of each straight stroke of the caption's letters, in pixels.
struct FStroke
{
    float2 From;
    float2 To;
};

StructuredBuffer<FStroke> Strokes;

// The display colour is blended as its sRGB codes are, as a drawing program would, which keeps thin dark lines dark.
void Paint(float3 Color, float Coverage, inout FPictureOutput Picture)
{
    if (Coverage > 0)
    {
        float Alpha = lerp(Picture.Display.a, 1, Coverage);
        Picture.Display = float4(lerp(Picture.Display.rgb * Picture.Display.a, LinearToSrgb(Color), Coverage) / Alpha, Alpha);
        Picture.Linear = lerp(Picture.Linear, float4(Color, 1), Coverage);
    }
}

float GetDistanceToCaption(float2 Pixel)
{
    float Nearest = 1e9;
    for (int i = 0; i < NumStrokes; i++)
    {
        float2 Along = Strokes[i].To - Strokes[i].From;
        float2 Offset = Pixel - Strokes[i].From;
        Offset -= Along * saturate(dot(Offset, Along) / max(dot(Along, Along), 1e-6));
        Nearest = min(Nearest, dot(Offset, Offset));
    }
    return sqrt(Nearest);
}

FPictureOutput MainPS(float4 Position : SV_Position, float4 Display : UNMARKED
#if HAS_LINEAR
    , float4 Linear : UNMARKED_LINEAR
#endif
    )
{
    FPictureOutput Picture = (FPictureOutput)0;
    Picture.Display = Display;
#if HAS_LINEAR
    Picture.Linear = Linear;
#endif
#if HAS_LINES
    Paint(LineColor, LineCoverageTexture.Load(GetTexel((int2)Position.xy)).r, Picture);
#endif
#if HAS_CAPTION
    if (all(Position.xy > CaptionBox.xy) && all(Position.xy < CaptionBox.zw))
    {
        // A white rim keeps the dark letters legible on any background.
        float Distance = GetDistanceToCaption(Position.xy);
        Paint(1, saturate(3 * StrokeRadius + 0.5 - Distance), Picture);
        Paint(0.03, saturate(StrokeRadius + 0.5 - Distance), Picture);
    }
#endif
    return Picture;
}
