package dev.lanelight.internal.gltf;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.codec.NativeCodecs;
import dev.lanelight.internal.json.Json;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.lwjgl.util.meshoptimizer.MeshOptimizer;

/** Decodes a compressed buffer view with meshoptimizer. Its native library is loaded on first use. */
final class Meshopt {
    /**
     * The largest plausible ratio of decoded to compressed size. Even data that is all zeros does not compress this
     * well.
     */
    private static final int MAX_RATIO = 2048;

    private enum Mode {
        ATTRIBUTES,
        TRIANGLES,
        INDICES
    }

    private enum Filter {
        NONE,
        OCTAHEDRAL,
        QUATERNION,
        EXPONENTIAL,
        COLOR
    }

    private Meshopt() {}

    /**
     * Decodes one buffer view. The native library aborts on a stride or a count that the extension forbids, so those
     * are checked first.
     */
    static ByteBuffer decode(Json extension, ByteBuffer compressed) {
        Mode mode = extension.get("mode").choice(Mode.ATTRIBUTES);
        Filter filter = extension.get("filter").choice(Filter.NONE);
        int stride = extension.get("byteStride").integer(2, 256);
        int count = extension
                .get("count")
                .integer(1, (int) Math.min((long) compressed.limit() * MAX_RATIO, Integer.MAX_VALUE - 16) / stride);
        boolean fitsFilter =
                switch (filter) {
                    case QUATERNION -> stride == 8;
                    case OCTAHEDRAL, COLOR -> stride == 4 || stride == 8;
                    case NONE, EXPONENTIAL -> stride % 4 == 0;
                };
        boolean fitsIndices =
                (stride == 2 || stride == 4) && filter == Filter.NONE && (mode == Mode.INDICES || count % 3 == 0);
        boolean valid = mode == Mode.ATTRIBUTES ? fitsFilter : fitsIndices;
        if (!valid) {
            throw extension.error("its stride, count, mode and filter do not go together");
        }
        return extension.explain(() -> NativeCodecs.run("meshoptimizer", compressed, source -> {
            ByteBuffer target = ByteBuffer.allocateDirect(count * stride).order(ByteOrder.LITTLE_ENDIAN);
            int status =
                    switch (mode) {
                        case ATTRIBUTES -> MeshOptimizer.meshopt_decodeVertexBuffer(target, count, stride, source);
                        case TRIANGLES -> MeshOptimizer.meshopt_decodeIndexBuffer(target, count, stride, source);
                        case INDICES -> MeshOptimizer.meshopt_decodeIndexSequence(target, count, stride, source);
                    };
            if (status != 0) {
                throw new LanelightException("the meshopt data is damaged");
            }
            switch (filter) {
                case OCTAHEDRAL -> MeshOptimizer.meshopt_decodeFilterOct(target, count, stride);
                case QUATERNION -> MeshOptimizer.meshopt_decodeFilterQuat(target, count, stride);
                case EXPONENTIAL -> MeshOptimizer.meshopt_decodeFilterExp(target, count, stride);
                case COLOR -> MeshOptimizer.meshopt_decodeFilterColor(target, count, stride);
                case NONE -> {}
            }
            return target;
        }));
    }
}
