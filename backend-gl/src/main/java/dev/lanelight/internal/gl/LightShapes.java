package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL20C.glUniformMatrix4fv;
import static org.lwjgl.opengl.GL32C.GL_DEPTH_CLAMP;
import static org.lwjgl.opengl.GL41C.GL_BLEND;
import static org.lwjgl.opengl.GL41C.GL_CULL_FACE;
import static org.lwjgl.opengl.GL41C.GL_CW;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL41C.GL_FRONT;
import static org.lwjgl.opengl.GL41C.GL_LESS;
import static org.lwjgl.opengl.GL41C.GL_ONE;
import static org.lwjgl.opengl.GL41C.glBlendFunc;
import static org.lwjgl.opengl.GL41C.glCullFace;
import static org.lwjgl.opengl.GL41C.glDepthFunc;
import static org.lwjgl.opengl.GL41C.glDisable;
import static org.lwjgl.opengl.GL41C.glEnable;
import static org.lwjgl.opengl.GL41C.glFrontFace;
import static org.lwjgl.opengl.GL41C.glUniform1i;

import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightList;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.scene.light.LightData;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector2d;

/**
 * Lights a G-buffer by drawing a sphere or a cone for each local light, and adding its light to the pixels inside.
 *
 * <p>Only the far side of a shape is drawn, where it lies behind the scene, so the camera may be inside it. Depth clamping keeps
 * that side from being clipped away. The shapes have their vertices outside the true surface, so that their faces enclose it.
 */
final class LightShapes {
    static final String VERTEX_STAGE = """
            layout(location = 0) in vec4 corner;
            uniform mat4 shapeToClip;
            void main() {
                vec4 p = shapeToClip * vec4(corner.xyz, 1);
                gl_Position = vec4(p.x, -p.y, DEPTH(p.z, p.w), p.w);
            }
            """;

    /**
     * The GLSL that finds the list which holds only the light being drawn. Those lists come after the grid's cells,
     * whose count is passed as {@code cellsAcross}.
     */
    static final String LOOK_UP = "int cell = FETCH(" + GlslResources.LIGHT_GRID + ", cellsAcross).x;\n";

    private static final int SIDES = 16;
    private static final double ENCLOSING = 1.05;
    private static final double COS_WIDEST_CONE = 0.6;

    private final MeshData sphere = lathe(
            SIDES / 2,
            ring -> new Vector2d(
                    StrictMath.sin(2 * Math.PI * ring / SIDES), -StrictMath.cos(2 * Math.PI * ring / SIDES)));

    /** The unit cone, whose apex is at the origin and whose base has a radius of 1 at z = 1. */
    private final MeshData cone = lathe(2, ring -> new Vector2d(ring == 1 ? 1 : 0, Math.min(ring, 1)));

    private final LightCells lists = new LightCells();
    private final Uploads uploads;
    private int cells;

    LightShapes(Uploads uploads) {
        this.uploads = uploads;
    }

    /** Turns a profile of radii and heights about the Z axis. */
    private static MeshData lathe(int bands, IntFunction<Vector2d> profile) {
        float[][] positions = new float[3][(bands + 1) * SIDES];
        for (int i = 0; i < positions[0].length; i++) {
            Vector2d point = profile.apply(i / SIDES).mul(ENCLOSING);
            positions[0][i] = (float) (point.x * StrictMath.cos(2 * Math.PI * i / SIDES));
            positions[1][i] = (float) (point.x * StrictMath.sin(2 * Math.PI * i / SIDES));
            positions[2][i] = (float) point.y;
        }
        return new MeshData(
                Map.of(MeshData.POSITION, positions),
                IntStream.range(0, bands * SIDES)
                        .flatMap(i -> {
                            int next = i / SIDES * SIDES + (i + 1) % SIDES;
                            return IntStream.of(i, next, next + SIDES, i, next + SIDES, i + SIDES);
                        })
                        .toArray());
    }

    static boolean hasShape(LightData light) {
        return light.isLocal() && Double.isFinite(light.range());
    }

    /**
     * Binds the light lists. Every cell of the grid lists the lights that are not drawn as shapes, and then each light
     * has a list of only itself.
     */
    void bindLists(FramePlan plan, int unit) {
        LightVolumes volumes = plan.lights();
        cells = LightGrid.cellsAcross(plan.region()) * LightGrid.cellsDown(plan.region());
        lists.start(cells + volumes.lights());
        LightList list = volumes.emptyList();
        IntStream.range(0, volumes.count())
                .filter(i -> i >= volumes.lights() || !hasShape(volumes.sources.get(i)))
                .forEach(list::add);
        lists.set(0, list);
        lists.repeat(0, cells);
        for (int i = 0; i < volumes.lights(); i++) {
            list.clear();
            list.add(i);
            lists.set(cells + i, list);
        }
        lists.bind(unit);
    }

    /** Adds each light that has a shape to the bound targets, with the program that is in use. */
    void draw(FramePlan plan, GlProgram program) {
        glEnable(GL_BLEND);
        glBlendFunc(GL_ONE, GL_ONE);
        glEnable(GL_DEPTH_CLAMP);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LESS);
        glEnable(GL_CULL_FACE);
        glCullFace(GL_FRONT);
        glFrontFace(GL_CW);
        Matrix4d toClip = plan.view().worldToClip();
        for (int i = 0; i < plan.lights().lights(); i++) {
            LightData light = plan.lights().sources.get(i);
            if (hasShape(light)) {
                boolean isCone = light.type() == LightData.Type.SPOT && light.cosOuter() > COS_WIDEST_CONE;
                double slope = isCone ? ENCLOSING * Math.sqrt(1 / (light.cosOuter() * light.cosOuter()) - 1) : 1;
                Matrix4d shapeToClip = new Matrix4d(toClip)
                        .translate(light.position())
                        .rotateTowards(light.direction(), light.tangent())
                        .scale(light.range())
                        .scale(slope, slope, 1);
                glUniformMatrix4fv(program.location("shapeToClip"), false, shapeToClip.get(new float[16]));
                glUniform1i(program.location("cellsAcross"), cells + i);
                uploads.draw(isCone ? cone : sphere, 1, List.of(MeshData.POSITION));
            }
        }
        glDisable(GL_DEPTH_CLAMP);
        glDisable(GL_BLEND);
    }
}
