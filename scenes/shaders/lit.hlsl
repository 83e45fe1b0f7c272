// A vertex and a pixel shader for `lanelight draw`, which fills the matrix from its camera options.

float4x4 WorldViewProjection;
float3 CameraPosition;

struct Interpolants
{
    float4 Position : SV_Position;
    float3 Normal : NORMAL;
    float3 ToCamera : TEXCOORD0;
};

Interpolants VS(float3 Position : POSITION, float3 Normal : NORMAL)
{
    Interpolants Out;
    Out.Position = mul(float4(Position, 1), WorldViewProjection);
    Out.Normal = Normal;
    Out.ToCamera = CameraPosition - Position;
    return Out;
}

void PS(Interpolants In, out float4 Color : SV_Target0, out float4 Normal : SV_Target1)
{
    float3 N = normalize(In.Normal);
    Color = float4(float3(0.9, 0.6, 0.3) * (0.15 + 0.85 * abs(dot(N, normalize(In.ToCamera)))), 1);
    Normal = float4(0.5 * N + 0.5, 1);
}
