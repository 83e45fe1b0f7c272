package dev.lanelight.internal.simd;

import static java.util.Objects.requireNonNull;

import dev.lanelight.internal.cache.ProgramCache;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Clipper;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.ScreenPass;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.graph.Node;
import dev.lanelight.internal.graph.Predication;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.lanes.FixedFunctions;
import dev.lanelight.internal.lanes.LaneCache;
import dev.lanelight.internal.lanes.LaneGraph;
import dev.lanelight.internal.lanes.LaneGraph.Neighbours;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.LaneProgramCodec;
import dev.lanelight.internal.lanes.TextureBundles;
import dev.lanelight.internal.lanes.TextureSetup;
import dev.lanelight.internal.support.Workers;
import dev.lanelight.internal.texture.Sampler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Links shaders for the SIMD backend: it wraps them in their fixed-function work, such as interpolation and packing,
 * compiles them for lanes, and caches the results.
 */
final class Linker {
    /** What a linked program depends on besides its shader. {@code offsets} says whether it can run between the pixel centres. */
    private record Key(List<TextureSetup> textures, List<Target> outputs, List<Target> inputs, boolean offsets) {
        /**
         * Returns this key as text for the disk cache. A record's own {@code toString} is avoided because its first
         * call is slow.
         */
        String describe() {
            StringBuilder text = new StringBuilder(offsets ? "samples" : "centres");
            for (TextureSetup setup : textures) {
                Sampler sampler = setup.sampler();
                text.append(List.of(
                        setup.format(),
                        sampler.magnify(),
                        sampler.minify(),
                        sampler.mips(),
                        sampler.wrapU(),
                        sampler.wrapV(),
                        setup.sizeClass(),
                        setup.bundle(),
                        setup.word()));
            }
            for (List<Target> targets : List.of(outputs, inputs)) {
                text.append('\n');
                for (Target target : targets) {
                    text.append(target.semantic())
                            .append(':')
                            .append(target.format())
                            .append(' ');
                }
            }
            return text.toString();
        }
    }

    /**
     * A surface's linked programs with what they were linked for. {@code found} holds its texture setups, which reveal
     * when a texture has changed its size or format.
     */
    private record Remembered(
            List<Target> gBuffer,
            boolean offsets,
            List<TextureSetup> found,
            boolean bundled,
            long bundleBytes,
            LinkedSurface linked,
            long firstFrame) {}

    private static final long BUNDLE_BYTES = Math.min(Runtime.getRuntime().maxMemory() / 8, 512L << 20);

    private final int vectorBits;
    private final Workers workers;
    private final Map<Program, Map<Key, LaneProgram>> programs = Collections.synchronizedMap(new WeakHashMap<>());
    private final Map<Program, Map<Key, LinkedSurface>> pairs = Collections.synchronizedMap(new WeakHashMap<>());
    private final Map<Draw.Surface, Remembered> surfaces = new WeakHashMap<>();

    private @Nullable LaneProgram cull;
    private @Nullable LaneProgram setUp;
    private @Nullable LaneProgram setUpSamples;

    Linker(int vectorBits, Workers workers) {
        this.vectorBits = vectorBits;
        this.workers = workers;
    }

    /**
     * Links all programs of a plan.  {@code bundle} says whether to bundle
     * textures, which takes time and memory that only many frames repay.
     */
    LinkedFrame link(FramePlan plan, boolean bundle, long frame) {
        long room = BUNDLE_BYTES;
        for (Remembered known : surfaces.values()) {
            room -= known.bundleBytes();
        }
        TextureBundles bundles = bundle ? new TextureBundles(room) : null;
        Planes planes = new Planes(plan.targets());
        if (!bundle) {
            linkAhead(plan, planes);
        }
        LinkedSurface[] drawn = new LinkedSurface[plan.draws().size()];
        for (int i = 0; i < plan.draws().size(); i++) {
            Draw.Surface surface = plan.draws().get(i).surface();
            drawn[i] = i > 0 && surface == plan.draws().get(i - 1).surface()
                    ? drawn[i - 1]
                    : surface(surface, plan, bundles, frame);
        }
        List<LinkedPass> passes = new ArrayList<>();
        List<String> stages =
                plan.passes().isEmpty() ? Stopwatch.FIXED_STAGES : new ArrayList<>(Stopwatch.FIXED_STAGES);
        for (ScreenPass pass : plan.passes()) {
            // A pass that uses lights gets no shortcut: lights are culled for contiguous spans, and the pixels that a
            // shortcut leaves are scattered.
            ScreenPass.Shortcut shortcut = pass.usesLights() ? null : pass.shortcut();
            passes.add(new LinkedPass(
                    link(pass.shader(), false, pass, plan, planes),
                    shortcut == null ? null : link(shortcut.shader(), true, pass, plan, planes)));
            stages.add(pass.name());
        }
        if (cull == null || setUp == null) {
            cull = fixedFunction("Cull");
            setUp = fixedFunction("SetUp");
        }
        boolean resampled = plan.drawing() == FramePlan.Drawing.RESAMPLED;
        if (resampled && setUpSamples == null) {
            setUpSamples = fixedFunction("SetUpSamples");
        }
        return new LinkedFrame(
                plan,
                new TileGrid(plan.region(), 0, 0),
                planes,
                drawn,
                passes,
                cull,
                resampled ? requireNonNull(setUpSamples) : setUp,
                viewport(plan),
                stages);
    }

    private static int[] viewport(FramePlan plan) {
        if (plan.draws().isEmpty()) {
            return new int[0];
        }
        Clipper clipper = new Clipper(plan.width(), plan.height());
        return FixedFunctions.viewport()
                .set("GuardBand", clipper.guardX, clipper.guardY)
                .setInt("CenterX", clipper.centerX)
                .setInt("CenterY", clipper.centerY)
                .words();
    }

    /** Returns the part of a surface's vertex program that gives the screen position and the clip position. */
    LaneProgram positions(Draw.Surface surface, LinkedSurface linked) {
        if (linked.planes() == LinkedSurface.FIRST_INTERPOLANT) {
            return linked.vertex();
        }
        Program vertex = surface.vertex.program();
        Key key = new Key(TextureSetup.of(vertex, surface.bindings), List.of(), List.of(), false);
        return linkOnce("positions", vertex, key, () -> new SurfaceLinker(surface, false, vectorBits).vertexProgram());
    }

    /**
     * If a plan has new surfaces, links those surfaces and the plan's passes on all threads, so that {@link #link}
     * finds them already linked.
     */
    private void linkAhead(FramePlan plan, Planes planes) {
        List<Runnable> links = new ArrayList<>();
        Draw.Surface last = null;
        for (Draw draw : plan.draws()) {
            Draw.Surface surface = draw.surface();
            if (surface != last && !surfaces.containsKey(surface)) {
                links.add(() -> linkSurface(surface, plan, TextureSetup.of(surface.pixel.program(), surface.bindings)));
            }
            last = surface;
        }
        if (!links.isEmpty()) {
            plan.passes().forEach(pass -> links.add(() -> link(pass.shader(), false, pass, plan, planes)));
            FrameCost.compiling(workers, links);
        }
    }

    private LaneProgram link(Shader shader, boolean isShortcut, ScreenPass pass, FramePlan plan, Planes planes) {
        Program program = shader.program();
        Key key = new Key(
                TextureSetup.of(program, plan.bindings()), pass.outputs(), planes.targets(), plan.resampling() != null);
        return linkOnce(
                isShortcut ? "shortcut" : "screen pass",
                program,
                key,
                () -> screenPass(program, isShortcut ? pass.shortcut() : null, key, planes));
    }

    /** Returns whether a frame before this one drew any of these surfaces. */
    boolean hasSeenAnyOf(List<Draw> draws, long frame) {
        for (Draw draw : draws) {
            Remembered known = surfaces.get(draw.surface());
            if (known != null && known.firstFrame() < frame) {
                return true;
            }
        }
        return false;
    }

    /** Links a function of rows, which with {@code inQuads} are the pixels of 2×2 quads. */
    LaneProgram function(Program program, Bindings bindings, boolean inQuads) {
        Key key = new Key(TextureSetup.of(program, bindings), List.of(), List.of(), false);
        return linkOnce(inQuads ? "function of quads" : "function", program, key, () -> {
            LaneGraph graph = new LaneGraph(program, key.textures(), inQuads ? Neighbours.QUADS : Neighbours.NONE);
            Predication.Result result = Predication.inline(graph, program);
            List<Node> outputs = new ArrayList<>();
            for (Node value : result.outputs()) {
                outputs.add(
                        value.kind == Kind.FLOAT
                                ? graph.op(Op.SELECT, graph.op(Op.NE, value, value), graph.real(Float.NaN), value)
                                : value);
            }
            outputs.add(result.discarded());
            return graph.compile(outputs, vectorBits);
        });
    }

    private LaneProgram fixedFunction(String name) {
        Program program = FixedFunctions.get(name);
        return linkOnce("fixed function", program, new Key(List.of(), List.of(), List.of(), false), () -> {
            LaneGraph graph = new LaneGraph(program, List.of(), Neighbours.NONE);
            return graph.compile(Predication.inline(graph, program).outputs(), vectorBits);
        });
    }

    /** Returns a linked program from memory or from the disk cache, and links it only if neither has it. */
    private LaneProgram linkOnce(String use, Program program, Key key, Supplier<LaneProgram> link) {
        return remember(
                programs,
                program,
                key,
                () -> LaneCache.get(
                        () -> use + " " + ProgramCache.digest(program) + key.describe(),
                        in -> LaneProgramCodec.read(in, vectorBits),
                        link,
                        LaneProgramCodec::write));
    }

    private static <T> T remember(Map<Program, Map<Key, T>> cache, Program program, Key key, Supplier<T> make) {
        return cache.computeIfAbsent(program, unused -> new ConcurrentHashMap<>())
                .computeIfAbsent(key, unused -> make.get());
    }

    private LinkedSurface surface(Draw.Surface surface, FramePlan plan, @Nullable TextureBundles bundles, long frame) {
        Remembered known = surfaces.get(surface);
        Program pixel = surface.pixel.program();
        List<TextureSetup> own = TextureSetup.of(pixel, surface.bindings);
        List<TextureSetup> ofVertex = TextureSetup.of(surface.vertex.program(), surface.bindings);
        List<TextureSetup> found = ofVertex.isEmpty()
                ? own
                : Stream.concat(own.stream(), ofVertex.stream()).toList();
        if (known == null
                || !known.gBuffer().equals(plan.gBuffer())
                || known.offsets() != (plan.resampling() != null)
                || !known.found().equals(found)
                || known.bundled() != (bundles != null)) {
            long room = bundles == null ? 0 : bundles.room();
            List<TextureSetup> textures = bundles == null ? own : bundles.apply(pixel, surface.bindings);
            known = new Remembered(
                    plan.gBuffer(),
                    plan.resampling() != null,
                    found,
                    bundles != null,
                    bundles == null ? 0 : room - bundles.room(),
                    linkSurface(surface, plan, textures),
                    known == null ? frame : known.firstFrame());
            surfaces.put(surface, known);
        }
        return known.linked();
    }

    private LinkedSurface linkSurface(Draw.Surface surface, FramePlan plan, List<TextureSetup> textures) {
        Program vertex = surface.vertex.program();
        Program pixel = surface.pixel.program();
        Key key = new Key(
                Stream.concat(textures.stream(), TextureSetup.of(vertex, surface.bindings).stream())
                        .toList(),
                plan.gBuffer(),
                List.of(),
                plan.resampling() != null);
        return remember(
                pairs,
                pixel,
                key,
                () -> LaneCache.get(
                        () -> "surface " + ProgramCache.digest(vertex) + ProgramCache.digest(pixel) + key.describe(),
                        in -> LinkedSurface.read(in, vectorBits),
                        () -> new SurfaceLinker(surface, key.offsets(), vectorBits).link(key.outputs(), textures),
                        LinkedSurface::write));
    }

    /** Compiles a screen pass. Input {@code i} of the resulting program is plane {@code i} of the tile. */
    private LaneProgram screenPass(Program program, ScreenPass.@Nullable Shortcut asShortcut, Key key, Planes planes) {
        LaneGraph graph = new LaneGraph(program, key.textures(), Neighbours.NONE);
        List<Node> inputs = new ArrayList<>();
        for (Port port : program.inputs()) {
            if (port.semantic().equals(Port.POSITION)) {
                inputs.add(
                        port.component() < 2
                                ? position(graph, Planes.PIXEL, key.offsets() ? Planes.OFFSET : -1)
                                        .get(port.component())
                                : graph.real(port.component() - 2));
                continue;
            }
            Target target = planes.find(port.semantic());
            int plane = planes.first(target);
            inputs.add(
                    target.format().isFloat()
                            ? graph.input(Kind.FLOAT, plane + port.component())
                            : graph.call("Unpack" + target.format(), List.of(graph.input(Kind.INT, plane)))
                                    .get(port.component()));
        }
        Predication.Result result = Predication.inline(graph, program, inputs);
        List<Node> words = pack(graph, program, result.outputs(), key.outputs());
        if (asShortcut != null) {
            words.add(result.discarded());
        }
        return asShortcut != null && asShortcut.isEstimate()
                ? graph.compileEstimate(words, vectorBits)
                : graph.compile(words, vectorBits);
    }

    /** Returns the x and y of {@code SV_Position} from the inputs with these indices. {@code offset} is -1 if there is none. */
    static List<Node> position(LaneGraph graph, int pixel, int offset) {
        return offset < 0
                ? graph.call("PixelCenter", List.of(graph.input(Kind.INT, pixel)))
                : graph.call("SamplePosition", List.of(graph.input(Kind.INT, pixel), graph.input(Kind.INT, offset)));
    }

    /** Returns the words that a shader's results become when they are packed into the formats of its targets. */
    static List<Node> pack(LaneGraph graph, Program program, List<Node> results, List<Target> targets) {
        List<Node> words = new ArrayList<>();
        for (int slot = 0; slot < targets.size(); slot++) {
            Target.Format format = targets.get(slot).format();
            List<Node> channels = new ArrayList<>(Collections.nCopies(format.channels, graph.real(0)));
            for (int i = 0; i < results.size(); i++) {
                Port port = program.outputs().get(i);
                if (port.targetIndex() == slot && port.component() < format.channels) {
                    channels.set(port.component(), results.get(i));
                }
            }
            words.addAll(format.isFloat() ? channels : graph.call("Pack" + format, channels));
        }
        return words;
    }
}
