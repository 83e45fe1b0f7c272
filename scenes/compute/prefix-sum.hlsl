// An inclusive prefix sum. Scan sums within blocks, and runs again on the blocks' totals. AddOffsets then joins the blocks.

#define THREADS 256

RWStructuredBuffer<uint4> Values;
RWStructuredBuffer<uint> Totals;

groupshared uint Partial[THREADS];

// Each thread sums four values by itself, and the group scans those sums in doubling steps (Hillis and Steele, 1986).
[numthreads(THREADS, 1, 1)]
void Scan(uint Id : SV_DispatchThreadID, uint Group : SV_GroupID, uint Thread : SV_GroupIndex)
{
    uint4 Own = Values[Id];
    Own.y += Own.x;
    Own.z += Own.y;
    Own.w += Own.z;
    uint Sum = Own.w;
    for (uint Step = 1; Step < THREADS; Step *= 2)
    {
        Partial[Thread] = Sum;
        GroupMemoryBarrierWithGroupSync();
        if (Thread >= Step)
        {
            Sum += Partial[Thread - Step];
        }
        GroupMemoryBarrierWithGroupSync();
    }
    Values[Id] = Own + (Sum - Own.w);
    if (Thread == THREADS - 1)
    {
        Totals[Group] = Sum;
    }
}

[numthreads(THREADS, 1, 1)]
void AddOffsets(uint Id : SV_DispatchThreadID, uint Group : SV_GroupID)
{
    if (Group > 0)
    {
        Values[Id] += Totals[Group - 1];
    }
}
