package dev.lanelight.internal.pipeline.geometry;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.FrameCost;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.graph.LiveStatements;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.pipeline.graph.FrameResources;
import dev.lanelight.internal.pipeline.request.SceneFeatures;
import dev.lanelight.internal.scene.Decal;
import dev.lanelight.internal.scene.FactoryCode;
import dev.lanelight.internal.scene.SceneObject;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.material.MaterialInput;
import dev.lanelight.internal.scene.material.MaterialTraits;
import dev.lanelight.internal.scene.material.ShadingModel;
import dev.lanelight.internal.scene.material.Translucency;
import dev.lanelight.internal.shading.ModuleValues;
import dev.lanelight.internal.shading.Permutation;
import dev.lanelight.internal.support.Workers;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the shader permutation for each combination of material and mesh in one pass, and binds the material's
 * values.
 */
public final class Surfaces {
    /**
     * The settings that all surfaces of one pass share. {@code slabLights} holds the light loop's switches for layered
     * materials, which are lit as they are drawn, or is null.
     */
    public record Setup(
            Permutation common,
            List<MaterialData.Profile> profiles,
            Purpose purpose,
            @Nullable Permutation slabLights) {
        public Setup(Permutation common, List<MaterialData.Profile> profiles, Purpose purpose) {
            this(common, profiles, purpose, null);
        }

        static final Setup DEPTH = new Setup(Permutation.pass("ShadowDepth"), List.of(), Purpose.SHADOW);

        boolean draws(SceneObject object) {
            if (!object.now().visible()) {
                return false;
            }
            if (purpose == Purpose.OUTLINE) {
                return object.role().outputs().writesCustomDepth();
            }
            // Additive and modulating surfaces hide nothing, whatever their opacity.
            Translucency.Mode mode = object.material().translucency.mode();
            if (purpose == Purpose.TINT) {
                return object.material().isBlended() && mode != Translucency.Mode.ADDITIVE;
            }
            if (purpose == Purpose.MASK) {
                return mode != Translucency.Mode.ADDITIVE;
            }
            return purpose == Purpose.IDENTIFY
                    ? mode != Translucency.Mode.ADDITIVE && mode != Translucency.Mode.MODULATE
                    : object.material().isBlended() == (purpose == Purpose.BLEND);
        }
    }

    /** What a pass needs from its materials. */
    public enum Purpose {
        SHADOW,
        /** The pass needs only the positions of the surfaces, as for velocity. */
        SHAPE,
        /** The pass needs only the positions of the objects that write custom depth, translucent ones included. */
        OUTLINE,
        SHADE,

        /** The pass draws the opaque surfaces, and the translucent ones where they are at least half opaque. */
        IDENTIFY,
        /** The pass draws every surface that can be seen, however clear it is. */
        MASK,
        BLEND,
        /** The pass draws the opaque surfaces with their colours as a light sees them. */
        REFLECT,
        /** The pass draws the translucent surfaces into a shadow map. */
        TINT
    }

    /**
     * Stands in for every material that neither moves nor cuts its mesh, so that all of those share one depth-only
     * shader.
     */
    private static final MaterialData SOLID = MaterialData.DEFAULT;

    private static final Set<MaterialInput> SWITCHED = EnumSet.of(
            MaterialInput.SPECULAR_COLOR,
            MaterialInput.ANISOTROPY,
            MaterialInput.SECOND_NORMAL,
            MaterialInput.BENT_NORMAL,
            MaterialInput.OPACITY_MASK,
            MaterialInput.TRANSMISSION,
            MaterialInput.SHEEN_ROUGHNESS,
            MaterialInput.DIFFUSE_TRANSMISSION,
            MaterialInput.DISPERSION,
            MaterialInput.PIXEL_DEPTH_OFFSET);

    /** Everything about an object that decides its shaders and their bindings. */
    private record Key(
            MaterialData material,
            Set<String> attributes,
            boolean skinned,
            boolean morphed,
            boolean single,
            boolean twoSided,
            List<Decal> decals,
            Sky.@Nullable Panorama lightmap,
            boolean contactShadows,
            boolean velocity,
            boolean capsuleShadows,
            boolean readsDecalBuffers,
            @Nullable FactoryCode factory) {}

    /** A surface's shaders, which may not be compiled yet, with the values and the decals that they are to be given. */
    private record Recipe(
            Permutation permutation, Shader vertex, Shader pixel, ModuleValues values, List<Decal> decals) {}

    private final Setup setup;
    private final FrameResources resources;
    private Map<Key, Draw.Surface> known = new HashMap<>();
    private Map<Key, Draw.Surface> earlier = new HashMap<>();
    private final Map<Key, Recipe> compiledAhead = new HashMap<>();

    /** Compiles the current list's shaders. It runs only once one of them is found missing, and is null from then on. */
    private @Nullable Runnable lookAhead;

    Surfaces(Setup setup, FrameResources resources) {
        this.setup = setup;
        this.resources = resources;
    }

    /**
     * Starts a new list of objects. Surfaces that the new list uses again are kept, as between the poses of an
     * animation, and the others are dropped.
     */
    void startList(List<SceneObject> objects, List<Decal> decals) {
        earlier = known;
        known = new HashMap<>();
        lookAhead = () -> compileAhead(objects, decals);
    }

    /**
     * Compiles the built-in shaders of a list on all threads. Users' code is left to be compiled in the list's order, so
     * that of several errors the same one is always reported.
     */
    private void compileAhead(List<SceneObject> objects, List<Decal> decals) {
        MathSource math = resources.device.math();
        Map<Shader, Runnable> compiles = new LinkedHashMap<>();
        for (SceneObject object : objects) {
            if (draws(object)) {
                Recipe recipe = compiledAhead.computeIfAbsent(keyOf(object, decals, false), key -> recipe(object, key));
                if (!recipe.permutation().hasUserCode() && !recipe.pixel().isCompiled(math)) {
                    compiles.putIfAbsent(recipe.pixel(), () -> recipe.pixel().program(math));
                }
            }
        }
        if (compiles.size() > 1) {
            try (Workers workers = new Workers(Math.min(compiles.size(), resources.device.threads()))) {
                FrameCost.compiling(workers, List.copyOf(compiles.values()));
            }
        }
    }

    boolean draws(SceneObject object) {
        return setup.draws(object);
    }

    boolean blends() {
        return setup.purpose() == Purpose.BLEND;
    }

    void finishList() {
        earlier.clear();
        compiledAhead.clear();
        lookAhead = null;
    }

    /**
     * Returns whether an object has back-to-back pairs of triangles. Those get a draw of their own that culls back
     * faces, so that they do not fight in depth.
     */
    boolean separatesBackedTriangles(SceneObject object) {
        return object.mesh().hasBackedTriangles()
                && object.material().twoSided
                && !FactoryData.isTessellated(object)
                && setup.purpose() != Purpose.SHADOW
                && setup.purpose() != Purpose.BLEND;
    }

    Draw.Surface of(SceneObject object, List<Decal> decals, boolean frontsOnly) {
        Key key = keyOf(object, decals, frontsOnly);
        return known.computeIfAbsent(
                key, unused -> Objects.requireNonNullElseGet(earlier.get(key), () -> create(object, key)));
    }

    private Key keyOf(SceneObject object, List<Decal> decals, boolean frontsOnly) {
        MaterialData own = object.material();
        MaterialTraits traits = own.traits();
        boolean shapes = traits.sets(MaterialInput.OPACITY_MASK)
                || traits.movesVertices()
                || own.tessellation > 1
                || (traits.sets(MaterialInput.PIXEL_DEPTH_OFFSET) && setup.purpose() != Purpose.SHADOW);
        boolean depthOnly = setup.purpose() == Purpose.SHADOW
                || setup.purpose() == Purpose.SHAPE
                || setup.purpose() == Purpose.OUTLINE;
        MaterialData material = depthOnly && !shapes ? SOLID : own;
        // Back faces add nothing to the shadow of a closed mesh, but an open mesh must cast its shadow from both sides.
        boolean twoSided = (own.twoSided && !frontsOnly)
                || ((setup.purpose() == Purpose.SHADOW
                                || setup.purpose() == Purpose.TINT
                                || setup.purpose() == Purpose.REFLECT)
                        && !object.mesh().isClosed());
        List<Decal> touching = decals.isEmpty() || setup.purpose() != Purpose.SHADE || !own.receivesDecals
                ? List.of()
                : decals.stream()
                        .filter(decal -> decal.bounds().touches(object.bounds()))
                        .toList();
        boolean readsDecalBuffers =
                !touching.isEmpty() && setup.common().defines().containsKey("HAS_DECAL_BUFFERS");
        return new Key(
                material,
                object.mesh().semantics(),
                object.isSkinned(),
                object.isMorphed(),
                object.instances().isEmpty(),
                twoSided,
                readsDecalBuffers ? List.of() : touching,
                object.role().bakeOptions().image(),
                object.role().outputs().contactShadows(),
                object.role().outputs().velocity(),
                object.role().outputs().capsuleShadows() && !depthOnly,
                readsDecalBuffers,
                object.role().factory() == null ? null : object.role().factory().code());
    }

    private Recipe recipe(SceneObject object, Key key) {
        MaterialData material = key.material();
        Permutation permutation = new Permutation(setup.common().path()).with(setup.common());
        ModuleValues values = new ModuleValues(true);
        VertexFactories.add(object, material.traits(), permutation, values);
        permutation
                .when(!object.role().outputs().contactShadows(), "SKIPS_CONTACT_SHADOWS")
                .when(!object.role().outputs().velocity(), "SKIPS_VELOCITY")
                .when(key.capsuleShadows(), "CASTS_CAPSULE_SHADOWS")
                .when(key.readsDecalBuffers(), "READS_DECAL_BUFFERS");
        addMaterial(material, permutation, values);
        if (material.hasSlabs() && !permutation.defines().containsKey("MOBILE_SHADING")) {
            addSlabs(material, permutation);
        }
        if (material.isBlended() && setup.purpose() == Purpose.IDENTIFY) {
            permutation.define("CLIPS_BELOW_HALF_OPAQUE", 1);
        } else if (material.isBlended() && setup.purpose() == Purpose.MASK) {
            permutation.define("CLIPS_INVISIBLE", 1);
        } else if (material.isBlended() && setup.purpose() != Purpose.OUTLINE) {
            addBlending(material, permutation);
        }
        List<Decal> ordered = DecalMaterials.add(key.decals(), permutation, values);

        return new Recipe(permutation, permutation.shader("MainVS"), permutation.shader("MainPS"), values, ordered);
    }

    private Draw.Surface create(SceneObject object, Key key) {
        Recipe recipe = Objects.requireNonNullElseGet(compiledAhead.get(key), () -> recipe(object, key));
        Shader pixel = recipe.pixel();
        if (lookAhead != null && !pixel.isCompiled(resources.device.math())) {
            lookAhead.run();
            lookAhead = null;
        }
        Program program = resources.binder.prepare(pixel);
        Bindings bindings = new Bindings(resources.bindings);
        recipe.values().bind(program, bindings);
        if (recipe.permutation().defines().containsKey("OUTPUT_COST")) {
            bindings.bind("SurfaceOperations", new int[] {new LiveStatements(pixel.program()).operations()});
        }
        bindings.bind("SubsurfaceProfileIndex", new int[] {
            Float.floatToIntBits(setup.profiles().indexOf(SceneFeatures.profileOf(key.material())))
        });
        Sky.Panorama lightmap = object.role().bakeOptions().image();
        if (lightmap != null) {
            bindings.bind("LightmapImage", lightmap.latLong())
                    .bind("LightmapImageScale", new int[] {Float.floatToIntBits((float) lightmap.scale())});
        }
        if (!recipe.decals().isEmpty()) {
            bindings.bind("Decals", DecalMaterials.describe(recipe.decals(), program.layout("Decals")));
        }

        // A two-sided blended surface is drawn once for each side, so that of two coincident faces the front one is on
        // top.
        return new Draw.Surface(recipe.vertex(), pixel, bindings, key.twoSided() && !blends());
    }

    private static void addMaterial(MaterialData material, Permutation permutation, ModuleValues values) {
        MaterialTraits traits = material.traits();
        values.addLayers(material, permutation);
        permutation
                .define("SHADING_MODELS", traits.models())
                .when(traits.usesTangents(), "MATERIAL_USES_TANGENTS")
                .when(traits.movesVertices(), "MATERIAL_MOVES_VERTICES")
                .when(material.twoSided, "MATERIAL_TWO_SIDED")
                .when(material.dithered, "MATERIAL_DITHERED")
                .when(material.fullyRough, "MATERIAL_FULLY_ROUGH")
                .when(material.curvatureToRoughness, "MATERIAL_CURVATURE_TO_ROUGHNESS");
        SWITCHED.forEach(input -> permutation.when(traits.sets(input), "MATERIAL_SETS_" + input));
    }

    private void addSlabs(MaterialData material, Permutation permutation) {
        permutation.define("NUM_SLABS", material.layers().size()).define("SHADING_MODELS", ShadingModel.LAYERED.bit());
        if (setup.slabLights() != null) {
            permutation.with(setup.slabLights()).define("LIGHTS_SLABS", 1);
        }
    }

    private static void addBlending(MaterialData material, Permutation permutation) {
        Translucency translucency = material.translucency;
        permutation
                .define("BLEND_" + translucency.mode(), 1)
                .define(translucency.lighting() + "_LIGHTING", 1)
                .when(!translucency.directional(), "NON_DIRECTIONAL_LIGHTING")
                .when(material.refracts(), "MATERIAL_REFRACTS");
    }
}
