package dev.lanelight.internal.debug;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.pipeline.request.Request;
import dev.lanelight.internal.reference.Invocation;
import dev.lanelight.internal.reference.ReferenceDevice;
import dev.lanelight.internal.reference.Trace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Finds the first NaN or infinity that reaches a variable in a user's HLSL, or the output of any shader. */
public final class NanSearch {
    private NanSearch() {}

    /** Renders a request, and returns a message that locates its first NaN or infinity, if there is one. */
    public static Optional<String> find(Request request, Device fast) {
        AtomicReference<@Nullable Invocation> first = new AtomicReference<>();
        try (TracingDevice device = new TracingDevice(fast, request.region(), (reference, plan) -> {
            if (first.get() == null) {
                search(reference, plan, first);
            }
        })) {
            device.run(request);
        }
        return Optional.ofNullable(first.get()).map(found -> describe(found, true));
    }

    /** Runs the plan of a lone pixel shader, and returns a message that locates its first NaN or infinity, if there is one. */
    public static Optional<String> find(FramePlan plan, int threads) {
        AtomicReference<@Nullable Invocation> first = new AtomicReference<>();
        try (ReferenceDevice reference = new ReferenceDevice(threads)) {
            search(reference, plan, first);
        }
        return Optional.ofNullable(first.get()).map(found -> describe(found, false));
    }

    private static void search(ReferenceDevice reference, FramePlan plan, AtomicReference<@Nullable Invocation> first) {
        Comparator<Invocation> order = order(plan);
        reference.trace(
                plan,
                false,
                found -> first.accumulateAndGet(
                        found, (known, next) -> known == null || order.compare(found, known) < 0 ? found : known));
    }

    /**
     * Orders shader invocations by pipeline stage, then by row, then by column, so that the same fault is reported on
     * any number of threads.
     */
    private static Comparator<Invocation> order(FramePlan plan) {
        List<String> stages =
                new ArrayList<>(plan.passes().stream().map(ScreenPass::name).toList());
        stages.add(Math.max(plan.blend().beforePass(), 0), Invocation.TRANSLUCENCY);
        stages.addAll(0, List.of(Invocation.VERTEX, Invocation.BASE_PASS));
        return Comparator.comparing(
                Invocation::site,
                Comparator.comparingInt((Invocation.Site site) -> stages.indexOf(site.stage()))
                        .thenComparingInt(Invocation.Site::y)
                        .thenComparingInt(Invocation.Site::x)
                        .thenComparingInt(
                                site -> site.draw() == null ? 0 : site.draw().number())
                        .thenComparingInt(Invocation.Site::element));
    }

    private static String describe(Invocation invocation, boolean inScene) {
        Trace.Fault fault = requireNonNull(invocation.run().fault());
        Invocation.Site site = invocation.site();
        Draw draw = inScene ? site.draw() : null;
        return describe(
                fault,
                (site.stage().equals(Invocation.VERTEX)
                                ? ", at vertex " + site.element()
                                : (inScene ? ", in " + site.stage() : ",") + " at pixel " + site.x() + "," + site.y())
                        + (draw == null
                                ? ""
                                : " of object " + draw.number() + ", whose material is '"
                                        + draw.object().material().name + "'"));
    }

    /** Returns the message for a fault. {@code site} ends it, and says at which vertex or pixel that was. */
    static String describe(Trace.Fault fault, String site) {
        Location where = fault.where();
        String what = (Float.isNaN(fault.value()) ? "a NaN" : "an infinity") + ", which gets into " + fault.reached()
                + (where == null
                        ? ""
                        : " on line " + where.line() + " of " + where.source().name()) + site;
        Location origin = fault.origin() != null ? fault.origin() : where;
        return origin == null ? "the mesh or an earlier pass holds " + what : origin.describe("this makes " + what);
    }
}
