package dev.algsig.opencl;

/** One call of a kernel, cut into pieces that fit the device. */
interface Job {
    boolean hasNext();

    /** Uploads the next piece to an idle lane. The piece before it may still be running on the other. */
    Piece upload(Lane lane);

    interface Piece {
        /** Enqueues the kernels and the download. The result of the piece before has arrived by now. */
        Result launch();
    }

    interface Result {
        /** Hands the download, which has arrived, to the caller. Results are delivered in order. */
        void deliver();
    }
}
