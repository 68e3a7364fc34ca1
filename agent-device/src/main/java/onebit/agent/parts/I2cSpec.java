package onebit.agent.parts;

import java.util.ArrayList;
import java.util.List;
import onebit.config.Section;
import onebit.hardware.BootConfig;
import onebit.hardware.I2cAddress;
import onebit.internal.agent.PartClaim;

/** What all I2C chips share: {@code bus} and {@code address}. */
abstract class I2cSpec implements PartSpec, Pinned {
    final I2cAddress at;
    private final String chip;

    /** Takes the addresses that the chip can have, the usual one first. */
    I2cSpec(Section table, String chip, List<Integer> addresses) {
        int address = (int) table.integer("address", 0, Integer.MAX_VALUE, addresses.get(0));
        if (!addresses.contains(address)) {
            String first = I2cAddress.hex(addresses.get(0));
            String last = I2cAddress.hex(addresses.get(addresses.size() - 1));
            throw table.error(
                    "address",
                    "no " + chip + " has the address " + I2cAddress.hex(address) + " (decimal " + address + "). Write "
                            + first + (addresses.size() == 2 ? " or " : " to ") + last + ", with the 0x.");
        }
        this.at = new I2cAddress((int) table.integer("bus", 0, 255, 1), address);
        this.chip = chip;
    }

    @Override
    public List<Integer> pins() {
        return switch (at.bus()) {
            case 0 -> List.of(0, 1);
            case 1 -> List.of(2, 3);
            // The overlays of the other buses offer a choice of pins.
            default -> List.of();
        };
    }

    @Override
    public String name() {
        return chip + " at " + at;
    }

    @Override
    public final List<String> bootLines() {
        return BootConfig.i2c(at.bus());
    }

    @Override
    public final List<String> kernelModules() {
        return List.of("i2c-dev");
    }

    @Override
    public List<PartClaim> claims() {
        return chipClaims("a " + chip);
    }

    @Override
    public final String chip() {
        return at.toString();
    }

    /** Returns the claims to its bus and its address, which others may share if they take the chip as the same. */
    final List<PartClaim> chipClaims(String takenAs) {
        List<PartClaim> claims = new ArrayList<>(pinClaims("an I2C bus"));
        claims.add(PartClaim.hardware("the chip at " + at, takenAs));
        return claims;
    }
}
