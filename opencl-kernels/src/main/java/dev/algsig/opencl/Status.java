package dev.algsig.opencl;

import dev.algsig.kernel.DeviceException;
import java.util.function.Function;
import org.jocl.CL;

/** Turns OpenCL's status codes into exceptions. JOCL can do that too, but only for the whole process. */
final class Status {
    private Status() {}

    static void check(String action, int status) {
        if (status != CL.CL_SUCCESS) {
            throw new DeviceException("OpenCL could not " + action + ": " + CL.stringFor_errorCode(status));
        }
    }

    /** Returns the result of a call that puts its status in an array. */
    static <T> T checked(String action, Function<int[], T> call) {
        int[] status = new int[1];
        T result = call.apply(status);
        check(action, status[0]);
        return result;
    }
}
