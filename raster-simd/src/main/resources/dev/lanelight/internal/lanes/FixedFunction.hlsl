// The work that a GPU's fixed-function hardware does between shaders, written in HLSL so that it is compiled into the
// same kernels. The reference backend does each of these jobs in plain Java, and the bits must match.
#include "Library/Color.hlsl"
#include "Formats.hlsl"
#include "Sampling.hlsl"

#define OUTSIDE 0x80000000
#include "Triangles.hlsl"

#define SUBPIXEL_LIMIT 4194303.0

struct FScreenVertex
{
    // The position is in 256ths of a pixel. For a vertex that needs clipping, X is OUTSIDE and Y says whether it is
    // nearer than the near plane.
    int X;
    int Y;
    float Z;
    float InverseW;
};

cbuffer __Viewport
{
    float2 GuardBand;
    int CenterX;
    int CenterY;
};

int Snap(float Subpixels)
{
    return __TO_BITS(clamp(Subpixels, -SUBPIXEL_LIMIT, SUBPIXEL_LIMIT) + 12582912.0) - 0x4b400000;
}

FScreenVertex Project(float4 Clip)
{
    float2 Reach = GuardBand * Clip.w;
    bool Inside = Clip.z <= Clip.w && all(abs(Clip.xy) <= Reach) && Clip.w >= 1.17549435e-38 && Clip.w <= 3.40282347e38;
    FScreenVertex Vertex;
    Vertex.InverseW = 1 / Clip.w;
    Vertex.Z = Clip.z * Vertex.InverseW;
    Vertex.X = Inside ? CenterX + Snap(Clip.x * Vertex.InverseW * CenterX) : (int)OUTSIDE;
    Vertex.Y = Inside ? CenterY - Snap(Clip.y * Vertex.InverseW * CenterY) : (int)(Clip.z > Clip.w);
    return Vertex;
}

// Returns the centre of a pixel whose position is packed as y << 16 | x.
float2 PixelCenter(int Pixel)
{
    return float2(Pixel & 0xffff, Pixel >> 16) + 0.5;
}

// Returns the position of a sample. Its offset from the pixel's centre is in 256ths of a pixel, packed as the pixel is.
float2 SamplePosition(int Pixel, int Offset)
{
    return PixelCenter(Pixel) + float2(Offset << 16 >> 16, Offset >> 16) * (1.0 / 256);
}

float Cross(float2 a, float2 b) { return a.x * b.y - b.x * a.y; }

// Returns the perspective-correct barycentric weights of the second and third vertex at a point, and its SV_Position.
float2 Barycentrics(float2 Point, FScreenVertex a, FScreenVertex b, FScreenVertex c, out float4 Position)
{
    Position.xy = Point;
    float2 Here = Position.xy * 256;
    float2 ToA = float2(a.X, a.Y) - Here;
    float2 ToB = float2(b.X, b.Y) - Here;
    float2 ToC = float2(c.X, c.Y) - Here;
    float3 Screen = float3(Cross(ToB, ToC), Cross(ToC, ToA), Cross(ToA, ToB));
    float3 Weights = Screen * float3(a.InverseW, b.InverseW, c.InverseW);
    float Sum = Weights.x + Weights.y + Weights.z;
    float Area = Screen.x + Screen.y + Screen.z;
    Position.zw = float2(dot(Screen, float3(a.Z, b.Z, c.Z)) / Area, Area / Sum);
    return Weights.yz * (Sum == 0 ? 0 : 1 / Sum);
}

float Interpolate(float2 Weights, float3 Corners)
{
    return Corners.x + Weights.x * (Corners.y - Corners.x) + Weights.y * (Corners.z - Corners.x);
}
