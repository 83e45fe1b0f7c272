package dev.lanelight.internal.binding;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Resource;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.texture.Sampler;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the state of a lone shader's samplers. */
final class BoundSamplers {
    /** The comparison of a depth sampler. The constants are in the order of the bits that {@code Resource.COMPARISON} describes. */
    private enum Comparison {
        NEVER,
        LESS,
        EQUAL,
        LESS_EQUAL,
        GREATER,
        NOT_EQUAL,
        GREATER_EQUAL,
        ALWAYS
    }

    private enum Wrap {
        REPEAT,
        CLAMP,
        MIRROR,
        BORDER
    }

    private BoundSamplers() {}

    static boolean hasBorder(Json state) {
        return state.isObject() && state.has("wrap") && state.get("wrap").choice(Wrap.REPEAT) == Wrap.BORDER;
    }

    /** The shader's own code applies a border, to samples that are clamped. */
    static void bind(String name, Json state, Bindings bindings) {
        state.allowOnly(List.of("filter", "wrap", "compare", "border"));
        if (state.has("border") && !hasBorder(state)) {
            throw state.get("border").error("a border colour needs \"wrap\": \"border\"");
        }
        Sampler.Filter filter = state.get("filter").choice(Sampler.Filter.LINEAR);
        Sampler.Wrap wrap = hasBorder(state)
                ? Sampler.Wrap.CLAMP
                : Sampler.Wrap.valueOf(state.get("wrap").choice(Wrap.REPEAT).name());
        boolean nearest = filter == Sampler.Filter.NEAREST;
        bindings.bind(
                name,
                new Sampler(
                        filter, filter, nearest ? Sampler.MipFilter.NEAREST : Sampler.MipFilter.LINEAR, wrap, wrap));
        bindings.bind(name + Resource.COMPARISON, new int[] {
            8 | state.get("compare").choice(Comparison.LESS_EQUAL).ordinal() | (nearest ? 16 : 0)
        });
        bindings.bind(
                name + Resource.BORDER,
                IntStream.concat(
                                DoubleStream.of(state.get("border").numbers(0, 0, 0, 0))
                                        .mapToInt(channel -> Float.floatToIntBits((float) channel)),
                                IntStream.of(nearest ? Op.TRUE : 0))
                        .toArray());
    }
}
