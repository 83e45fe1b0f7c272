package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL11C.GL_EQUAL;
import static org.lwjgl.opengl.GL11C.GL_GREATER;
import static org.lwjgl.opengl.GL41C.GL_ANY_SAMPLES_PASSED;
import static org.lwjgl.opengl.GL41C.GL_BLEND;
import static org.lwjgl.opengl.GL41C.GL_DEPTH;
import static org.lwjgl.opengl.GL41C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL41C.GL_LESS;
import static org.lwjgl.opengl.GL41C.GL_ONE;
import static org.lwjgl.opengl.GL41C.GL_QUERY_RESULT;
import static org.lwjgl.opengl.GL41C.GL_SRC1_COLOR;
import static org.lwjgl.opengl.GL41C.GL_ZERO;
import static org.lwjgl.opengl.GL41C.glBeginQuery;
import static org.lwjgl.opengl.GL41C.glBlendFunc;
import static org.lwjgl.opengl.GL41C.glClearBufferfv;
import static org.lwjgl.opengl.GL41C.glDepthFunc;
import static org.lwjgl.opengl.GL41C.glDepthMask;
import static org.lwjgl.opengl.GL41C.glDisable;
import static org.lwjgl.opengl.GL41C.glEnable;
import static org.lwjgl.opengl.GL41C.glEndQuery;
import static org.lwjgl.opengl.GL41C.glGenQueries;
import static org.lwjgl.opengl.GL41C.glGetQueryObjecti;
import static org.lwjgl.opengl.GL41C.glUniform1i;

import dev.lanelight.internal.device.Target;
import java.util.List;

/**
 * Blends translucent draws in depth order at each pixel, by peeling their layers from back to front (Everitt 2001,
 * "Interactive Order-Independent Transparency").
 *
 * <p>Each layer takes two passes over the geometry. The first writes only depth, and finds the farthest fragment that is
 * nearer than the previous layer. The second shades and blends the fragments at exactly that depth. So each fragment is
 * shaded once, and fragments of equal depth are blended in drawing order.
 */
final class DepthPeeling {
    /** The geometry is drawn twice for each layer, so any layers beyond these are blended together, in drawing order. */
    private static final int MAX_LAYERS = 128;

    private static final int PREVIOUS_UNIT = 0;
    private static final float[] NEAREST = {1};

    /** The fragment stage of the first pass. The first layer may lie exactly on the opaque surface. */
    static final String FIND_LAYER = """
            uniform sampler2D previousLayer;
            uniform int isFirstLayer;
            void main() {
            float previous = texelFetch(previousLayer, ivec2(gl_FragCoord.xy), 0).x;
            if (gl_FragCoord.z < previous || (isFirstLayer == 0 && gl_FragCoord.z == previous)) discard;
            }
            """;

    private final RenderTargets targets;
    private final int query = glGenQueries();
    private Target previous = Target.DEPTH;

    DepthPeeling(RenderTargets targets) {
        this.targets = targets;
    }

    /**
     * Blends all layers into a colour target.
     *
     * @param drawDepth draws the geometry with {@link #FIND_LAYER}, and calls {@link #describe} for each program
     * @param drawColor draws the geometry with its own shaders
     */
    void blend(Target color, Runnable drawDepth, Runnable drawColor) {
        glEnable(GL_DEPTH_TEST);
        glBlendFunc(GL_ONE, GL_SRC1_COLOR);
        try {
            previous = Target.DEPTH;
            for (int layer = 0; layer < MAX_LAYERS; layer++) {
                Target current = RenderTargets.PEELED_LAYERS.get(layer % 2);
                if (!findLayer(current, drawDepth)) {
                    return;
                }
                shade(color, GL_EQUAL, drawColor);
                previous = current;
            }
            shade(color, GL_GREATER, drawColor);
        } finally {
            glDisable(GL_BLEND);
            glBlendFunc(GL_ONE, GL_ZERO);
            targets.testAgainst(Target.DEPTH);
        }
    }

    /** Finds only the farthest layer, and returns the depth buffer that holds it. That has a depth of 1 where there is none. */
    Target findFirstLayer(Runnable drawDepth) {
        glEnable(GL_DEPTH_TEST);
        previous = Target.DEPTH;
        findLayer(RenderTargets.PEELED_LAYERS.getFirst(), drawDepth);
        targets.testAgainst(Target.DEPTH);
        return RenderTargets.PEELED_LAYERS.getFirst();
    }

    void describe(GlProgram program) {
        targets.sample(previous, PREVIOUS_UNIT);
        glUniform1i(program.location("previousLayer"), PREVIOUS_UNIT);
        glUniform1i(program.location("isFirstLayer"), previous.equals(Target.DEPTH) ? 1 : 0);
    }

    /** Fills a depth buffer with the next layer, and returns whether any pixel has one. */
    private boolean findLayer(Target layer, Runnable drawDepth) {
        targets.testAgainst(layer);
        targets.drawTo(List.of());
        glDisable(GL_BLEND);
        glDepthMask(true);
        glClearBufferfv(GL_DEPTH, 0, NEAREST);
        glDepthFunc(GL_LESS);
        glBeginQuery(GL_ANY_SAMPLES_PASSED, query);
        try {
            drawDepth.run();
        } finally {
            glEndQuery(GL_ANY_SAMPLES_PASSED);
        }
        return glGetQueryObjecti(query, GL_QUERY_RESULT) != 0;
    }

    private void shade(Target color, int depthTest, Runnable drawColor) {
        targets.drawTo(List.of(color));
        glEnable(GL_BLEND);
        glDepthMask(false);
        glDepthFunc(depthTest);
        drawColor.run();
    }
}
