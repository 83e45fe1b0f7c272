// Counts a picture's texels by their brightness. Each group counts a tile in its own memory, and then adds that to the whole.

#define BINS 256
#define TILE 64

Texture2D<float4> Picture;
RWStructuredBuffer<uint> Counts;

groupshared uint TileCounts[BINS];

[numthreads(16, 16, 1)]
void Histogram(uint2 Tile : SV_GroupID, uint2 Thread : SV_GroupThreadID, uint Bin : SV_GroupIndex)
{
    TileCounts[Bin] = 0;
    GroupMemoryBarrierWithGroupSync();

    uint2 Size;
    Picture.GetDimensions(Size.x, Size.y);
    for (uint Part = 0; Part < 16; Part++)
    {
        uint2 Texel = Tile * TILE + 16 * uint2(Part % 4, Part / 4) + Thread;
        if (all(Texel < Size))
        {
            uint3 Codes = round(255 * saturate(Picture[Texel].rgb));
            InterlockedAdd(TileCounts[(54 * Codes.r + 183 * Codes.g + 19 * Codes.b) >> 8], 1);
        }
    }
    GroupMemoryBarrierWithGroupSync();

    InterlockedAdd(Counts[Bin], TileCounts[Bin]);
}
