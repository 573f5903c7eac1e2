package dev.algsig.bench.harness;

import com.sun.management.OperatingSystemMXBean;
import dev.algsig.backend.Backend;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run is measured on. */
final class Machine {
    private static final Path CPU_INFO = Path.of("/proc/cpuinfo");
    private static final Set<String> NOTABLE_FLAGS = Set.of("hypervisor", "avx2", "avx512bw", "gfni", "sha_ni");

    private Machine() {}

    /** Returns the hardware, the system, the JVM and each backend's account of itself, by name. */
    static Map<String, String> facts() throws IOException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("cpu", cpu(Files.exists(CPU_INFO) ? Files.readAllLines(CPU_INFO) : List.of()));
        facts.put("cores", Integer.toString(system.getAvailableProcessors()));
        facts.put("memory", Math.round((double) system.getTotalMemorySize() / (1 << 30)) + " GiB");
        facts.put("system", system.getName() + " " + system.getArch());
        facts.put("java", System.getProperty("java.vendor") + " " + Runtime.version());
        for (Backend backend : List.of(Backend.VECTOR, Backend.NATIVE, Backend.OPENCL)) {
            facts.put(backend.toString(), backend.detail());
        }
        return facts;
    }

    /** A virtual machine's CPU often has a vague name, so its family and some flags follow. */
    static String cpu(List<String> cpuInfo) {
        Map<String, String> fields = new HashMap<>();
        cpuInfo.stream()
                .map(line -> line.split("\\s*:\\s*", 2))
                .filter(field -> field.length == 2)
                .forEach(field -> fields.putIfAbsent(field[0], field[1]));
        String model = fields.get("model name");
        if (model == null) {
            return "an unnamed CPU";
        }
        Stream<String> family = Stream.ofNullable(fields.get("cpu family")).map(number -> "family " + number);
        Stream<String> flags =
                Stream.of(fields.getOrDefault("flags", "").split(" ", -1)).filter(NOTABLE_FLAGS::contains);
        return Stream.concat(family, flags).collect(Collectors.joining(", ", model + " (", ")"));
    }
}
