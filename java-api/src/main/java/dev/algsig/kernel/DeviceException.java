package dev.algsig.kernel;

/** A device or its driver failed, through no fault of the call's arguments. The call's output is undefined. */
public final class DeviceException extends IllegalStateException {
    private static final long serialVersionUID = 1;

    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, DeviceException cause) {
        super(message, cause);
    }
}
