package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.Map;

/**
 * Calls the raster loops through method handles, which the JIT cannot inline. Each vector loop needs most of one
 * method's inlining budget, so a caller that inlined two of them would allocate every vector.
 */
final class IsolatedRasterLoops implements RasterLoops {
    private final MethodHandle rasterize;
    private final MethodHandle rasterizeDepth;
    private final MethodHandle test;
    private final MethodHandle findRunEnds;
    private final MethodHandle expand;
    private final MethodHandle spread;
    private final MethodHandle range;

    IsolatedRasterLoops(RasterLoops loops) throws IllegalAccessException {
        Map<String, MethodHandle> handles = new HashMap<>();
        for (Method method : RasterLoops.class.getDeclaredMethods()) {
            handles.put(
                    method.getName(), MethodHandles.lookup().unreflect(method).bindTo(loops));
        }
        rasterize = requireNonNull(handles.get("rasterize"));
        rasterizeDepth = requireNonNull(handles.get("rasterizeDepth"));
        test = requireNonNull(handles.get("test"));
        findRunEnds = requireNonNull(handles.get("findRunEnds"));
        expand = requireNonNull(handles.get("expand"));
        spread = requireNonNull(handles.get("spread"));
        range = requireNonNull(handles.get("range"));
    }

    @Override
    public void rasterize(int[] edges, int count, int firstId, int[] depth, int[] ids) {
        try {
            rasterize.invokeExact(edges, count, firstId, depth, ids);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void rasterizeDepth(int[] edges, int count, int[] depth, int[] passed) {
        try {
            rasterizeDepth.invokeExact(edges, count, depth, passed);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void test(int[] edges, int at, int[] depth, long[] rows) {
        try {
            test.invokeExact(edges, at, depth, rows);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void findRunEnds(int[] ids, int height, long[] rows) {
        try {
            findRunEnds.invokeExact(ids, height, rows);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void expand(int[] runs, int count, int firstPixel, int[] depth, int[] pixels, int[] depths) {
        try {
            expand.invokeExact(runs, count, firstPixel, depth, pixels, depths);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public void spread(int[] vertices, int[] runs, int count, int corner, int[] planes, int[] offsets, int[] slab) {
        try {
            spread.invokeExact(vertices, runs, count, corner, planes, offsets, slab);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    @Override
    public long range(int[] words, int first, int end, int mask) {
        try {
            return (long) range.invokeExact(words, first, end, mask);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }
}
