package dev.algsig.cli.signature;

import dev.algsig.cli.command.ComputeOptions;
import dev.algsig.cli.command.FieldOptions;
import dev.algsig.field.GaloisField;
import dev.algsig.signature.PageSigner;
import dev.algsig.signature.SignatureBase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose page signatures. */
final class PageOptions {
    @Mixin
    FieldOptions field = new FieldOptions();

    @Option(
            names = "--symbols",
            paramLabel = "M",
            description = "The symbols in a signature, 1 to 8 (default: as many as make 64 bits).")
    @Nullable
    Integer symbols;

    @Option(
            names = "--page",
            paramLabel = "BYTES",
            description =
                    "The size of a page, up to 131068 (default: 16384). With 8-bit symbols, up to 254 (the default).")
    @Nullable
    Integer pageBytes;

    @Option(names = "--base", paramLabel = "BASE", description = "powers (default) or squares.")
    SignatureBase base = SignatureBase.POWERS;

    PageSigner signer(ComputeOptions compute) {
        PageSigner.Builder signer = PageSigner.builder()
                .field(field.field(GaloisField.of(16)))
                .base(base)
                .execution(compute.execution());
        if (symbols != null) {
            signer.symbols(symbols);
        }
        if (pageBytes != null) {
            signer.pageBytes(pageBytes);
        }
        return signer.build();
    }
}
