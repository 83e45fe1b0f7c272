// A binomial blur of nine taps along each axis. A group loads its tile with a rim, blurs the rows, and then blurs the columns.

#define TILE 16
#define RADIUS 4
#define SIDE (TILE + 2 * RADIUS)

Texture2D<float4> Picture;
RWTexture2D<float4> Blurred;

static const float Weights[2 * RADIUS + 1] = {1, 8, 28, 56, 70, 56, 28, 8, 1};

groupshared float3 Loaded[SIDE * SIDE];
groupshared float3 Rows[SIDE * TILE];

[numthreads(TILE, TILE, 1)]
void Blur(int2 Tile : SV_GroupID, int2 Thread : SV_GroupThreadID, uint Index : SV_GroupIndex, int2 Texel : SV_DispatchThreadID)
{
    int2 Size;
    Picture.GetDimensions(Size.x, Size.y);
    for (uint Cell = Index; Cell < SIDE * SIDE; Cell += TILE * TILE)
    {
        Loaded[Cell] = Picture[clamp(Tile * TILE - RADIUS + int2(Cell % SIDE, Cell / SIDE), 0, Size - 1)].rgb;
    }
    GroupMemoryBarrierWithGroupSync();

    for (int Row = Thread.y; Row < SIDE; Row += TILE)
    {
        float3 Across = 0;
        [unroll] for (int Tap = 0; Tap <= 2 * RADIUS; Tap++)
        {
            Across += Weights[Tap] / 256 * Loaded[Row * SIDE + Thread.x + Tap];
        }
        Rows[Row * TILE + Thread.x] = Across;
    }
    GroupMemoryBarrierWithGroupSync();

    float3 Down = 0;
    [unroll] for (int Tap = 0; Tap <= 2 * RADIUS; Tap++)
    {
        Down += Weights[Tap] / 256 * Rows[(Thread.y + Tap) * TILE + Thread.x];
    }
    if (all(Texel < Size))
    {
        Blurred[Texel] = float4(Down, 1);
    }
}
