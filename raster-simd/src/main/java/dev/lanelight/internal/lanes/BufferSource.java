package dev.lanelight.internal.lanes;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.texture.TextureData;
import org.jspecify.annotations.Nullable;

/** Where a lane program finds one of the arrays that it reads: a bound buffer, or a part of a bound texture. */
record BufferSource(Resource resource, Part part) {
    enum Part {
        BUFFER,
        TEXELS,
        DIMENSIONS
    }

    /** Returns the pager of the array, which is null unless it holds texels that are drawn on demand. */
    TextureData.@Nullable Pager pagerIn(Bindings bindings) {
        return part == Part.TEXELS ? bindings.texture(resource).pager : null;
    }

    int[] in(Bindings bindings) {
        return switch (part) {
            case BUFFER -> bindings.buffer(resource);
            case TEXELS -> bindings.texture(resource).words;
            case DIMENSIONS -> bindings.texture(resource).dimensions;
        };
    }
}
