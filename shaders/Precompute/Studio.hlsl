// The built-in environment: a grey room with three soft boxes, which a framing camera does not see directly. The
// positions and colours are chosen by eye, as a warm key light, a cool fill light and a rim light.
#include "../Library/EnvironmentMapping.hlsl"

// Returns a soft box's brightness in a direction. Size is the tangent of half the angle that each of its sides
// subtends.
float SoftBox(float3 Direction, float3 Position, float2 Size)
{
    float3 Axis = normalize(Position);
    float3 Across = normalize(cross(float3(0, 1, 0), Axis));
    float Ahead = max(dot(Direction, Axis), 1e-4);
    float2 Offset = abs(float2(dot(Direction, Across), dot(Direction, cross(Axis, Across)))) / (Ahead * Size);
    float2 Inside = smoothstep(0, 1, (1.1 - Offset) * 4);
    return Inside.x * Inside.y * (1 - 0.2 * saturate(dot(Offset, Offset) * 0.5));
}

float3 Studio(float2 UV)
{
    float3 Direction = LatLongToDirection(UV);
    float Walls = lerp(0.09, 0.36, smoothstep(-0.9, 0.45, Direction.y));
    return Walls * float3(0.95, 0.98, 1.04)
        + SoftBox(Direction, float3(-0.55, 0.7, 0.75), float2(0.36, 0.28)) * float3(9.6, 9.1, 8.4)
        + SoftBox(Direction, float3(1, 0.25, 0.3), float2(0.2, 0.42)) * float3(2.7, 2.95, 3.3)
        + SoftBox(Direction, float3(0.35, 1, -0.7), float2(0.5, 0.14)) * 7.0;
}

// The studio of the photo look. Its walls are dark, so that chrome and the edges of glass have something dark to reflect. The
// pale floor and the paper behind the subject agree with a light backdrop. The soft boxes are a key light, a light from above,
// a strip on each side and a fill light by the camera, and together they give a white surface a radiance of up to about 1.
float3 PhotoStudio(float2 UV)
{
    float3 Direction = LatLongToDirection(UV);
    float Floor = 0.42 * smoothstep(-0.06, -0.55, Direction.y) + 0.16 * smoothstep(-0.01, -0.06, Direction.y);
    float Walls = lerp(0.035, 0.3, smoothstep(0.05, 0.9, Direction.y));
    return Floor + Walls
        + SoftBox(Direction, float3(-0.45, 0.25, -1), float2(0.55, 0.4)) * 0.75
        + SoftBox(Direction, float3(-0.55, 0.72, 0.72), float2(0.36, 0.3)) * float3(6.6, 6.45, 6.2)
        + SoftBox(Direction, float3(0.1, 1, -0.15), float2(0.5, 0.36)) * 1.5
        + SoftBox(Direction, float3(1, 0.3, -0.1), float2(0.16, 0.5)) * float3(4.2, 4.35, 4.6)
        + SoftBox(Direction, float3(-1, 0.3, -0.35), float2(0.1, 0.45)) * 3.5
        + SoftBox(Direction, float3(0.65, 0.2, 1), float2(0.34, 0.26)) * 0.9;
}

// The same light from every side.
float3 WhiteRoom(float2 UV) { return 1; }
