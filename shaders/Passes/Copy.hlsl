float4 ColorPS(float4 Color : SCENE_COLOR) : SV_Target0 { return Color; }

float DepthPS(float DeviceZ : SCENE_DEPTH) : SV_Target0 { return DeviceZ; }
