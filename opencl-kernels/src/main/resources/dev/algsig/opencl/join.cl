// Bucket joins. Each entry on the smaller side of a join is a probe, and has an item to itself that searches the other
// side, so buckets of any sizes give even work. The result has a byte for each probe, and cannot overflow.

// Two sorted runs of entries to join.
typedef struct {
    uint first_probe;
    uint left, left_count;
    uint right, right_count;
    uint distance;
    int signature_log; // negative for a signature of zero
} Pairing;

global const Pairing *pairing_of(global const Pairing *pairing, uint count, uint probe) {
    for (; count > 1; count -= count / 2) {
        pairing += pairing[count / 2].first_probe <= probe ? count / 2 : 0;
    }
    return pairing;
}

// Returns the last entry of a run whose position is at most the target, or else its first.
uint search(global const uint *positions, uint entry, uint count, uint target) {
    for (; count > 1; count -= count / 2) {
        entry += positions[entry + count / 2] <= target ? count / 2 : 0;
    }
    return entry;
}

// Runs a probe, and gives the position on the left. The entries' CAS symbols follow their positions.
bool survives(global const uint *positions, uint entries, global const Pairing *pairing, uint probe,
              global const uchar *powers, uint *position) {
    uint left = pairing->left;
    uint right = pairing->right;
    if (pairing->left_count <= pairing->right_count) {
        left += probe - pairing->first_probe;
        right = search(positions, right, pairing->right_count, positions[left] + pairing->distance);
    } else {
        right += probe - pairing->first_probe;
        left = search(positions, left, pairing->left_count, positions[right] - pairing->distance);
    }
    uint p = positions[left];
    uint q = positions[right];
    *position = p;
    // The first test refuses a target that wrapped round.
    if (q < p || q - p != pairing->distance) {
        return false;
    }
    global const uchar *symbols = (global const uchar *)(positions + entries);
    int signature_log = pairing->signature_log;
    uint expected = signature_log < 0 ? 0 : powers[SYMBOL * ((p % ORDER + signature_log) % ORDER)];
    return (symbols[left] ^ symbols[right]) == expected;
}

kernel void mark_survivors(global const uint *positions, uint entries, global const Pairing *pairings,
                           uint pairing_count, uint probes, global const uchar *powers, global uchar *marks) {
    uint probe = get_global_id(0);
    uint position;
    if (probe < probes) {
        marks[probe] = survives(positions, entries, pairing_of(pairings, pairing_count, probe), probe, powers, &position);
    }
}
