// The search in plain text, for 8-bit symbols. Like the scan's, its result has a bit for each position.

// A step compares one byte of the pattern at all the positions of a span. From its lowest byte up, it holds the
// pattern's byte, its case bit and its offset. The rarest bytes come first, so most items stop after two steps.
kernel void mark_matches(global const Span *text, global const uint *steps, int count, global uchar *marks) {
    int at = own_offset();
    Span wrong = (Span)0;
    for (int i = 0; i < count && any(zero_symbols(wrong) != (Span)0); i++) {
        uint step = steps[i];
        wrong |= (load(text, at + (step >> 16)) | repeat((step >> 8) & 0xFF)) ^ repeat(step & 0xFF);
    }
    mark_zeros(wrong, marks);
}
