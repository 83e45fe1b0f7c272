package dev.lanelight.internal.scene.settings;

import static dev.lanelight.internal.scene.settings.ValueType.Real.ANY_NUMBER;
import static dev.lanelight.internal.scene.settings.ValueType.Real.FRACTION;
import static dev.lanelight.internal.scene.settings.ValueType.Real.NOT_NEGATIVE;
import static dev.lanelight.internal.scene.settings.ValueType.Real.POSITIVE;
import static dev.lanelight.internal.scene.settings.ValueType.Real.between;

import dev.lanelight.Background;
import dev.lanelight.LanelightException;
import dev.lanelight.Shading;
import dev.lanelight.ToneMap;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.settings.ValueType.Backdrop;
import dev.lanelight.internal.scene.settings.ValueType.Choice;
import dev.lanelight.internal.scene.settings.ValueType.Group;
import dev.lanelight.internal.scene.settings.ValueType.OneOf;
import dev.lanelight.internal.scene.settings.ValueType.Surroundings;
import dev.lanelight.internal.scene.settings.ValueType.Triple;
import dev.lanelight.internal.scene.settings.ValueType.Whole;
import dev.lanelight.internal.support.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;

/**
 * The table of scene-wide settings. The scene reader, the command's options, the keys of batch jobs, the service's query,
 * {@code Scene.withSetting}, the JSON schema and {@code docs/settings.md} are all made from it, so a new setting needs
 * only a declaration here and the code that reads it from {@link SceneSettings}.
 */
public final class Settings {
    public static final int MAX_STOPS = 64;
    public static final int MAX_BOUNCE_CELLS = 64;

    private static final ValueType.Flag FLAG = new ValueType.Flag();
    private static final List<Setting<?>> TABLE = new ArrayList<>();

    // The environment and the background.

    public static final Setting<Sky> ENVIRONMENT = setting("environment", new Surroundings())
            .option("env")
            .label("FILE|studio|none")
            .remote()
            .help(
                    "The environment that lights the scene: an .hdr or .exr panorama, studio, photo-studio, white or none. "
                            + "Without one, the sky of the scene's atmosphere lights it, or else the studio.");

    public static final Setting<Double> ENVIRONMENT_INTENSITY = setting("environmentIntensity", NOT_NEGATIVE)
            .byDefault(1.0)
            .option("env-intensity")
            .label("FACTOR")
            .remote()
            .help("A factor on the environment's brightness.");

    public static final Setting<Double> ENVIRONMENT_ROTATION = setting("environmentRotation", ANY_NUMBER)
            .byDefault(0.0)
            .option("env-rotation")
            .label("DEG")
            .remote()
            .help("The environment's rotation about the vertical axis in degrees, anticlockwise as seen from above.");

    public static final Setting<Boolean> ENVIRONMENT_SHADOWS = setting("environmentShadows", FLAG)
            .byDefault(false)
            .option("env-shadows")
            .remote()
            .help("Lets the environment cast shadows on the objects.");

    public static final Setting<Double> ENVIRONMENT_HEIGHT = setting("environmentHeight", NOT_NEGATIVE)
            .byDefault(0.0)
            .option("env-height")
            .label("METRES")
            .remote()
            .help("Projects the panorama onto the ground, as if it was taken from this height in metres, such as "
                    + "1.6. At 0 it is infinitely far.");

    public static final Setting<Background> BACKGROUND = setting("background", new Backdrop())
            .byDefault(Background.ENVIRONMENT)
            .label("env|transparent|#RRGGBB")
            .remote()
            .help("What shows where there is no surface: the environment, nothing, or a plain colour that the "
                    + "exposure does not change.");

    public static final Setting<Double> BACKGROUND_BLUR = setting("backgroundBlur", FRACTION)
            .byDefault(0.0)
            .label("AMOUNT")
            .remote()
            .help("Blurs the panorama behind the scene. Its light stays as it is.");

    // Lights that move with the camera.

    public static final Setting<Boolean> LIGHTS_FOLLOW_CAMERA = setting("lightsFollowCamera", FLAG)
            .byDefault(false)
            .bareFlag()
            .remote()
            .help(
                    "Turns the lights and the environment with the camera about the vertical axis, so that every side is lit as the default view is.");

    public static final Setting<Boolean> HEADLIGHTS = setting("headlights", FLAG)
            .byDefault(false)
            .bareFlag()
            .remote()
            .help("Adds a key light and a fill light that are fixed to the camera.");

    // Surfaces.

    public static final Setting<Vector3dc> CLAY_COLOR = setting("color", Triple.REFLECTANCE)
            .remote()
            .help("Replaces every material with matte clay of this colour. Cut-outs keep their shapes.");

    public static final Setting<Boolean> NEUTRAL_MATERIAL = setting("neutralMaterial", FLAG)
            .byDefault(false)
            .remote()
            .help(
                    "Shows the glTF meshes that have no material in grey plastic, as those of STL files are, and not in glTF's white metal.");

    public static final Setting<Shading> SHADING = setting("shading", new Choice<>(Shading.class))
            .byDefault(Shading.CLASSIC)
            .label("MODE")
            .remote()
            .help("The rules by which surfaces reflect light. Physical shading conserves energy.");

    public static final Setting<Integer> TEXTURE_ANISOTROPY = setting("textureAnisotropy", new Whole(1, 16))
            .byDefault(1)
            .remote()
            .help("The most samples that one texture read may take. More keep textures sharp at grazing angles.");

    public static final Setting<Boolean> SUBSURFACE_BLUR = setting("subsurfaceBlur", FLAG)
            .byDefault(true)
            .remote()
            .help("Blurs the light of materials that have a subsurface profile.");

    public static final Setting<Double> POINT_SIZE = setting("pointSize", between(0, 256))
            .byDefault(0.0)
            .label("PIXELS")
            .remote()
            .help("The side of each point of a point cloud, in pixels. At 0 it is 2, or more for a sparse cloud in "
                    + "a large picture.");

    public static final Setting<Boolean> DECAL_BUFFERS = setting("decalBuffers", FLAG)
            .byDefault(false)
            .remote()
            .help("Draws decals into buffers of their own, and not in the shaders of the surfaces that they touch.");

    public static final Setting<Boolean> CURVATURE_ROUGHNESS = setting("curvatureRoughness", new Group())
            .remote()
            .help("Turns the squared curvature c of a material that has curvatureToRoughness into a least roughness"
                    + " of scale * c^exponent + bias.");

    public static final Setting<Double> CURVATURE_SCALE = member(CURVATURE_ROUGHNESS, "scale", NOT_NEGATIVE)
            .byDefault(1.0)
            .remote()
            .help("The factor in that formula.");

    public static final Setting<Double> CURVATURE_EXPONENT = member(CURVATURE_ROUGHNESS, "exponent", POSITIVE)
            .byDefault(0.333)
            .remote()
            .help("The exponent in that formula.");

    public static final Setting<Double> CURVATURE_BIAS = member(CURVATURE_ROUGHNESS, "bias", between(-1, 1))
            .byDefault(0.0)
            .remote()
            .help("The bias in that formula.");

    public static final Setting<Boolean> FULLY_ROUGH = setting("fullyRough", FLAG)
            .byDefault(false)
            .help("Shades every material as fully rough, which is how reflection captures see them.");

    public static final Setting<Boolean> HALF_ROUNDING = setting("halfRounding", FLAG)
            .byDefault(false)
            .help("Rounds the mobile path's own operations on half to binary16. The option --half 16 switches this "
                    + "on, and does the same for your HLSL.");

    public static final Setting<Boolean> FORCE_VELOCITY = setting("forceVelocity", FLAG)
            .byDefault(false)
            .remote()
            .help("Gives velocity also to the objects that have switched theirs off.");

    // Shadows and indirect light.

    public static final Setting<Boolean> SHADOWS = setting("shadows", FLAG)
            .remote()
            .help("Makes every light cast shadows, or none. Without it each light decides for itself, and a model's"
                    + " lights cast none.");

    public static final Setting<Integer> SHADOW_FILTER = setting("shadowFilter", new OneOf(List.of(0, 1, 3, 5)))
            .byDefault(3)
            .remote()
            .help("The width of the box that filters shadow maps, in texels.");

    public static final Setting<Boolean> GROUND = setting("ground", FLAG)
            .byDefault(false)
            .bareFlag()
            .remote()
            .help("Adds a floor that shows only the shadows that fall on it.");

    public static final Setting<Double> GROUND_STRENGTH = member(GROUND, "strength", between(0, 4))
            .byDefault(1.0)
            .remote()
            .help("The strength of the floor's shadow, where 1 is physical.");

    public static final Setting<Double> GROUND_SOFTNESS = member(GROUND, "softness", FRACTION)
            .byDefault(0.0)
            .remote()
            .help("Blurs the environment's shadow on the floor. At 0 it is as soft as the environment makes it.");

    public static final Setting<Boolean> GROUND_FADE = member(GROUND, "fade", FLAG)
            .byDefault(true)
            .remote()
            .help(
                    "Fades the floor's shadow out towards the edges of a picture that has a plain or transparent background.");

    public static final Setting<Boolean> AMBIENT_OCCLUSION = setting("ambientOcclusion", FLAG)
            .byDefault(false)
            .option("ssao")
            .remote()
            .help("Darkens the creases that the camera can see, by screen-space ambient occlusion.");

    public static final Setting<Double> OCCLUSION_RADIUS = member(AMBIENT_OCCLUSION, "radius", POSITIVE)
            .remote()
            .help("How far the occlusion reaches, in metres. Without it the reach grows with each pixel's depth.");

    public static final Setting<Double> OCCLUSION_INTENSITY = member(AMBIENT_OCCLUSION, "intensity", between(0, 4))
            .byDefault(1.0)
            .remote()
            .help("The strength of the occlusion, where 1 is physical.");

    public static final Setting<Boolean> SCREEN_REFLECTIONS = setting("screenReflections", FLAG)
            .byDefault(false)
            .option("ssr")
            .remote()
            .help("Lets glossy surfaces mirror what the camera can see, by screen-space reflections.");

    public static final Setting<Vector3dc> CAPTURE_SCALE = setting("captureScale", Triple.COLOR)
            .byDefault(new Vector3d(1))
            .remote()
            .help("A colour that multiplies the sum of the reflection captures.");

    public static final Setting<Boolean> BOUNCE = setting("bounce", FLAG)
            .byDefault(false)
            .remote()
            .help("Adds bounced light from a light propagation volume.");

    public static final Setting<Integer> BOUNCE_CELLS = member(BOUNCE, "cells", new Whole(2, MAX_BOUNCE_CELLS))
            .byDefault(16)
            .remote()
            .help("The number of cells along the volume's longest side. The time grows with its fourth power.");

    public static final Setting<Double> BOUNCE_INTENSITY =
            member(BOUNCE, "intensity", NOT_NEGATIVE).byDefault(1.0).remote().help("A factor on the bounced light.");

    public static final Setting<Double> BOUNCE_REFLECTANCE = member(BOUNCE, "reflectance", between(0, 0.9))
            .remote()
            .help(
                    "The grey fraction of the bounced light that surfaces reflect again. At 0 there is one bounce. Without it each surface reflects its material's mean colour.");

    public static final Setting<Vector3dc> BOUNCE_SIZE = member(BOUNCE, "size", Triple.SIZE)
            .remote()
            .help("The size of the volume in metres. Without it the volume surrounds the rigid objects, so give one"
                    + " if a wide floor would make the cells too large.");

    public static final Setting<Vector3dc> BOUNCE_POSITION = member(BOUNCE, "position", Triple.VECTOR)
            .byDefault(new Vector3d())
            .requires(BOUNCE_SIZE)
            .remote()
            .help("The centre of a volume that has a size.");

    public static final Setting<Boolean> DISTANCE_FIELDS = setting("distanceFields", FLAG)
            .byDefault(false)
            .remote()
            .help("Gives meshes distance fields, which hide the sky and cast the sun's shadows beyond its cascades.");

    public static final Setting<Integer> FIELD_RESOLUTION = member(DISTANCE_FIELDS, "resolution", new Whole(8, 128))
            .byDefault(32)
            .remote()
            .help("The number of voxels along each side of a mesh. A part that is thinner than a voxel may cast no "
                    + "shadow.");

    public static final Setting<Boolean> FIELD_SKY_OCCLUSION = member(DISTANCE_FIELDS, "skyOcclusion", FLAG)
            .byDefault(true)
            .remote()
            .help("Lets the fields hide the sky, which costs far more than their shadows do.");

    public static final Setting<Double> FIELD_OCCLUSION_DISTANCE = member(
                    DISTANCE_FIELDS, "occlusionDistance", POSITIVE)
            .remote()
            .help("How far a mesh hides the sky, in metres. The effect fades over the second half. Without it the "
                    + "distance is 5, or the scene's radius if that is less.");

    // Technical drawing.

    public static final Setting<Boolean> EDGES = setting("edges", FLAG)
            .byDefault(false)
            .bareFlag()
            .remote()
            .help("Draws lines along silhouettes, creases and the borders between parts, where they can be seen.");

    public static final Setting<Double> CREASE_ANGLE = member(EDGES, "angle", between(0.1, 180))
            .byDefault(28.0)
            .remote()
            .help("The angle in degrees between two faces above which their edge is a crease.");

    public static final Setting<Boolean> WIREFRAME = setting("wireframe", FLAG)
            .byDefault(false)
            .bareFlag()
            .remote()
            .help("Draws the edges of all triangles that can be seen.");

    public static final Setting<Vector3dc> LINE_COLOR = setting("lineColor", Triple.REFLECTANCE)
            .byDefault(new Vector3d(0.01))
            .remote()
            .help("The colour of edges and of the wireframe.");

    public static final Setting<Integer> LINE_WIDTH = setting("lineWidth", new Whole(1, 16))
            .label("PIXELS")
            .remote()
            .help(
                    "The width of those lines. Without it they have one pixel for every 720 of the picture's shorter side.");

    public static final Setting<SectionPlane> SECTION = setting("section", new ValueType.Plane())
            .label("AXIS[=POSITION]")
            .remote()
            .help(
                    "Cuts away what lies beyond a plane, on the side that the axis points to, and caps the cut. Without a position the plane halves the scene.");

    public static final Setting<Vector3dc> SECTION_COLOR = setting("sectionColor", Triple.REFLECTANCE)
            .byDefault(new Vector3d(0.8, 0.25, 0.1))
            .remote()
            .help("The colour of the caps of a section.");

    public static final Setting<Boolean> GRID = setting("grid", FLAG)
            .byDefault(false)
            .bareFlag()
            .remote()
            .help(
                    "Adds a grid on the floor, and writes its spacing in the picture's corner. In a level orthographic view the grid stands behind the scene.");

    public static final Setting<Double> GRID_SPACING = member(GRID, "spacing", between(1e-9, 1e9))
            .remote()
            .help("The distance between its lines in metres. Without it a round one is chosen.");

    public static final Setting<GridUnit> GRID_UNIT = setting("gridUnit", new Choice<>(GridUnit.class))
            .byDefault(GridUnit.METRIC)
            .remote()
            .help("The units of the grid's spacing. A model file sets them by its format and by --units.");

    public static final Setting<String> CAPTION = setting("caption", new ValueType.Text(80))
            .label("TEXT")
            .remote()
            .help(
                    "Writes a line in the picture's bottom left corner, in capitals. It has the letters A to Z, digits and common punctuation.");

    // Fog and sky.

    public static final Setting<Boolean> FOG = setting("fog", FLAG)
            .byDefault(false)
            .remote()
            .help("Adds fog whose extinction per metre at the height y is density * exp(-falloff * (y - height)).");

    public static final Setting<Double> FOG_DENSITY = member(FOG, "density", between(0, 1e6))
            .byDefault(0.02)
            .remote()
            .help("The extinction per metre at the fog's height.");

    public static final Setting<Double> FOG_FALLOFF = member(FOG, "falloff", between(0, 1e6))
            .byDefault(0.1)
            .remote()
            .help("How quickly the fog thins, per metre upwards.");

    public static final Setting<Double> FOG_HEIGHT = member(FOG, "height", ANY_NUMBER)
            .byDefault(0.0)
            .remote()
            .help("The height in metres at which the fog has its density.");

    public static final Setting<Boolean> SECOND_FOG =
            member(FOG, "secondLayer", FLAG).byDefault(false).remote().help("Adds a second layer of fog.");

    public static final Setting<Double> SECOND_FOG_DENSITY = member(SECOND_FOG, "density", between(0, 1e6))
            .byDefault(0.02)
            .remote()
            .help("The extinction per metre at the second layer's height.");

    public static final Setting<Double> SECOND_FOG_FALLOFF = member(SECOND_FOG, "falloff", between(0, 1e6))
            .byDefault(0.1)
            .remote()
            .help("How quickly the second layer thins, per metre upwards.");

    public static final Setting<Double> SECOND_FOG_HEIGHT = member(SECOND_FOG, "height", ANY_NUMBER)
            .byDefault(0.0)
            .remote()
            .help("The height in metres at which the second layer has its density.");

    public static final Setting<Vector3dc> FOG_COLOR = member(FOG, "color", Triple.COLOR)
            .byDefault(new Vector3d(0.447, 0.638, 1))
            .remote()
            .help("The luminance of infinitely deep fog, in candela per square metre.");

    public static final Setting<Double> FOG_START = member(FOG, "startDistance", NOT_NEGATIVE)
            .byDefault(0.0)
            .remote()
            .help("The distance from the camera at which the fog starts, in metres.");

    public static final Setting<Double> FOG_CUTOFF = member(FOG, "cutoffDistance", POSITIVE)
            .remote()
            .help("Anything that is further than this many metres, the sky included, has no fog. Without it there "
                    + "is no such limit.");

    public static final Setting<Double> FOG_MAX_OPACITY = member(FOG, "maxOpacity", FRACTION)
            .byDefault(1.0)
            .remote()
            .help("The largest fraction of a surface's light that the fog may hide.");

    public static final Setting<Vector3dc> FOG_SUN_COLOR = member(FOG, "sunColor", Triple.COLOR)
            .byDefault(new Vector3d())
            .remote()
            .help("The luminance of a glow towards the sun, in candela per square metre.");

    public static final Setting<Double> FOG_SUN_EXPONENT = member(FOG, "sunExponent", POSITIVE)
            .byDefault(4.0)
            .remote()
            .help("The exponent of that glow. A larger one makes it narrower.");

    public static final Setting<Double> FOG_SUN_START = member(FOG, "sunStartDistance", NOT_NEGATIVE)
            .byDefault(0.0)
            .remote()
            .help("The distance at which that glow starts, in metres.");

    public static final Setting<Boolean> FOG_PER_VERTEX = member(FOG, "perVertex", FLAG)
            .byDefault(false)
            .remote()
            .help("Computes the fog at the vertices of forward-shaded and translucent surfaces, which is cheaper "
                    + "than at their pixels.");

    public static final Setting<Boolean> VOLUMETRIC_FOG = member(FOG, "volumetric", FLAG)
            .byDefault(false)
            .remote()
            .help("Adds the light that the fog scatters from the scene's lights, with their shadows.");

    public static final Setting<Double> VOLUMETRIC_DISTANCE = member(VOLUMETRIC_FOG, "distance", POSITIVE)
            .remote()
            .help("How far from the camera the scattering is computed, in metres. Without it the scattering reaches"
                    + " the far side of the scene.");

    public static final Setting<Vector3dc> VOLUMETRIC_ALBEDO = member(VOLUMETRIC_FOG, "albedo", Triple.REFLECTANCE)
            .byDefault(new Vector3d(1))
            .remote()
            .help("The fraction of the extinguished light that is scattered.");

    public static final Setting<Double> VOLUMETRIC_ANISOTROPY = member(VOLUMETRIC_FOG, "anisotropy", between(-0.9, 0.9))
            .byDefault(0.2)
            .remote()
            .help("The mean cosine of the scattering angle. Above 0, light scatters forwards.");

    public static final Setting<Boolean> ATMOSPHERE = setting("atmosphere", FLAG)
            .byDefault(false)
            .remote()
            .help("Adds an Earth-like sky and aerial perspective, lit by the first directional light.");

    public static final Setting<Double> AIR = member(ATMOSPHERE, "air", between(0, 100))
            .byDefault(1.0)
            .remote()
            .help("The density of the air, as a multiple of the Earth's.");

    public static final Setting<Double> HAZE = member(ATMOSPHERE, "haze", between(0, 1000))
            .byDefault(1.0)
            .remote()
            .help("The density of the haze, as a multiple of a clear day's.");

    public static final Setting<Vector3dc> GROUND_ALBEDO = member(ATMOSPHERE, "groundAlbedo", Triple.REFLECTANCE)
            .byDefault(new Vector3d(0.3))
            .remote()
            .help("The reflectance of the planet's surface.");

    public static final Setting<Double> AERIAL_DISTANCE_SCALE = member(ATMOSPHERE, "distanceScale", between(0, 1e6))
            .byDefault(1.0)
            .remote()
            .help("Gives things the aerial perspective that they would have this many times further away.");

    public static final Setting<Boolean> CLOUDS = setting("clouds", FLAG)
            .byDefault(false)
            .remote()
            .help("Adds a thin layer of clouds, lit by the first directional light and the environment.");

    public static final Setting<Double> CLOUD_HEIGHT =
            member(CLOUDS, "height", ANY_NUMBER).byDefault(1500.0).remote().help("The height of the layer, in metres.");

    public static final Setting<Double> CLOUD_COVERAGE = member(CLOUDS, "coverage", FRACTION)
            .byDefault(0.5)
            .remote()
            .help("The fraction of the sky that is covered.");

    public static final Setting<Double> CLOUD_OPTICAL_DEPTH = member(CLOUDS, "opticalDepth", between(0, 1000))
            .byDefault(6.0)
            .remote()
            .help("The optical depth straight up through the thickest cloud.");

    public static final Setting<Double> CLOUD_SIZE = member(CLOUDS, "size", POSITIVE)
            .byDefault(1500.0)
            .remote()
            .help("The width of a typical cloud, in metres.");

    public static final Setting<Vector3dc> CLOUD_WIND = member(CLOUDS, "wind", Triple.VECTOR)
            .byDefault(new Vector3d())
            .remote()
            .help("The velocity of the clouds, in metres per second.");

    // The camera and the finish.

    public static final Setting<Integer> SAMPLES = setting("samples", new Whole(1, 4096))
            .remote()
            .help("Averages this many pictures, for smooth edges, soft and tinted shadows and depth of field. "
                    + "Without it there is 1, or 64 with an aperture.");

    public static final Setting<Double> APERTURE = setting("aperture", NOT_NEGATIVE)
            .byDefault(0.0)
            .label("METRES")
            .remote()
            .help("The diameter of the lens in metres, for depth of field. A 50 mm lens at f/2 has 0.025.");

    public static final Setting<Double> FOCUS = setting("focus", NOT_NEGATIVE)
            .byDefault(0.0)
            .label("METRES")
            .remote()
            .help("The depth at which things are sharp, in metres. At 0 it is the middle of the scene.");

    public static final Setting<Double> EXPOSURE = setting("exposure", between(-MAX_STOPS, MAX_STOPS))
            .byDefault(0.0)
            .label("STOPS")
            .remote()
            .help("The exposure in stops, each of which doubles the brightness. At 0, one candela per square metre "
                    + "enters the tone curve as 1.");

    public static final Setting<Boolean> AUTO_EXPOSURE = setting("autoExposure", FLAG)
            .byDefault(false)
            .remote()
            .help("Brings the picture's average brightness to mid grey, before the exposure is applied.");

    public static final Setting<Double> BLOOM = setting("bloom", FRACTION)
            .byDefault(0.0)
            .label("SHARE")
            .remote()
            .help("The fraction of all light that spreads into a glow, such as 0.05.");

    public static final Setting<Double> MOTION_BLUR = setting("motionBlur", FRACTION)
            .byDefault(0.0)
            .label("SHUTTER")
            .remote()
            .help("The fraction of a frame for which the shutter is open, such as 0.5.");

    public static final Setting<ToneMap> TONE_MAP = setting("toneMap", new Choice<>(ToneMap.class))
            .byDefault(ToneMap.FILMIC)
            .option("tonemap")
            .label("CURVE")
            .remote()
            .help("The curve that turns exposed light into 8-bit pixels. The neutral one is Khronos PBR Neutral.");

    public static final Setting<Boolean> DITHER = setting("dither", FLAG)
            .byDefault(false)
            .remote()
            .help("Hides the bands of 8-bit colour with noise of under half a step.");

    private Settings() {}

    private static <T> Setting.Builder<T> setting(String key, ValueType<T> type) {
        return new Setting.Builder<>(TABLE, null, key, type);
    }

    private static <T> Setting.Builder<T> member(Setting<Boolean> parent, String key, ValueType<T> type) {
        return new Setting.Builder<>(TABLE, parent, key, type);
    }

    /** Returns every setting, with each parent before its members. */
    public static List<Setting<?>> all() {
        return Collections.unmodifiableList(TABLE);
    }

    /** Returns the members of a setting, or for null the settings at the top of a scene file. */
    public static List<Setting<?>> membersOf(@Nullable Setting<?> parent) {
        List<Setting<?>> members = new ArrayList<>();
        for (Setting<?> setting : TABLE) {
            if (Objects.equals(setting.parent, parent)) {
                members.add(setting);
            }
        }
        return members;
    }

    /** Returns the setting that has a {@linkplain Setting#name name}, or throws an error that suggests a similar one. */
    public static Setting<?> named(String name) {
        for (Setting<?> setting : TABLE) {
            if (setting.name.equals(name)) {
                return setting;
            }
        }
        throw new LanelightException("there is no setting '" + name + "'"
                + Names.suggestion(
                        name, TABLE.stream().map(setting -> setting.name).toList()));
    }
}
