package dev.lanelight.internal.syntax;

import dev.lanelight.internal.ir.Resource.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The type names that HLSL defines. */
public final class BuiltInTypes {
    /** What a numeric type name means. A scalar has 0 columns and 0 rows, and a vector has 0 rows. */
    public record NumericName(Scalar scalar, int rows, int columns) {}

    private static final Map<String, NumericName> NUMERIC = new HashMap<>();
    private static final Map<String, Shape> RESOURCES = Map.ofEntries(
            Map.entry("Texture2D", Shape.TEXTURE_2D),
            Map.entry("Texture1D", Shape.TEXTURE_2D),
            Map.entry("Texture1DArray", Shape.TEXTURE_2D_ARRAY),
            Map.entry("TextureCubeArray", Shape.TEXTURE_CUBE),
            Map.entry("Texture2DArray", Shape.TEXTURE_2D_ARRAY),
            Map.entry("Texture3D", Shape.TEXTURE_3D),
            Map.entry("TextureCube", Shape.TEXTURE_CUBE),
            Map.entry("SamplerState", Shape.SAMPLER),
            Map.entry("SamplerComparisonState", Shape.SAMPLER),
            Map.entry("sampler", Shape.SAMPLER),
            Map.entry("StructuredBuffer", Shape.STRUCTURED_BUFFER),
            Map.entry("Buffer", Shape.STRUCTURED_BUFFER),
            Map.entry("ByteAddressBuffer", Shape.STRUCTURED_BUFFER),
            Map.entry("ConstantBuffer", Shape.CONSTANT_BUFFER));

    /** The types that can be declared but not used, each with the feature that it needs. */
    private static final Map<String, String> UNSUPPORTED = new HashMap<>();

    static {
        addNumbers(Scalar.BOOL, "bool");
        addNumbers(Scalar.INT, "int", "int32_t");
        addNumbers(Scalar.UINT, "uint", "dword", "uint32_t");
        addNumbers(Scalar.MIN16INT, "min16int", "min12int");
        addNumbers(Scalar.MIN16UINT, "min16uint");
        addNumbers(Scalar.INT16, "int16_t");
        addNumbers(Scalar.UINT16, "uint16_t");
        addNumbers(Scalar.FLOAT, "float", "float32_t");
        addNumbers(Scalar.HALF, "half");
        addNumbers(Scalar.FLOAT16, "float16_t");
        addNumbers(Scalar.UINT, "uint8_t4_packed", "int8_t4_packed");
        addNumbers(Scalar.MIN16FLOAT, "min16float", "min10float");
        for (String name : List.of("double", "float64_t", "int64_t", "uint64_t")) {
            shapes(name, Scalar.INT)
                    .keySet()
                    .forEach(shaped -> UNSUPPORTED.put(shaped, "doubles and vectors of 64-bit integers"));
        }
        for (String name : List.of(
                "Buffer",
                "ByteAddressBuffer",
                "StructuredBuffer",
                "Texture1D",
                "Texture1DArray",
                "Texture2D",
                "Texture2DArray",
                "Texture3D")) {
            addUnsupported("writable resources outside compute shaders", "RW" + name, "RasterizerOrdered" + name);
        }
        addUnsupported(
                "writable resources outside compute shaders", "AppendStructuredBuffer", "ConsumeStructuredBuffer");
        addUnsupported("multisampled textures", "Texture2DMS", "Texture2DMSArray");
        addUnsupported(
                "the subobjects of ray tracing",
                "GlobalRootSignature",
                "LocalRootSignature",
                "StateObjectConfig",
                "SubobjectToExportsAssociation",
                "RaytracingShaderConfig",
                "RaytracingPipelineConfig",
                "RaytracingPipelineConfig1",
                "TriangleHitGroup",
                "ProceduralPrimitiveHitGroup");
        addUnsupported("the samplers of Direct3D 9", "sampler1D", "sampler2D", "sampler3D", "samplerCUBE", "texture");
        addUnsupported(
                "geometry and hull shaders",
                "PointStream",
                "LineStream",
                "TriangleStream",
                "InputPatch",
                "OutputPatch");
        addUnsupported(
                "ray tracing types",
                "RaytracingAccelerationStructure",
                "RayQuery",
                "RayDesc",
                "BuiltInTriangleIntersectionAttributes");
        addUnsupported("the states of effect files", "BlendState", "DepthStencilState", "RasterizerState", "string");
    }

    private BuiltInTypes() {}

    public static @Nullable NumericName numeric(String name) {
        return NUMERIC.get(name);
    }

    public static @Nullable Shape resource(String name) {
        return RESOURCES.get(name);
    }

    /** Returns the shape of a type that only a compute shader can use, or null for any other type. */
    public static @Nullable Shape writable(String name) {
        return name.matches("RW(Buffer|Texture([12]D(Array)?|3D))")
                ? Shape.WRITABLE_TEXELS
                : name.matches("(RW|Append|Consume)StructuredBuffer|RWByteAddressBuffer")
                        ? Shape.WRITABLE_BUFFER
                        : null;
    }

    /** Returns the feature that a type needs, or null if the type is supported or unknown. */
    public static @Nullable String unsupported(String name) {
        return UNSUPPORTED.get(name);
    }

    static boolean contains(String name) {
        return NUMERIC.containsKey(name) || name.equals("void") || takesArguments(name);
    }

    static boolean takesArguments(String name) {
        return RESOURCES.containsKey(name)
                || UNSUPPORTED.containsKey(name)
                || name.equals("vector")
                || name.equals("matrix");
    }

    private static void addUnsupported(String feature, String... names) {
        for (String name : names) {
            UNSUPPORTED.put(name, feature);
        }
    }

    private static void addNumbers(Scalar scalar, String... names) {
        for (String name : names) {
            NUMERIC.putAll(shapes(name, scalar));
        }
    }

    private static Map<String, NumericName> shapes(String name, Scalar scalar) {
        Map<String, NumericName> names = new HashMap<>(Map.of(name, new NumericName(scalar, 0, 0)));
        for (int n = 1; n <= 4; n++) {
            names.put(name + n, new NumericName(scalar, 0, n));
            for (int columns = 1; columns <= 4; columns++) {
                names.put(name + n + "x" + columns, new NumericName(scalar, n, columns));
            }
        }
        return names;
    }
}
