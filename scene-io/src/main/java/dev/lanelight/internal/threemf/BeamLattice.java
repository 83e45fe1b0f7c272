package dev.lanelight.internal.threemf;

import dev.lanelight.internal.load.FloatTable;
import dev.lanelight.internal.load.Positions;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;

/** Turns the beams and balls of a 3MF lattice into triangles. */
final class BeamLattice {
    /** A lattice with more beams than this gets coarser ones, each of which is then only a few pixels wide. */
    private static final int MANY_BEAMS = 5000;

    private record Beam(int from, int to, double fromRadius, double toRadius) {}

    private final List<Beam> beams = new ArrayList<>();
    /** The radius of the largest round cap or ball at each vertex that has one. */
    private final Map<Integer, Double> balls = new TreeMap<>();

    private final FloatTable vertices = new FloatTable(6);
    private final IntStream.Builder indices = IntStream.builder();

    BeamLattice(XmlCursor xml, Positions positions, Consumer<String> warn) {
        if (!xml.text("clippingmode", "none").equals("none")) {
            warn.accept("its beams are not clipped to the mesh that should bound them");
        }
        double radius = xml.number("radius");
        double shortest = xml.number("minlength", 0);
        double ballRadius = xml.number("ballradius", radius);
        boolean ballsEverywhere = xml.text("ballmode", "none").equals("all");
        String cap = xml.text("cap", "sphere");
        xml.forEachChild(list -> xml.forEachChild(name -> {
            if (name.equals("ball")) {
                balls.merge(xml.indexBelow("vindex", positions.count()), xml.number("r", ballRadius), Math::max);
            } else if (name.equals("beam") && list.equals("beams")) {
                double first = xml.number("r1", radius);
                Beam beam = new Beam(
                        xml.indexBelow("v1", positions.count()),
                        xml.indexBelow("v2", positions.count()),
                        first,
                        xml.number("r2", first));
                if (positions.vector(beam.from).distance(positions.vector(beam.to)) > Math.max(shortest, 0)) {
                    beams.add(beam);
                    double ball = ballsEverywhere ? ballRadius : 0;
                    balls.merge(
                            beam.from,
                            Math.max(ball, xml.text("cap1", cap).equals("butt") ? 0 : beam.fromRadius),
                            Math::max);
                    balls.merge(
                            beam.to,
                            Math.max(ball, xml.text("cap2", cap).equals("butt") ? 0 : beam.toRadius),
                            Math::max);
                }
                if (xml.has("p1")) {
                    warn.accept("the colours of single beams are not drawn");
                }
            }
        }));
        int sides = beams.size() > MANY_BEAMS ? 6 : 16;
        beams.forEach(beam -> addBeam(beam, positions.vector(beam.from), positions.vector(beam.to), sides));
        balls.forEach((vertex, size) -> {
            if (size > 0) {
                addBall(positions.vector(vertex), size, sides);
            }
        });
    }

    /** A ring of vertices around an axis. Their normal has the given components away from the axis and along it. */
    private record Ring(double height, double radius, double outwards, double upwards) {}

    private void addBeam(Beam beam, Vector3d from, Vector3d to, int sides) {
        double length = from.distance(to);
        double taper = (beam.fromRadius - beam.toRadius) / length;
        Vector3d axis = new Vector3d(to).sub(from).div(length);
        revolve(
                from,
                axis,
                sides,
                List.of(new Ring(0, beam.fromRadius, 1, taper), new Ring(length, beam.toRadius, 1, taper)));
        if (balls.getOrDefault(beam.from, 0.0) < beam.fromRadius) {
            revolve(from, axis, sides, List.of(new Ring(0, 0, 0, -1), new Ring(0, beam.fromRadius, 0, -1)));
        }
        if (balls.getOrDefault(beam.to, 0.0) < beam.toRadius) {
            revolve(to, axis, sides, List.of(new Ring(0, beam.toRadius, 0, 1), new Ring(0, 0, 0, 1)));
        }
    }

    private void addBall(Vector3d centre, double radius, int sides) {
        revolve(
                centre,
                new Vector3d(0, 0, 1),
                sides,
                IntStream.rangeClosed(0, sides / 2)
                        .mapToObj(step -> {
                            double outwards = StrictMath.sin(2 * Math.PI * step / sides);
                            double upwards = -StrictMath.cos(2 * Math.PI * step / sides);
                            return new Ring(radius * upwards, radius * outwards, outwards, upwards);
                        })
                        .toList());
    }

    private void revolve(Vector3d origin, Vector3d axis, int sides, List<Ring> rings) {
        Vector3d x =
                new Vector3d().setComponent(axis.minComponent(), 1).cross(axis).normalize();
        Vector3d y = new Vector3d(axis).cross(x);
        int first = vertices.rows();
        for (Ring ring : rings) {
            for (int side = 0; side < sides; side++) {
                Vector3d out = new Vector3d(x)
                        .mul(StrictMath.cos(2 * Math.PI * side / sides))
                        .add(new Vector3d(y).mul(StrictMath.sin(2 * Math.PI * side / sides)));
                vertices.add(new float[6]);
                vertices.setVector(
                        vertices.rows() - 1,
                        0,
                        new Vector3d(axis).mul(ring.height).add(origin).add(new Vector3d(out).mul(ring.radius)));
                vertices.setVector(
                        vertices.rows() - 1,
                        3,
                        out.mul(ring.outwards)
                                .add(new Vector3d(axis).mul(ring.upwards))
                                .normalize());
            }
        }
        for (int here = first; here < vertices.rows() - sides; here++) {
            int next = (here - first) % sides == sides - 1 ? here + 1 - sides : here + 1;
            indices.add(here)
                    .add(next)
                    .add(next + sides)
                    .add(here)
                    .add(next + sides)
                    .add(here + sides);
        }
    }

    private @Nullable MeshData built;

    MeshData mesh() {
        if (built == null) {
            built = new MeshData(
                    Map.of(MeshData.POSITION, vertices.slice(0, 3), MeshData.NORMAL, vertices.slice(3, 3)),
                    indices.build().toArray());
        }
        return built;
    }
}
