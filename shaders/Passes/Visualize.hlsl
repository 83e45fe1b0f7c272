// Decodes the buffers that can be output besides the colour. Each has one entry point.
#include "../Library/ClearCoat.hlsl"
#include "../Common/Display.hlsl"
#include "../Common/SurfacePixel.hlsl"

FPictureOutput ShowDirection(float3 Direction) { return Show(Direction * 0.5 + 0.5, Direction); }

FPictureOutput MetallicPS(FSurfacePixel Pixel) { return ShowChannel(GetGBufferData(Pixel).Metallic); }
FPictureOutput SpecularPS(FSurfacePixel Pixel) { return ShowChannel(GetGBufferData(Pixel).Specular); }
FPictureOutput RoughnessPS(FSurfacePixel Pixel) { return ShowChannel(GetGBufferData(Pixel).Roughness); }
FPictureOutput OcclusionPS(FSurfacePixel Pixel) { return ShowChannel(GetGBufferData(Pixel).GBufferAO); }

FPictureOutput OpacityPS(FSurfacePixel Pixel) { return ShowChannel(GetGBufferData(Pixel).CustomData.a); }
FPictureOutput CustomDataPS(FSurfacePixel Pixel) { return Show(GetGBufferData(Pixel).CustomData.rgb, GetGBufferData(Pixel).CustomData.rgb); }
FPictureOutput TangentPS(FSurfacePixel Pixel) { return ShowDirection(GetGBufferData(Pixel).WorldTangent); }
FPictureOutput AnisotropyPS(FSurfacePixel Pixel) { return ShowDirection(GetGBufferData(Pixel).Anisotropy.xxx); }

FPictureOutput StaticShadowPS(FSurfacePixel Pixel) { return Show(GetGBufferData(Pixel).PrecomputedShadowFactors.xyz, GetGBufferData(Pixel).PrecomputedShadowFactors.xyz); }

FPictureOutput IndirectIrradiancePS(FSurfacePixel Pixel)
{
    float Irradiance = GetGBufferData(Pixel).IndirectIrradiance;
    return Show((Irradiance > 0 ? Pixel.C.a : 0).xxx, Irradiance.xxx);
}

FPictureOutput BaseColorPS(FSurfacePixel Pixel)
{
    float3 Color = GetGBufferData(Pixel).BaseColor;
    return Show(LinearToSrgb(Color), Color);
}

FPictureOutput NormalPS(FSurfacePixel Pixel)
{
    FGBufferData GBuffer = GetGBufferData(Pixel);
    float3 N = GBuffer.ShadingModelID == SHADINGMODELID_UNLIT ? 0.0.xxx : GBuffer.WorldNormal;
#if USES_MODEL(CLEAR_COAT)
    N = IS_MODEL(GBuffer, CLEAR_COAT) ? GetBottomNormal(GBuffer) : N;
#endif
    return ShowDirection(N);
}

FPictureOutput ShadingModelPS(FSurfacePixel Pixel)
{
    int Model = GetGBufferData(Pixel).ShadingModelID;
    return Show(LinearToSrgb(GetShadingModelColor(Model)), ((float)Model).xxx);
}

FPictureOutput DepthPS(FSurfacePixel Pixel) { return ShowDepth(ConvertFromDeviceZ(Pixel.DeviceZ)); }

// The numbers of each object of the scene in the three buffers below. The pixel tag holds the object's index plus 1.
StructuredBuffer<int> PrimitiveNumbers;
StructuredBuffer<int> SourceNumbers;
StructuredBuffer<int> InstanceNumbers;

FPictureOutput IdPS(float4 BasePassColor : BASE_PASS_COLOR)
{
    return ShowNumber(PrimitiveNumbers[DecodePixelTag(BasePassColor.a).ObjectId - 1]);
}

FPictureOutput ObjectPS(float4 BasePassColor : BASE_PASS_COLOR)
{
    return ShowNumber(SourceNumbers[DecodePixelTag(BasePassColor.a).ObjectId - 1]);
}

FPictureOutput InstancePS(float4 BasePassColor : BASE_PASS_COLOR)
{
    return ShowNumber(InstanceNumbers[DecodePixelTag(BasePassColor.a).ObjectId - 1]);
}

FPictureOutput InstanceDepthPS(float DeviceZ : SCENE_DEPTH) { return ShowDepth(ConvertFromDeviceZ(DeviceZ)); }

FPictureOutput CameraNormalPS(float3 Normal : UNPACKED)
{
    float3 Right = normalize(ViewRight);
    float3 Up = normalize(ViewUp);
    return ShowDirection(float3(dot(Normal, Right), dot(Normal, Up), dot(Normal, cross(Right, Up))));
}

FPictureOutput VelocityPS(float3 Stored : VELOCITY_AND_DEPTH)
{
    float3 Velocity = DecodeVelocity(Stored);
    return Show(Velocity * 4 + 0.5, Velocity);
}

FPictureOutput PreciseNormalPS(float3 Normal : UNPACKED) { return ShowDirection(Normal); }

FPictureOutput FlowPS(float3 Velocity : UNPACKED)
{
    float3 Flow = float3(Velocity.xy * float2(1, -1) / PixelToScreenScale, 0);
    return Show(Flow / 64 + 0.5, Flow);
}

// The 8-bit form rises from 0 to 1 and falls back again over every two metres, so it has no seams.
FPictureOutput PositionPS(float4 Position : SV_Position, float DeviceZ : SCENE_DEPTH)
{
    float3 Metres = ViewOrigin + GetTranslatedWorldPosition(Position.xy, DeviceZ) / 100;
    return Show(1 - abs(2 * frac(Metres / 2) - 1), Metres);
}

// Depth sensors write 0 for a distance that they cannot measure, so this does too beyond the range of 16 bits.
FPictureOutput DepthMmPS(float DeviceZ : SCENE_DEPTH)
{
    float Millimetres = round(ConvertFromDeviceZ(DeviceZ) * 10);
    int Code = (int)(Millimetres <= 65535 ? Millimetres : 0);
    return Show(int3(Code >> 8, Code & 255, 0) / 255.0, ((float)Code).xxx);
}
