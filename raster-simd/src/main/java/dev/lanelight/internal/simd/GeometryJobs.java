package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Draw;
import java.util.List;

/** Cuts a plan's draws into jobs for the threads. Each kind of job is numbered in drawing order. */
final class GeometryJobs {
    static final int VERTICES_PER_JOB = 1 << 12;
    static final int PLACEMENTS_PER_JOB = 1 << 9;

    /** Starting a draw takes about as long as this many triangles do. */
    private static final int TRIANGLES_PER_DRAW = 64;

    /** A draw with up to this many triangles is not cut up, so that its triangles are binned while their vertices are still in cache. */
    private final int smallDraw;

    final int trianglesPerJob;

    /** Two words for each job: a draw that is not small, and the first vertex to shade. */
    final IntList vertices = new IntList();

    /** Three words for each job: its first draw, the draw after its last, and its first triangle, which is 0 for small draws. */
    final IntList triangles = new IntList();

    /** Two words for each job: the streamed draw and the instance at which it starts. */
    final IntList placements = new IntList();

    /** With more threads the jobs are smaller, so that there are enough of them. */
    GeometryJobs(int threads) {
        smallDraw = Math.max((1 << 16) / threads, 1 << 11);
        trianglesPerJob = Math.min(smallDraw, 1 << 13);
    }

    boolean isSmall(Draw draw) {
        return draw.triangleCount() <= smallDraw;
    }

    /** The binned draws must be small enough for {@link ShadedVertices}. */
    void plan(List<Draw> draws, StreamedDraws streamed) {
        vertices.clear();
        triangles.clear();
        placements.clear();
        long joined = trianglesPerJob;
        long placed = 0;
        for (int index = 0; index < draws.size(); index++) {
            Draw draw = draws.get(index);
            if (streamed.includes(index)) {
                for (int first = Math.floorMod(-placed, PLACEMENTS_PER_JOB);
                        first < draw.instances();
                        first += PLACEMENTS_PER_JOB) {
                    placements.add(index).add(first);
                }
                placed += draw.instances();
                joined = trianglesPerJob;
            } else if (isSmall(draw)) {
                if (joined >= trianglesPerJob) {
                    triangles.add(index).add(index).add(0);
                    joined = 0;
                }
                triangles.values[triangles.size - 2]++;
                joined += draw.triangleCount() + TRIANGLES_PER_DRAW;
            } else {
                cut(index, draw);
                joined = trianglesPerJob;
            }
        }
    }

    private void cut(int index, Draw draw) {
        for (long first = 0; first < draw.vertexCount(); first += VERTICES_PER_JOB) {
            vertices.add(index).add((int) first);
        }
        for (long first = 0; first < draw.triangleCount(); first += trianglesPerJob) {
            triangles.add(index).add(index + 1).add((int) first);
        }
    }

    int vertexJobs() {
        return vertices.size / 2;
    }

    int triangleJobs() {
        return triangles.size / 3;
    }

    int placementJobs() {
        return placements.size / 2;
    }
}
