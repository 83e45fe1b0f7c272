// Triangle culling and set-up, with one triangle in each lane. Positions are in subpixels, which are 256ths of a pixel.

cbuffer __Window
{
    // The origin is the centre of the first pixel of the region or tile. LastX and LastY are the column and row of its
    // last pixel.
    int OriginX;
    int OriginY;
    int LastX;
    int LastY;
    // Bit 0 keeps the triangles that wind clockwise on the screen, and bit 1 keeps the others.
    int KeptWindings;
    // The largest distance of a sample from its pixel's centre, in subpixels.
    int SampleReach;
};

// Returns twice the signed area of a triangle, correctly rounded. The exact value has up to 48 bits, so it is summed
// from 12-bit digits.
float Area(int2 u, int2 v)
{
    int4 High = int4(u, v) >> 12;
    int4 Low = int4(u, v) & 4095;
    int Units = Low.x * Low.w - Low.y * Low.z;
    int Middle = High.x * Low.w + Low.x * High.w - High.y * Low.z - Low.y * High.z + (Units >> 12);
    int Top = High.x * High.w - High.y * High.z + (Middle >> 12);
    return Top * 16777216.0 + ((Middle & 4095) << 12 | Units & 4095);
}

// Returns the first and the last column and row whose pixel centres lie inside a triangle's bounding box.
int4 PixelBounds(int2 a, int2 b, int2 c, int Reach = 0)
{
    return int4(max(min(a, min(b, c)) + (255 - Reach) >> 8, 0), min(max(a, max(b, c)) + Reach >> 8, int2(LastX, LastY)));
}

// Returns 1 for an edge that is neither a top nor a left edge. By the top-left rule, a centre exactly on such an edge
// is outside.
int NotTopOrLeft(int2 Along) { return Along.y > 0 || Along.y == 0 && Along.x <= 0; }

// Evaluates an edge function of a small triangle at the pixels (0, 0), (1, 0), (0, 1) and (1, 1).
int4 EdgeOnQuad(int2 From, int2 To, bool Clockwise)
{
    int2 Along = Clockwise ? To - From : From - To;
    int First = Along.y * From.x - Along.x * From.y - NotTopOrLeft(Along) >> 8;
    return int4(First, First - Along.y, First + Along.x, First + Along.x - Along.y);
}

// Decides what happens to a triangle. Verdict is 0 to drop it, 1 if it winds clockwise, 2 if it winds the other way,
// and 3 to clip it. Tiles holds its first and last column and row of tiles, in a byte each.
void Cull(int3 X, int3 Y, out int Verdict, out int Tiles)
{
    int2 Origin = int2(OriginX, OriginY);
    int2 a = int2(X[0], Y[0]) - Origin, b = int2(X[1], Y[1]) - Origin, c = int2(X[2], Y[2]) - Origin;
    int4 Box = PixelBounds(a, b, c, SampleReach);
    float Signed = Area(b - a, c - a);
    Verdict = (Signed > 0 ? 1 : Signed < 0 ? 2 : 0) & KeptWindings;

    // Most tiny triangles miss every pixel centre in their box, so they are tested exactly. A triangle larger than 2 x
    // 2 pixels is simply kept.
    int2 Corner = Box.xy << 8;
    int4 Outside = EdgeOnQuad(a - Corner, b - Corner, Signed > 0) | EdgeOnQuad(b - Corner, c - Corner, Signed > 0) | EdgeOnQuad(c - Corner, a - Corner, Signed > 0);
    int2 Extent = max(a, max(b, c)) - min(a, min(b, c));
    bool Misses = (Outside.x & Outside.y & Outside.z & Outside.w) < 0 && max(Extent.x, Extent.y) < (SampleReach > 0 ? 0 : 512);
    Verdict = Misses || any(Box.zw < Box.xy) ? 0 : Verdict;

    int AllTooNear = max(X[0], max(X[1], X[2])) == (int)OUTSIDE ? Y[0] & Y[1] & Y[2] : 0;
    Verdict = min(X[0], min(X[1], X[2])) == (int)OUTSIDE ? 3 - 3 * AllTooNear : Verdict;
    int4 Range = Box >> 6;
    Tiles = Range.x | Range.y << 8 | Range.z << 16 | Range.w << 24;
}

// Returns an edge function in units of pixels: its value at the tile's first pixel, which is negative outside, and its
// slopes in x and y. The value is exact modulo 2^32. Beyond 2^30, where its sign cannot change within a tile, a float
// estimate clamps it; 274877906944 is 2^30 times 256.
int3 Edge(int2 From, int2 To, bool Clockwise)
{
    int2 Along = Clockwise ? To - From : From - To;
    int2 Part = From & 255;
    int Exact = Along.y * (From.x >> 8) - Along.x * (From.y >> 8) + (Along.y >> 8) * Part.x - (Along.x >> 8) * Part.y
        + ((Along.y & 255) * Part.x - (Along.x & 255) * Part.y - NotTopOrLeft(Along) >> 8);
    float Estimate = (float)Along.y * From.x - (float)Along.x * From.y;
    return int3(Estimate > 274877906944.0 ? 1 << 30 : Estimate < -274877906944.0 ? -(1 << 30) : Exact, -Along.y, Along.x);
}

int LargestWithin(int3 Function, int4 Box)
{
    return Function.x + Function.y * (Function.y > 0 ? Box.z : Box.x) + Function.z * (Function.z > 0 ? Box.w : Box.y);
}

// Returns the rows that a triangle can touch in each band of 16 columns, a byte to a band: the first row, and the row
// after the last. This saves time because most of a thin triangle's box is empty.
int2 RowsOfBands(int3 Edges[3], int4 Box)
{
    int2 Bands = clamp(Box.yw + int2(0, 1), 0, 64) * 0x01010101;
    [branch]
    if (Box.w - Box.y >= 4)
    {
        Bands = 0;
        [unroll]
        for (int Band = 0; Band < 4; Band++)
        {
            float2 Rows = Box.yw;
            [unroll]
            for (int i = 0; i < 3; i++)
            {
                float Crossing = (Edges[i].x + max(Edges[i].y, 0) * 15 + Edges[i].y * (16 * Band)) * (-1.0 / Edges[i].z);
                Rows.x = Edges[i].z > 0 && Crossing > Rows.x ? Crossing : Rows.x;
                Rows.y = Edges[i].z < 0 && Crossing < Rows.y ? Crossing : Rows.y;
            }
            // The range is rounded inwards, except for a margin of 0.01 rows, which is far more than the error of the
            // crossings.
            int2 Range = Rows + float2(0.99, 1.01);
            Bands |= (Range.x < Range.y ? Range : 0) << 8 * Band;
        }
    }
    return Bands;
}

// Returns the depth at the first vertex, and its slopes in x and y.
float3 DepthPlane(float2 ToB, float2 ToC, float3 Z, float Signed)
{
    float2 Rise = Z.yz - Z.x;
    return float3(Z.x, float2(Rise.x * ToC.y - Rise.y * ToB.y, Rise.y * ToB.x - Rise.x * ToC.x) * (1 / Signed));
}

// Sets up a triangle for a tile. The results are in the order of the fields of the Java class Edges. A triangle that
// misses the tile gets an empty box.
void SetUp(int3 X, int3 Y, float3 Z, out int4 Box, out int3 Edges[3], out float3 Plane, out float2 FromFirstVertex, out int2 Bands)
{
    int2 Origin = int2(OriginX, OriginY);
    int2 a = int2(X[0], Y[0]) - Origin, b = int2(X[1], Y[1]) - Origin, c = int2(X[2], Y[2]) - Origin;
    float Signed = Area(b - a, c - a);
    Box = PixelBounds(a, b, c);
    Edges[0] = Edge(a, b, Signed > 0);
    Edges[1] = Edge(b, c, Signed > 0);
    Edges[2] = Edge(c, a, Signed > 0);
    Bands = RowsOfBands(Edges, Box);
    Box.z |= (LargestWithin(Edges[0], Box) | LargestWithin(Edges[1], Box) | LargestWithin(Edges[2], Box)) >> 31;
    Plane = DepthPlane(b - a, c - a, Z, Signed);
    FromFirstVertex = -a;
}

// Returns the 256ths that Edge rounds off its value.
int EdgeRemainder(int2 From, int2 To, bool Clockwise)
{
    int2 Along = Clockwise ? To - From : From - To;
    return Along.y * From.x - Along.x * From.y - NotTopOrLeft(Along) & 255;
}

// Sets up a triangle as SetUp does, but its box and its bands hold every pixel in which it may cover a sample.
// Remainders has a byte for each edge, which makes the edge function exact between the pixel centres.
void SetUpSamples(int3 X, int3 Y, float3 Z, out int4 Box, out int3 Edges[3], out float3 Plane, out float2 FromFirstVertex, out int2 Bands, out int Remainders)
{
    int2 Origin = int2(OriginX, OriginY);
    int2 Corners[3] = { int2(X[0], Y[0]) - Origin, int2(X[1], Y[1]) - Origin, int2(X[2], Y[2]) - Origin };
    float Signed = Area(Corners[1] - Corners[0], Corners[2] - Corners[0]);
    Box = PixelBounds(Corners[0], Corners[1], Corners[2], SampleReach);
    Remainders = 0;
    int3 Widened[3];
    int Largest = 0;
    [unroll]
    for (int i = 0; i < 3; i++)
    {
        Edges[i] = Edge(Corners[i], Corners[(i + 1) % 3], Signed > 0);
        Remainders |= EdgeRemainder(Corners[i], Corners[(i + 1) % 3], Signed > 0) << 8 * i;
        Widened[i] = Edges[i] + int3((abs(Edges[i].y) + abs(Edges[i].z) >> 1) + 1, 0, 0);
        Largest |= LargestWithin(Widened[i], Box);
    }
    Bands = RowsOfBands(Widened, Box);
    Box.z |= Largest >> 31;
    Plane = DepthPlane(Corners[1] - Corners[0], Corners[2] - Corners[0], Z, Signed);
    FromFirstVertex = -Corners[0];
}
