package dev.lanelight.internal.debug;

import dev.lanelight.internal.device.Dispatch;
import dev.lanelight.internal.ir.ComputeProgram;
import dev.lanelight.internal.ir.Location;
import dev.lanelight.internal.ir.Statement;
import dev.lanelight.internal.reference.BatchInterpreter;
import dev.lanelight.internal.reference.ComputeObserver;
import dev.lanelight.internal.reference.Trace;
import dev.lanelight.internal.support.Names;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns what a traced shader recorded into the entries of a report. */
public final class TraceLines {
    private TraceLines() {}

    /**
     * Returns an entry for each value in the files whose names contain {@code fileFilter}. An argument is named like {@code Lobe(x)} and a
     * result like {@code Lobe()}, so that neither can be taken for a variable.
     */
    public static List<Map<String, Object>> of(String pass, List<Trace.Reading> readings, String fileFilter) {
        List<Map<String, Object>> lines = new ArrayList<>();
        Map<Location, Integer> lineNumbers = new HashMap<>();
        for (Trace.Reading reading : readings) {
            Statement.Note note = reading.note();
            String file = note.location().source().name();
            if (file.contains(fileFilter)) {
                parts(reading)
                        .forEach((path, value) -> lines.add(PixelReport.ordered(
                                "pass",
                                pass,
                                "file",
                                file,
                                "line",
                                lineNumbers.computeIfAbsent(note.location(), Location::line),
                                "variable",
                                switch (note.event()) {
                                    case ASSIGNMENT, BRANCH -> note.variable() + path;
                                    case ARGUMENT -> note.function() + "(" + note.variable() + path + ")";
                                    case RETURN -> note.function() + "()" + path;
                                },
                                "value",
                                value,
                                "event",
                                Names.of(note.event()))));
            }
        }
        return lines;
    }

    /** Runs a traced dispatch, and returns the entries of one thread, which is given by its {@code SV_DispatchThreadID}. */
    public static List<Map<String, Object>> ofThread(Dispatch dispatch, int x, int y, int z, String fileFilter) {
        ComputeProgram shader = dispatch.shader();
        long group =
                ((long) (z / shader.depth()) * dispatch.groupsDown() + y / shader.height()) * dispatch.groupsAcross()
                        + x / shader.width();
        int thread = (int) (group % shader.batchGroups()) * shader.groupThreads()
                + (z % shader.depth() * shader.height() + y % shader.height()) * shader.width()
                + x % shader.width();
        List<Trace.Reading> readings = new ArrayList<>();
        BatchInterpreter.run(dispatch, new ComputeObserver() {
            private boolean isWatched;

            @Override
            public void startBatch(long batch) {
                isWatched = dispatch.hasThread(x, y, z) && batch == group / shader.batchGroups();
            }

            @Override
            public void runs(Statement statement, BitSet threads, int[][] registers) {
                if (isWatched && statement instanceof Statement.Note note && threads.get(thread)) {
                    readings.add(Trace.Reading.of(note, registers[thread]));
                }
            }
        });
        return of(shader.program().name(), readings, fileFilter);
    }

    /** Returns the value of each scalar, vector or matrix of a reading, by its path. */
    static Map<String, Object> parts(Trace.Reading reading) {
        Map<String, Object> parts = new LinkedHashMap<>();
        for (int i = 0; i < reading.bits().length; i++) {
            Statement.Note.Part part = reading.note().parts().get(i);
            List<Object> values = IntStream.of(reading.bits()[i])
                    .mapToObj(bits -> scalar(part, bits))
                    .toList();
            parts.put(part.path(), values.size() == 1 ? values.getFirst() : values);
        }
        return parts;
    }

    private static Object scalar(Statement.Note.Part part, int bits) {
        return switch (part.registers().getFirst().kind()) {
            case FLOAT -> real(Float.intBitsToFloat(bits));
            case BOOL -> bits != 0;
            case INT -> part.unsigned() ? (Object) Integer.toUnsignedLong(bits) : (Object) bits;
        };
    }

    /** Returns a float for a report. JSON has no NaN or infinity, so those become strings. */
    public static Object real(float value) {
        return Float.isFinite(value) ? (Object) value : Float.toString(value);
    }
}
