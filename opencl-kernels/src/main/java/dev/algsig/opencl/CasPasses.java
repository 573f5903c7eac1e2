package dev.algsig.opencl;

import dev.algsig.field.table.LogTables;

/**
 * The kernels that take one piece from an input to an output. The lane's parameters hold its layout.
 *
 * @param longest the bytes in the piece's longest record
 */
record CasPasses(Lane lane, LogTables field, Tiling tiling, int longest, DeviceBuffer input, DeviceBuffer output) {
    void encodeFull(int carry) {
        encode(output, carry);
    }

    void decodeFull() {
        decode(input);
    }

    void encodePartial(int gram) {
        DeviceBuffer full = lane.work.reserve(tiling.bufferBytes());
        encode(full, 0);
        run("full_to_partial", full, lane.parameters, lane.inversePowers.of(field), gram, output);
    }

    void decodePartial(int gram) {
        DeviceBuffer sums = lane.work.reserve(tiling.bufferBytes());
        DeviceBuffer spare = input;
        run("partial_to_differences", input, lane.parameters, lane.powers.of(field), gram, sums);
        for (int distance = gram << field.shift(); distance < longest; distance *= 4) {
            run("widen_differences", sums, lane.parameters, distance, spare);
            DeviceBuffer wider = spare;
            spare = sums;
            sums = wider;
        }
        decode(sums);
    }

    private void encode(DeviceBuffer cas, int carry) {
        DeviceBuffer carries = lane.carries.reserve((long) tiling.tiles() * Integer.BYTES);
        DeviceBuffer powers = lane.powers.of(field);
        if (lane.limits().walksTiles()) {
            int groups = Math.ceilDiv(tiling.tiles(), lane.groupItems(field));
            lane.run(field, "walk_tiles", groups, input, lane.parameters, powers, cas, carries, tiling.tiles());
        } else {
            run("encode_tiles", input, lane.parameters, powers, cas, carries);
        }
        if (tiling.tiles() > 1 || carry != 0) {
            lane.run(field, "scan_tiles", 1, carries, tiling.tiles(), carry);
            run("add_carries", carries, lane.parameters, cas);
        }
    }

    private void decode(DeviceBuffer cas) {
        run("decode_full", cas, lane.parameters, lane.inversePowers.of(field), output);
    }

    private void run(String kernel, Object... arguments) {
        lane.run(field, kernel, tiling.tiles(), arguments);
    }
}
