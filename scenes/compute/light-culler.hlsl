// Lists the lights that reach each tile of an orthographic picture. Lengths are in pixels, and depths are positive.

#define TILE 16
#define MOST_LIGHTS 255

struct Light
{
    float3 Position;
    float Radius;
};

Texture2D<float> Depth;
StructuredBuffer<Light> Lights;
// Each tile has its number of lights, and then room for MOST_LIGHTS indices.
RWStructuredBuffer<uint> Lists;

groupshared uint Nearest;
groupshared uint Farthest;
groupshared uint Count;

[numthreads(TILE, TILE, 1)]
void Cull(uint2 Tile : SV_GroupID, uint2 Pixel : SV_DispatchThreadID, uint Index : SV_GroupIndex)
{
    if (Index == 0)
    {
        Nearest = 0xffffffff;
        Farthest = 0;
        Count = 0;
    }
    GroupMemoryBarrierWithGroupSync();

    // Positive floats are in the order of their bits.
    uint2 Size;
    Depth.GetDimensions(Size.x, Size.y);
    uint Bits = asuint(Depth[min(Pixel, Size - 1)]);
    InterlockedMin(Nearest, Bits);
    InterlockedMax(Farthest, Bits);
    GroupMemoryBarrierWithGroupSync();

    float3 Low = float3(Tile * TILE, asfloat(Nearest));
    float3 High = float3(Tile * TILE + TILE, asfloat(Farthest));
    uint List = (Tile.y * ((Size.x + TILE - 1) / TILE) + Tile.x) * (MOST_LIGHTS + 1);
    uint LightCount, Stride;
    Lights.GetDimensions(LightCount, Stride);
    for (uint Number = Index; Number < LightCount; Number += TILE * TILE)
    {
        Light Candidate = Lights[Number];
        float3 Outside = Candidate.Position - clamp(Candidate.Position, Low, High);
        if (dot(Outside, Outside) <= Candidate.Radius * Candidate.Radius)
        {
            uint Slot;
            InterlockedAdd(Count, 1, Slot);
            if (Slot < MOST_LIGHTS)
            {
                Lists[List + 1 + Slot] = Number;
            }
        }
    }
    GroupMemoryBarrierWithGroupSync();

    if (Index == 0)
    {
        Lists[List] = min(Count, MOST_LIGHTS);
    }
}
