import numpy as np
import pytest

import lanelight as ll

CODE = """
RWStructuredBuffer<float2> Points;
Texture2D<float> Heights;
RWTexture2D<float2> Slopes;
AppendStructuredBuffer<uint> Far;
float Factor;
[numthreads(4, 1, 1)] void Scale(uint i : SV_DispatchThreadID)
{
    Points[i] *= Factor;
    if (Points[i].x > 10) Far.Append(i);
}
[numthreads(3, 2, 1)] void Slope(int2 p : SV_DispatchThreadID)
{
    Slopes[p] = float2(Heights[p + int2(1, 0)], Heights[p + int2(0, 1)]) - Heights[p];
}
[numthreads(2, 1, 1)] void Clash(uint i : SV_GroupIndex) { Points[0] = i; }
"""


def test_resources_keep_their_contents_between_dispatches():
    points = np.arange(8).reshape(4, 2)
    compute = ll.HlslCompute(CODE).bind(Points=points, Factor=1.5, Far=4).dispatch("Scale", 1)
    compute.bind(Factor=2).dispatch("Scale", (1, 1, 1))
    assert np.array_equal(compute["Points"], 3 * points)
    assert compute.raw("Points") == (3 * points).astype("<f4").tobytes()
    assert list(compute["Far"][: compute.counter("Far")]) == [2, 3]


def test_arrays_are_textures():
    heights = np.arange(12).reshape(3, 4) ** 2
    compute = ll.HlslCompute(CODE).bind(Heights=heights, Slopes={"width": 3, "height": 2}).dispatch("Slope", 1)
    assert np.array_equal(compute["Slopes"], np.dstack([np.diff(heights, axis=1)[:2], np.diff(heights, axis=0)[:, :3]]))


def test_faults_are_named():
    compute = ll.HlslCompute(CODE)
    with pytest.raises(ll.LanelightError, match="'Points', 'Far', 'Factor'"):
        compute.dispatch("Scale", 1)
    assert "data race" in compute.bind(Points=bytes(8)).check_races("Clash", 1)[0]
