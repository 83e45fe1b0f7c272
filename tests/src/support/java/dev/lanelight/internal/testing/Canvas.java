package dev.lanelight.internal.testing;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Readback;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;

/** Draws triangles, given in clip space, with a pixel shader that a test wrote. */
public record Canvas(int width, int height) {
    private static final String VERTEX_SHADER = """
            float4 VS(float3 Position : POSITION, float W : W, inout float2 UV : TEXCOORD0, out nointerpolation float Flat : FLAT) : SV_Position
            {
                Flat = UV.x;
                return float4(Position, W);
            }
            """;

    /** The surface for a pixel shader {@code PS}, which may read {@code TEXCOORD0} and {@code FLAT}. */
    public static Draw.Surface surface(String pixelShader, Bindings bindings, boolean twoSided) {
        ShaderFile file = Hlsl.parse(VERTEX_SHADER + pixelShader);
        return new Draw.Surface(new Shader(file, "VS"), new Shader(file, "PS"), bindings, twoSided);
    }

    /** A vertex is x, y, z, w, and perhaps u and v. */
    public static MeshData triangles(float[]... vertices) {
        float[][] planes = new float[6][vertices.length];
        for (int v = 0; v < vertices.length; v++) {
            for (int i = 0; i < vertices[v].length; i++) {
                planes[i][v] = vertices[v][i];
            }
        }
        return new MeshData(
                Map.of(
                        MeshData.POSITION,
                        Arrays.copyOf(planes, 3),
                        "W0",
                        new float[][] {planes[3]},
                        MeshData.texCoord(0),
                        Arrays.copyOfRange(planes, 4, 6)),
                IntStream.range(0, vertices.length).toArray());
    }

    /** Returns a vertex at a position that is given in pixels. */
    public float[] at(float x, float y, float depth) {
        return new float[] {2 * x / width - 1, 1 - 2 * y / height, depth, 1, x, y};
    }

    /** Returns a triangle that covers the canvas. Its texture coordinates are the position in pixels. */
    public MeshData everywhere() {
        return triangles(at(0, 0, 0.5f), at(0, 2 * height, 0.5f), at(2 * width, 0, 0.5f));
    }

    /** Draws the meshes and returns four floats for each pixel, which are zero where nothing was drawn. */
    public float[] draw(Device device, Draw.Surface surface, MeshData... meshes) {
        List<Draw> draws = Stream.of(meshes)
                .map(mesh -> new Draw(new SceneObject(mesh, MaterialData.DEFAULT, new Matrix4d()), mesh, surface))
                .toList();
        View view = new View(
                Viewpoint.lookingAt(new Vector3d(0, 0, 1), new Vector3d(), Lens.DEFAULT), Bounds.EMPTY, width, height);
        float[] pixels = new float[4 * width * height];
        Readback readback = new Readback();
        readback.floats().put(Target.SCENE_COLOR, pixels);
        device.render(
                new FramePlan(
                        view,
                        new Region(0, 0, width, height),
                        draws,
                        List.of(Target.SCENE_COLOR),
                        List.of(),
                        surface.bindings,
                        LightVolumes.none(view)),
                readback);
        return pixels;
    }

    public float[] pixel(float[] pixels, int x, int y) {
        return Arrays.copyOfRange(pixels, 4 * (y * width + x), 4 * (y * width + x + 1));
    }
}
