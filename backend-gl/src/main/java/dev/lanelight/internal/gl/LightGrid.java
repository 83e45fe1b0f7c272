package dev.lanelight.internal.gl;

import static org.lwjgl.opengl.GL41C.GL_DEPTH_COMPONENT;
import static org.lwjgl.opengl.GL41C.GL_FLOAT;
import static org.lwjgl.opengl.GL41C.GL_R32I;
import static org.lwjgl.opengl.GL41C.glReadPixels;

import dev.lanelight.internal.frame.FramePlan;
import dev.lanelight.internal.frame.LightList;
import dev.lanelight.internal.frame.Region;
import java.util.Arrays;

/**
 * Lists the lights for each cell of the screen, culled against the cell's depth range. OpenGL 4.1 has no compute
 * shaders, so the depth buffer is read back for it. The words are each cell's offset, then its count and indices there.
 */
final class LightGrid {
    static final int CELL_SHIFT = 4;
    private static final int CELL = 1 << CELL_SHIFT;
    private static final int CELLS_PER_BLOCK = 8;

    private final BufferTexture texture = new BufferTexture(GL_R32I);
    private int[] depth = new int[0];
    private int[] words = new int[0];
    private int size;

    static int cellsAcross(Region region) {
        return Math.ceilDiv(region.width(), CELL);
    }

    /** Reads the depth of the bound framebuffer. */
    void build(FramePlan plan, int unit) {
        Region region = plan.region();
        if (depth.length != region.width() * region.height()) {
            depth = new int[region.width() * region.height()];
        }
        glReadPixels(0, 0, region.width(), region.height(), GL_DEPTH_COMPONENT, GL_FLOAT, depth);
        int across = cellsAcross(region);
        int down = Math.ceilDiv(region.height(), CELL);
        LightList all = LightList.all(plan.lights().count());
        LightList ofBlock = new LightList(all.size());
        LightList ofCell = new LightList(all.size());
        size = across * down;
        for (int row = 0; row < down; row++) {
            for (int column = 0; column < across; column++) {
                float left = region.x() + column * CELL;
                float top = region.y() + row * CELL;
                if (column % CELLS_PER_BLOCK == 0) {
                    plan.lights()
                            .cull(
                                    all,
                                    left,
                                    top,
                                    left + CELL * CELLS_PER_BLOCK,
                                    top + CELL,
                                    Float.MIN_NORMAL,
                                    1,
                                    ofBlock);
                }
                cullCell(plan, column * CELL, row * CELL, ofBlock, ofCell);
                append(row * across + column, ofCell);
            }
        }
        texture.upload(words);
        texture.bind(unit);
    }

    /** Depths are never negative, so their bits order like they do. Less one, the background's 0 is the largest. */
    private void cullCell(FramePlan plan, int left, int top, LightList candidates, LightList kept) {
        Region region = plan.region();
        int right = Math.min(left + CELL, region.width());
        int bottom = Math.min(top + CELL, region.height());
        int far = Integer.MAX_VALUE;
        int near = 0;
        for (int y = top; y < bottom; y++) {
            for (int i = y * region.width() + left; i < y * region.width() + right; i++) {
                far = Math.min(far, (depth[i] - 1) & Integer.MAX_VALUE);
                near = Math.max(near, depth[i]);
            }
        }
        kept.clear();
        if (near > 0) {
            plan.lights()
                    .cull(
                            candidates,
                            region.x() + left,
                            region.y() + top,
                            region.x() + right,
                            region.y() + bottom,
                            Float.intBitsToFloat(far),
                            Float.intBitsToFloat(near),
                            kept);
        }
    }

    private void append(int cell, LightList lights) {
        if (words.length <= size + lights.size()) {
            words = Arrays.copyOf(words, 2 * (size + lights.size() + 1));
        }
        words[cell] = size;
        words[size++] = lights.size();
        for (int i = 0; i < lights.size(); i++) {
            words[size++] = lights.get(i);
        }
    }
}
